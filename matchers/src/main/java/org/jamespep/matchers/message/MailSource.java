package org.jamespep.matchers.message;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.util.Collections;
import java.util.Enumeration;
import javax.mail.MessagingException;
import javax.mail.internet.InternetHeaders;
import javax.mail.internet.MimeMessage;
import javax.mail.internet.MimePartDataSource;
import org.apache.james.server.core.MimeMessageWrapper;
import org.apache.mailet.Mail;
import org.jspecify.annotations.Nullable;

/**
 * The message of a James mail, as earlier mailets have left it.
 *
 * <p>Once a header has changed, James writes all of them as ASCII, with {@code ?} for every other
 * byte. So the head is put together here, and only the body is taken from James's stream.
 */
public final class MailSource implements MessageSource {
  private static final boolean HEADERS_READ_AS_UTF8 = headersReadAsUtf8();

  private final Mail mail;
  private byte @Nullable [] composed;

  public MailSource(Mail mail) {
    this.mail = mail;
  }

  @Override
  public String head() throws IOException {
    return head(Long.MAX_VALUE);
  }

  @Override
  public String head(long maxBytes) throws IOException {
    try {
      MimeMessage message = message();
      try (InputStream original = original(message)) {
        if (original != null) {
          return BlankLine.before(original, maxBytes);
        }
      }
      if (isComposed(message) && message.getHeader("Content-Type") == null) {
        // A new body gets its Content-* headers only when it is first written.
        compose(message);
      }
      return currentHead(message, maxBytes);
    } catch (MessagingException e) {
      throw unreadable(e);
    }
  }

  @Override
  public InputStream body() throws IOException {
    try {
      return bodyOf(message());
    } catch (MessagingException e) {
      throw unreadable(e);
    }
  }

  @Override
  public InputStream open() throws IOException {
    try {
      MimeMessage message = message();
      InputStream original = original(message);
      if (original != null) {
        return original;
      }
      if (isComposed(message)) {
        compose(message);
      }
      byte[] head = (currentHead(message, Long.MAX_VALUE) + "\r\n").getBytes(ISO_8859_1);
      return new SequenceInputStream(new ByteArrayInputStream(head), bodyOf(message));
    } catch (MessagingException e) {
      throw unreadable(e);
    }
  }

  @Override
  public long size() throws IOException {
    try {
      MimeMessage message = message();
      MimeMessageWrapper spooled = spooled(message);
      if (spooled == null || EightBitHeaders.areNotedOn(mail)) {
        try (InputStream in = open()) {
          return in.transferTo(OutputStream.nullOutputStream());
        }
      }
      long size = spooled.getMessageSize();
      if (spooled.isModified()) {
        for (String line : Collections.list(spooled.getAllHeaderLines())) {
          size += asBytes(line).length() - line.getBytes(US_ASCII).length;
        }
      }
      return size;
    } catch (MessagingException e) {
      throw unreadable(e);
    }
  }

  private MimeMessage message() throws MessagingException {
    MimeMessage message = mail.getMessage();
    if (message == null) {
      throw new MessagingException("the mail has no message");
    }
    return message;
  }

  /** The message, if James can stream its body from where it was received. */
  private static @Nullable MimeMessageWrapper spooled(MimeMessage message) {
    return message instanceof MimeMessageWrapper wrapper
            && wrapper.getSourceId() != null
            && !wrapper.isBodyModified()
        ? wrapper
        : null;
  }

  /** The bytes as received, if they are still current and James will part with them. */
  private @Nullable InputStream original(MimeMessage message)
      throws MessagingException, IOException {
    MimeMessageWrapper spooled = spooled(message);
    if (spooled == null || spooled.isModified() || EightBitHeaders.areNotedOn(mail)) {
      return null;
    }
    InputStream in = spooled.getMessageInputStream();
    if (hasRewrittenHead(in)) {
      in.close();
      return null;
    }
    return in;
  }

  /** James also rewrites the head of an unchanged message once anything has parsed its body. */
  private static boolean hasRewrittenHead(InputStream in) {
    return in instanceof SequenceInputStream;
  }

  private InputStream bodyOf(MimeMessage message) throws MessagingException, IOException {
    MimeMessageWrapper spooled = spooled(message);
    if (spooled != null) {
      boolean headless = !spooled.getAllHeaderLines().hasMoreElements();
      InputStream in = spooled.getMessageInputStream();
      // With no headers to write, James writes no blank line either.
      return headless && hasRewrittenHead(in) ? in : BlankLine.after(in);
    }
    if (isComposed(message)) {
      return BlankLine.after(new ByteArrayInputStream(compose(message)));
    }
    return message.getRawInputStream();
  }

  /** Whether the body is made of Java objects, so that it has no bytes until it is written. */
  private static boolean isComposed(MimeMessage message) throws MessagingException {
    if (message instanceof MimeMessageWrapper wrapper) {
      return wrapper.isBodyModified();
    }
    return !(message.getDataHandler().getDataSource() instanceof MimePartDataSource);
  }

  private byte[] compose(MimeMessage message) throws MessagingException, IOException {
    if (composed == null) {
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      message.writeTo(out);
      composed = out.toByteArray();
    }
    return composed;
  }

  private String currentHead(MimeMessage message, long maxBytes) throws MessagingException {
    StringBuilder head = new StringBuilder(4096);
    Enumeration<String> lines = message.getAllHeaderLines();
    while (lines.hasMoreElements() && head.length() <= maxBytes) {
      head.append(asBytes(lines.nextElement())).append("\r\n");
    }
    return EightBitHeaders.restored(head.toString(), mail);
  }

  /** Undoes JavaMail's reading of a header line, giving one char per byte. */
  private static String asBytes(String line) {
    byte[] utf8 = line.getBytes(UTF_8);
    if (utf8.length == line.length()) {
      return line;
    }
    // When it reads UTF-8, JavaMail falls back on a char per byte; C1 controls give that away.
    boolean decoded =
        line.chars().anyMatch(c -> c > 0xFF)
            || (HEADERS_READ_AS_UTF8 && line.chars().noneMatch(c -> c >= 0x80 && c < 0xA0));
    return decoded ? new String(utf8, ISO_8859_1) : line;
  }

  /** Depends on {@code mail.mime.allowutf8} and on JavaMail's version, so it is tried out. */
  private static boolean headersReadAsUtf8() {
    try {
      InputStream sample = new ByteArrayInputStream("A: é\r\n\r\n".getBytes(UTF_8));
      return "é".equals(new InternetHeaders(sample).getHeader("A", null));
    } catch (MessagingException e) {
      throw new IllegalStateException("JavaMail cannot read a header from memory", e);
    }
  }

  private static IOException unreadable(MessagingException cause) {
    return new IOException(cause.getMessage(), cause);
  }
}
