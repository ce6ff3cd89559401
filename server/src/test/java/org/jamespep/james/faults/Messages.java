package org.jamespep.james.faults;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.mailets.challenge.Freezer;
import org.jamespep.mailets.challenge.FrozenMail;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.BadSyntax;

/** Makes messages, and reads them back from where rules put them. All have LF line ends. */
final class Messages {
  private Messages() {}

  /** Its body is noise, so that a ZIP file cannot shrink it by much. */
  static String of(String subject, int kilobytes) {
    byte[] noise = new byte[kilobytes * 768];
    new Random(subject.hashCode()).nextBytes(noise);
    return "From: %s\nSubject: %s\n\n%s\n"
        .formatted(
            Scenario.SENDER,
            subject,
            Base64.getMimeEncoder(76, new byte[] {'\n'}).encodeToString(noise));
  }

  static List<String> inMbox(Path file) throws IOException {
    return Pattern.compile("(?:\\A|(?<=\n)\n)From .*\n|(?<=\n)\n\\z")
        .splitAsStream(Files.readString(file))
        .skip(1)
        .toList();
  }

  static List<String> inZip(Path file) throws IOException {
    List<String> found = new ArrayList<>();
    try (ZipFile zip = new ZipFile(file.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        found.add(text(Content.from(() -> zip.getInputStream(entry))));
      }
    }
    return found;
  }

  static List<String> frozen(Scenario pep, String account) throws IOException, BadSyntax {
    Freezer freezer = new Freezer(pep.server(), pep.server().account(account));
    List<String> found = new ArrayList<>();
    for (FrozenMail mail : freezer.list()) {
      found.add(text(freezer.message(mail.id())));
    }
    return found;
  }

  static String text(Content content) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    content.writeTo(bytes);
    return bytes.toString(UTF_8).replace("\r\n", "\n");
  }
}
