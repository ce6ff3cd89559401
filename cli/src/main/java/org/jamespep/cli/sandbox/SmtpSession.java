package org.jamespep.cli.sandbox;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.util.List;
import org.apache.commons.net.smtp.SMTPClient;

/** One SMTP connection to a sandbox. Messages go as they are, but for CRLF line ends. */
public final class SmtpSession implements AutoCloseable {
  private static final int TIMEOUT_MILLIS = 120_000;

  // Latin-1 maps each byte to one character and back.
  private final SMTPClient client = new SMTPClient(ISO_8859_1.name());

  /** The server's refusal of a command. */
  public static final class Refused extends IOException {
    private static final long serialVersionUID = 1L;
    private final int code;

    private Refused(int code, String reply) {
      super(reply.strip());
      this.code = code;
    }

    public int code() {
      return code;
    }
  }

  public SmtpSession(int port) throws IOException {
    client.setDefaultTimeout(TIMEOUT_MILLIS);
    client.connect(Ports.HOST, port);
    try {
      client.setTcpNoDelay(true);
      require(client.login("client.example.org"));
    } catch (IOException e) {
      client.disconnect();
      throw e;
    }
  }

  /** An empty sender is the null sender. If any recipient is refused, nothing is sent. */
  public void send(String sender, List<String> recipients, byte[] message) throws IOException {
    require(client.setSender(sender));
    for (String recipient : recipients) {
      require(client.addRecipient(recipient));
    }
    require(client.sendShortMessageData(new String(message, ISO_8859_1)));
  }

  private void require(boolean accepted) throws IOException {
    if (!accepted) {
      var refused = new Refused(client.getReplyCode(), client.getReplyString());
      try {
        client.reset();
      } catch (IOException hungUp) {
        refused.addSuppressed(hungUp);
      }
      throw refused;
    }
  }

  @Override
  public void close() throws IOException {
    try {
      client.logout();
    } finally {
      client.disconnect();
    }
  }
}
