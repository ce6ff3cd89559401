package org.jamespep.james.gateway;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.text.Normalizer;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.text.Excerpt;

/** Level 1 of the Simple Network Paging Protocol (RFC 1861). The time-out covers the whole talk. */
record SnppGateway(String host, int port, Duration timeout) implements Gateway {
  private static final int STANDARD_PORT = 444;
  private static final int LONGEST_REPLY = 1000;

  static SnppGateway parse(String text, Duration timeout) throws BadSyntax {
    try {
      URI uri = new URI("snpp://" + text).parseServerAuthority();
      if (uri.getPath().isEmpty() && uri.getPort() <= 0xffff) {
        return new SnppGateway(
            uri.getHost(), uri.getPort() < 0 ? STANDARD_PORT : uri.getPort(), timeout);
      }
      throw new URISyntaxException(text, "not a host and port");
    } catch (URISyntaxException e) {
      throw new BadSyntax("expected HOST or HOST:PORT, not \"" + text + "\"");
    }
  }

  @Override
  public void send(Job job, Server server) throws IOException {
    long deadline = System.nanoTime() + timeout.toNanos();
    try (Socket socket = new Socket()) {
      socket.connect(new InetSocketAddress(host, port), millisUntil(deadline));
      expect("220", socket, deadline);
      for (String command :
          List.of(
              "PAGE " + job.dispatch().to().number(),
              "MESS " + ascii(job.dispatch().text()),
              "SEND")) {
        say(command, socket);
        expect("250", socket, deadline);
      }
      quit(socket);
    } catch (SocketTimeoutException e) {
      throw new IOException("the gateway did not answer in time", e);
    } catch (SocketException | UnknownHostException e) {
      throw new IOException("the gateway could not be reached", e);
    }
  }

  private static void quit(Socket socket) {
    try {
      say("QUIT", socket);
    } catch (IOException e) {
      // The page was accepted, so a gateway that has hung up must not get it again.
    }
  }

  private static String ascii(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC)
        .codePoints()
        .mapToObj(each -> Normalizer.normalize(Character.toString(each), Normalizer.Form.NFD))
        .map(letter -> letter.substring(0, 1).replaceAll("[^ -~]", "?"))
        .collect(Collectors.joining());
  }

  private static void say(String command, Socket socket) throws IOException {
    socket.getOutputStream().write((command + "\r\n").getBytes(US_ASCII));
  }

  private static void expect(String code, Socket socket, long deadline) throws IOException {
    StringBuilder reply = new StringBuilder();
    while (reply.length() < LONGEST_REPLY) {
      socket.setSoTimeout(millisUntil(deadline));
      int next = socket.getInputStream().read();
      if (next < 0) {
        throw new IOException("the gateway hung up");
      }
      if (next == '\n') {
        break;
      }
      reply.append((char) next);
    }
    if (!reply.toString().startsWith(code)) {
      throw new IOException("the gateway answered: " + Excerpt.of(reply.toString().strip(), 200));
    }
  }

  private static int millisUntil(long deadline) throws SocketTimeoutException {
    long millis = Duration.ofNanos(deadline - System.nanoTime()).toMillis();
    if (millis <= 0) {
      throw new SocketTimeoutException();
    }
    return (int) millis;
  }
}
