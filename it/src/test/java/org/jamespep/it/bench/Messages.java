package org.jamespep.it.bench;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.mail.MessagingException;
import org.apache.james.core.MailAddress;
import org.apache.james.server.core.MailImpl;
import org.apache.james.server.core.MimeMessageInputStreamSource;
import org.apache.james.server.core.MimeMessageSource;
import org.apache.mailet.Mail;

/** The mail that is measured: generated, or the files of the folder in {@link #FOLDER}. */
final class Messages {
  static final String FOLDER = "bench.mail";
  private static final int COUNT = 500;
  private static final String[] WORDS =
      ("meeting notes for the quarterly review about lunch on Friday your order has shipped draft"
              + " agenda budget holiday photos release schedule question invoice reminder welcome")
          .split(" ");

  private final List<MimeMessageSource> sources = new ArrayList<>();
  private int next;

  Messages(List<String> texts) throws MessagingException {
    for (String text : texts) {
      sources.add(spool(text));
    }
  }

  /** One char per byte, with CRLF line ends. */
  static List<String> varied() throws IOException {
    String folder = System.getProperty(FOLDER, "");
    if (folder.isEmpty()) {
      return IntStream.range(0, COUNT).mapToObj(i -> generated(i, 2000 + i * 37 % 8000)).toList();
    }
    List<String> texts = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of(folder))) {
      for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
        String text = Files.readString(file, ISO_8859_1).replaceFirst("\\AFrom .*\r?\n", "");
        if (texts.size() < COUNT && text.split("\n", 2)[0].matches("(?s)[\\w-]+:.*")) {
          texts.add(text.replaceAll("\r?\n", "\r\n"));
        }
      }
    }
    if (texts.isEmpty()) {
      throw new IOException(folder + " holds no messages");
    }
    return texts;
  }

  static String generated(int seed, int bytes) {
    Random random = new Random(seed);
    String name = words(random, 1);
    String domain = words(random, 1) + random.nextInt(100) + ".example";
    String date = "Wed, 6 Mar 2024 12:30:00 +0000";
    StringBuilder text = new StringBuilder();
    for (int hop = 2 + random.nextInt(4); hop > 0; hop--) {
      text.append(
          "Received: from mx%d.%s ([192.0.2.%d])\r\n\tby relay.example with ESMTPS id %x;\r\n\t%s\r\n"
              .formatted(hop, domain, random.nextInt(255), random.nextLong(), date));
    }
    text.append("DKIM-Signature: v=1; a=rsa-sha256; d=" + domain + "; s=mail; b=");
    text.append(("\r\n\t" + Long.toHexString(random.nextLong()).repeat(4)).repeat(6));
    String subject = words(random, 3 + random.nextInt(6));
    List<String> fields =
        List.of(
            "From: " + words(random, 2) + " <" + name + "@" + domain + ">",
            "To: Ann <ann@localhost>",
            (seed % 3 == 0 ? "Cc: " : "Reply-To: ") + words(random, 1) + "@" + domain,
            "Subject: "
                + (seed % 8 == 7
                    ? "=?UTF-8?Q?caf=C3=A9_" + subject.replace(' ', '_') + "?="
                    : subject),
            "Date: " + date,
            "Message-ID: <" + Long.toHexString(random.nextLong()) + "@" + domain + ">",
            (seed % 2 == 0 ? "List-Id: <" : "In-Reply-To: <") + name + "." + domain + ">",
            "X-Mailer: Mailer " + random.nextInt(20),
            "MIME-Version: 1.0",
            "Content-Type: text/plain; charset=UTF-8");
    text.append("\r\n").append(String.join("\r\n", fields)).append("\r\n\r\n");
    while (text.length() < bytes) {
      text.append(words(random, 10)).append("\r\n");
    }
    return text.toString();
  }

  private static String words(Random random, int count) {
    return random
        .ints(count, 0, WORDS.length)
        .mapToObj(i -> WORDS[i])
        .collect(Collectors.joining(" "));
  }

  /** As James's SMTP server keeps a message: in memory if it is small, and else in a file. */
  static MimeMessageInputStreamSource spool(String text) throws MessagingException {
    return MimeMessageInputStreamSource.create(
        "bench", new ByteArrayInputStream(text.getBytes(ISO_8859_1)));
  }

  /** A new mail, nothing of which has been parsed. */
  static Mail mail(MimeMessageSource source, List<MailAddress> recipients)
      throws MessagingException {
    MailImpl mail =
        MailImpl.builder()
            .name("bench")
            .sender(Peers.SENDER)
            .addRecipients(recipients)
            .remoteAddr("192.0.2.7")
            .build();
    mail.setMessageContent(source);
    return mail;
  }

  Mail next(List<MailAddress> recipients) throws MessagingException {
    next = (next + 1) % sources.size();
    return mail(sources.get(next), recipients);
  }
}
