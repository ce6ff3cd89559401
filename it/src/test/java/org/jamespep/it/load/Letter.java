package org.jamespep.it.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.primitives.Bytes;
import java.util.Base64;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A message with its envelope sender. */
@SuppressWarnings("ArrayRecordComponent") // Letters are never compared.
record Letter(String sender, byte[] bytes) {
  private static final List<String> WORDS =
      List.of(
          ("meeting report budget Friday review draft schedule team project update notes travel"
                  + " order receipt weekend photos question thanks agenda release garden dinner")
              .split(" ", -1));

  /** Always the same letters: plain, text with HTML, and one in ten with an attachment. */
  static List<Letter> varied(int count) {
    Random random = new Random(1);
    return IntStream.range(0, count).mapToObj(serial -> made(serial, random)).toList();
  }

  Letter withHeader(String line) {
    return new Letter(sender, Bytes.concat((line + "\r\n").getBytes(UTF_8), bytes));
  }

  private static Letter made(int serial, Random random) {
    String domain = words(random, 1) + random.nextInt(500) + ".example.org";
    String sender = words(random, 1) + serial + "@" + domain;
    StringBuilder text = new StringBuilder();
    for (int hop = 2 + random.nextInt(4); hop > 0; hop--) {
      text.append("Received: from mx" + hop + "." + domain + " ([192.0.2." + hop + "])\n")
          .append("\tby relay.example.net with ESMTPS id " + random.nextInt(1 << 30) + ";\n")
          .append("\tWed, 6 Mar 2024 12:30:00 +0000\n");
    }
    String subject = words(random, 3 + random.nextInt(5));
    if (serial % 7 == 0) {
      subject = "=?UTF-8?Q?Caf=C3=A9_" + subject.replace(' ', '_') + "?=";
    }
    text.append("DKIM-Signature: v=1; a=rsa-sha256; d=" + domain + "; s=mail;\n b=")
        .append(base64(random, 256).replace("\n", "\n ") + "\n")
        .append("From: \"" + words(random, 2) + "\" <" + sender + ">\n")
        .append("To: Team <team@example.test>, " + words(random, 1) + "@example.net\n")
        .append("Subject: " + subject + "\n")
        .append("Date: Wed, 6 Mar 2024 12:29:00 +0000\n")
        .append("Message-ID: <" + serial + "@" + domain + ">\n")
        .append("X-Mailer: Mailer " + random.nextInt(20) + "\nMIME-Version: 1.0\n");
    if (serial % 3 == 0) {
      text.append("List-Id: <" + words(random, 1) + "." + domain + ">\n");
    }
    String plain =
        Stream.generate(() -> words(random, 9) + "\n")
            .limit(10 + random.nextInt(60))
            .collect(Collectors.joining());
    String plainPart = "Content-Type: text/plain; charset=UTF-8\n\n" + plain;
    if (serial % 10 == 0) {
      String file = base64(random, 20_000 + random.nextInt(60_000));
      String head = "Content-Type: application/pdf\nContent-Transfer-Encoding: base64\n\n";
      text.append(multipart("mixed", plainPart, head + file));
    } else if (serial % 2 == 0) {
      String html = "Content-Type: text/html\n\n" + plain.replace("\n", "<br>\n");
      text.append(multipart("alternative", plainPart, html));
    } else {
      text.append(plainPart);
    }
    return new Letter(sender, text.toString().replace("\n", "\r\n").getBytes(UTF_8));
  }

  private static String multipart(String kind, String first, String second) {
    return "Content-Type: multipart/%s; boundary=next\n\n--next\n%s\n--next\n%s\n--next--\n"
        .formatted(kind, first, second);
  }

  private static String words(Random random, int count) {
    return Stream.generate(() -> WORDS.get(random.nextInt(WORDS.size())))
        .limit(count)
        .collect(Collectors.joining(" "));
  }

  private static String base64(Random random, int length) {
    byte[] noise = new byte[length];
    random.nextBytes(noise);
    return Base64.getMimeEncoder(76, new byte[] {'\n'}).encodeToString(noise);
  }
}
