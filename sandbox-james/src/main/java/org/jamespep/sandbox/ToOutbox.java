package org.jamespep.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import javax.mail.MessagingException;
import org.apache.james.server.core.MimeMessageInputStream;
import org.apache.mailet.Mail;
import org.apache.mailet.base.GenericMailet;

/**
 * Stands in for {@code RemoteDelivery}. Each mail becomes an {@code .eml} file in {@code folder}:
 * an {@code X-Envelope-From} line, an {@code X-Envelope-To} line, then the message unchanged.
 */
public final class ToOutbox extends GenericMailet {
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("yyyyMMdd-HHmmss.SSS", Locale.ROOT).withZone(ZoneOffset.UTC);

  private final AtomicLong serial = new AtomicLong();

  @Override
  public void service(Mail mail) throws MessagingException {
    Path folder = Path.of(getInitParameter("folder"));
    String name =
        String.format(
            Locale.ROOT, "%s-%06d", STAMP.format(Instant.now()), serial.incrementAndGet());
    Path unfinished = folder.resolve("." + name);
    try {
      Files.createDirectories(folder);
      // Not writeTo, which rewrites the headers once any mailet has touched them.
      try (InputStream message = new MimeMessageInputStream(mail.getMessage());
          OutputStream out = new BufferedOutputStream(Files.newOutputStream(unfinished))) {
        out.write(envelope(mail).getBytes(UTF_8));
        message.transferTo(out);
      }
      Files.move(unfinished, folder.resolve(name + ".eml"), StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw new MessagingException("cannot write to the outbox " + folder, e);
    }
    mail.setState(Mail.GHOST);
  }

  private static String envelope(Mail mail) {
    return "X-Envelope-From: <"
        + mail.getMaybeSender().asString("")
        + ">\r\nX-Envelope-To: "
        + mail.getRecipients().stream()
            .map(to -> "<" + to.asString() + ">")
            .collect(Collectors.joining(", "))
        + "\r\n";
  }
}
