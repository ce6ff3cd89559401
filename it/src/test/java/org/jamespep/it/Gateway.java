package org.jamespep.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** An SMTP server on loopback that records exactly what it is sent. */
final class Gateway implements AutoCloseable {
  record Received(String sender, List<String> recipients, String message) {}

  private final ServerSocket listener = new ServerSocket(0, 10, InetAddress.getLoopbackAddress());
  private final BlockingQueue<Received> received = new LinkedBlockingQueue<>();

  Gateway() throws IOException {
    Thread thread = new Thread(this::listen);
    thread.setDaemon(true);
    thread.start();
  }

  int port() {
    return listener.getLocalPort();
  }

  Received next() throws InterruptedException {
    return Objects.requireNonNull(received.poll(60, TimeUnit.SECONDS), "no mail came");
  }

  private void listen() {
    while (!listener.isClosed()) {
      try (Socket client = listener.accept()) {
        converse(
            new BufferedReader(new InputStreamReader(client.getInputStream(), ISO_8859_1)),
            client.getOutputStream());
      } catch (IOException ignored) {
        // The listener was closed or James hung up; a test that waits for that mail fails.
      }
    }
  }

  private void converse(BufferedReader in, OutputStream out) throws IOException {
    List<String> envelope = new ArrayList<>();
    out.write("220 gateway\r\n".getBytes(ISO_8859_1));
    for (String line = in.readLine(); line != null; line = in.readLine()) {
      if (line.startsWith("MAIL") || line.startsWith("RCPT")) {
        envelope.add(line.substring(line.indexOf('<') + 1, line.indexOf('>')));
      } else if (line.equals("DATA")) {
        out.write("354 go on\r\n".getBytes(ISO_8859_1));
        StringBuilder message = new StringBuilder();
        for (String text = in.readLine(); text != null && !text.equals("."); text = in.readLine()) {
          message.append(text.replaceFirst("^\\.", "")).append("\r\n");
        }
        received.add(new Received(envelope.remove(0), List.copyOf(envelope), message.toString()));
        envelope.clear();
      }
      String reply = line.startsWith("EHLO") ? "250-gateway\r\n250 8BITMIME" : "250 ok";
      out.write(((line.equals("QUIT") ? "221 bye" : reply) + "\r\n").getBytes(ISO_8859_1));
    }
  }

  @Override
  public void close() throws IOException {
    listener.close();
  }
}
