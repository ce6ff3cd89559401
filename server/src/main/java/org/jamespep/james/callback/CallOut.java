package org.jamespep.james.callback;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jamespep.james.dns.Deadline;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One SMTP session that goes as far as RCPT, bounded in time and in what it reads. */
final class CallOut {
  private static final Logger LOG = LoggerFactory.getLogger(CallOut.class);
  private static final int MOST_BYTES = 16 << 10;
  private static final Pattern LINE = Pattern.compile("(?s)[2-5][0-9][0-9]([ -].*)?");

  private final Socket socket;
  private final InputStream in;
  private final Deadline deadline;
  private int bytesRead;

  private CallOut(Socket socket, Deadline deadline) throws IOException {
    this.socket = socket;
    this.in = new BufferedInputStream(socket.getInputStream());
    this.deadline = deadline;
  }

  /** The answer to RCPT. A refusal of anything before it is an exception. */
  static SmtpReply ask(InetSocketAddress server, String helo, String address, Deadline deadline)
      throws IOException {
    try (Socket socket = new Socket(Proxy.NO_PROXY)) {
      socket.connect(server, millisLeft(deadline));
      CallOut session = new CallOut(socket, deadline);
      try {
        return session.offer(helo, address);
      } finally {
        session.quit();
      }
    }
  }

  private SmtpReply offer(String helo, String address) throws IOException {
    expect("the connection", reply());
    if (!command("EHLO " + helo).isPositive()) {
      expect("HELO", command("HELO " + helo));
    }
    expect("MAIL", command("MAIL FROM:<>"));
    return command("RCPT TO:<" + address + ">");
  }

  private void quit() {
    try {
      send("QUIT");
    } catch (IOException e) {
      LOG.debug("the server left before QUIT", e);
    }
  }

  private static void expect(String step, SmtpReply reply) throws IOException {
    if (!reply.isPositive()) {
      throw new IOException(step + " was refused: " + reply);
    }
  }

  private SmtpReply command(String line) throws IOException {
    send(line);
    return reply();
  }

  private void send(String line) throws IOException {
    socket.getOutputStream().write((line + "\r\n").getBytes(US_ASCII));
  }

  private SmtpReply reply() throws IOException {
    StringJoiner text = new StringJoiner(" ");
    String line;
    do {
      line = line();
      if (!LINE.matcher(line).matches()) {
        throw new IOException("the reply is not SMTP");
      }
      text.add(line.substring(Math.min(4, line.length())));
    } while (line.startsWith("-", 3));
    return new SmtpReply(Integer.parseInt(line.substring(0, 3)), text.toString());
  }

  private String line() throws IOException {
    StringBuilder line = new StringBuilder();
    while (true) {
      socket.setSoTimeout(millisLeft(deadline));
      int next = in.read();
      if (next < 0) {
        throw new IOException("the server closed the connection");
      }
      if (++bytesRead > MOST_BYTES) {
        throw new IOException("the replies are too long");
      }
      if (next == '\n') {
        return line.toString().stripTrailing();
      }
      line.append((char) next);
    }
  }

  /** Never zero, which a socket takes for no time-out. */
  private static int millisLeft(Deadline deadline) throws SocketTimeoutException {
    long millis = deadline.left().toMillis();
    if (millis == 0) {
      throw new SocketTimeoutException("no answer in time");
    }
    return (int) millis;
  }
}
