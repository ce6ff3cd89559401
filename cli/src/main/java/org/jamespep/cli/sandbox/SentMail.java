package org.jamespep.cli.sandbox;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A mail in the outbox, without the two envelope lines. An empty sender is the null sender. */
public record SentMail(String sender, List<String> recipients, RawMessage message) {
  private static final Pattern ENVELOPE =
      Pattern.compile("X-Envelope-From: <([^\r]*)>\r\nX-Envelope-To: <([^\r]*)>\r\n");

  static List<SentMail> readAll(Path outbox) throws IOException {
    List<SentMail> found = new ArrayList<>();
    try (Stream<Path> files = Files.list(outbox)) {
      for (Path file : files.filter(f -> f.toString().endsWith(".eml")).sorted().toList()) {
        found.add(read(file));
      }
    }
    return found;
  }

  private static SentMail read(Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    var envelope = ENVELOPE.matcher(new String(bytes, ISO_8859_1));
    if (!envelope.lookingAt()) {
      throw new SandboxException(file + ":1: no envelope lines");
    }
    return new SentMail(
        envelope.group(1),
        List.of(envelope.group(2).split(">, <", -1)),
        new RawMessage(Arrays.copyOfRange(bytes, envelope.end(), bytes.length)));
  }
}
