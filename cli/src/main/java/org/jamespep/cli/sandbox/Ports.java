package org.jamespep.cli.sandbox;

import com.google.common.net.InetAddresses;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/** A sandbox's ports on 127.0.0.1. When asked for, 0 is any free port. */
public record Ports(int smtp, int imap, int admin) {
  public static final String HOST = "127.0.0.1";
  static final Ports ANY = new Ports(0, 0, 0);

  /** Says which port is unusable, which James's own start-up error does not. */
  void requireFree() throws IOException {
    Set<Integer> taken = new HashSet<>();
    requireFree("SMTP", smtp, taken);
    requireFree("IMAP", imap, taken);
    requireFree("admin", admin, taken);
  }

  private static void requireFree(String name, int port, Set<Integer> taken) throws IOException {
    if (port != 0 && !taken.add(port)) {
      throw new SandboxException("port " + port + " is given twice");
    }
    try (var socket = new ServerSocket()) {
      socket.bind(new InetSocketAddress(InetAddresses.forString(HOST), port));
    } catch (IOException | IllegalArgumentException e) {
      throw new SandboxException(
          String.format(
              Locale.ROOT,
              "cannot use %s port %d (%s); choose another with --%s-port, or 0 for any free one",
              name,
              port,
              e.getMessage(),
              name.toLowerCase(Locale.ROOT)),
          e);
    }
  }
}
