package org.jamespep.cli.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import javax.mail.MessagingException;
import javax.mail.Session;
import javax.mail.internet.MimeMessage;

/** A message's exact bytes. */
public final class RawMessage {
  private final byte[] bytes;

  RawMessage(byte[] bytes) {
    this.bytes = bytes;
  }

  public byte[] bytes() {
    return bytes.clone();
  }

  public String text() {
    return new String(bytes, UTF_8);
  }

  public MimeMessage parse() throws MessagingException {
    return new MimeMessage((Session) null, new ByteArrayInputStream(bytes));
  }

  @Override
  public String toString() {
    return text();
  }
}
