package org.jamespep.sandbox;

import com.google.common.net.InetAddresses;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.Collection;
import java.util.List;
import org.apache.james.dnsservice.api.DNSService;

/** Knows only this machine, so that the sandbox's James never asks a name server. */
final class LoopbackDns implements DNSService {
  @Override
  public Collection<String> findMXRecords(String host) {
    return List.of();
  }

  @Override
  public Collection<String> findTXTRecords(String host) {
    return List.of();
  }

  @Override
  public Collection<InetAddress> getAllByName(String host) throws UnknownHostException {
    return List.of(getByName(host));
  }

  @Override
  public InetAddress getByName(String host) throws UnknownHostException {
    if (host.equalsIgnoreCase("localhost")) {
      return getLocalHost();
    }
    if (InetAddresses.isInetAddress(host)) {
      return InetAddresses.forString(host);
    }
    throw new UnknownHostException(host);
  }

  @Override
  public InetAddress getLocalHost() {
    return InetAddress.getLoopbackAddress();
  }

  @Override
  public String getHostName(InetAddress address) {
    return address.isLoopbackAddress() ? "localhost" : address.getHostAddress();
  }
}
