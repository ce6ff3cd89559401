package org.jamespep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The default SMTP filters on the model-written mail in {@code good-mail/}. */
class GoodMailTest {
  private static final List<String> USUAL_HEADERS =
      List.of(
          "To: alice@example.test",
          "Date: Wed, 6 Mar 2024 12:00:00 +0100",
          "Message-ID: <1@example.org>");

  @ParameterizedTest
  @MethodSource("messages")
  void isNotJunk(String message, @TempDir Path folder) throws IOException {
    Path filters = folder.resolve("filters");
    assertThat(Run.pep("filters", filters).status()).isZero();
    Path file = Files.writeString(folder.resolve("a.eml"), message);
    JsonNode result =
        new ObjectMapper()
            .readTree(Run.pep("test-smtp", "--filters", filters, "--json", file).out());
    assertThat(result.get("problems")).isEmpty();
    assertThat(result.get("reply").asInt()).isEqualTo(250);
    assertThat(result.get("junk").asBoolean()).as("%s", result.get("added")).isFalse();
  }

  static List<Named<String>> messages() throws IOException {
    List<Named<String>> messages = new ArrayList<>();
    for (String kind : List.of("newsletters", "receipts", "other")) {
      try (InputStream in = GoodMailTest.class.getResourceAsStream("/good-mail/" + kind + ".txt")) {
        String[] entries =
            new String(Objects.requireNonNull(in).readAllBytes(), UTF_8).split("(?m)^=== ", -1);
        for (int i = 1; i < entries.length; i++) {
          String[] nameAndText = entries[i].split("\n", 2);
          messages.add(Named.of(nameAndText[0], withUsualHeaders(nameAndText[1])));
        }
      }
    }
    return messages;
  }

  private static String withUsualHeaders(String message) {
    StringBuilder missing = new StringBuilder();
    for (String header : USUAL_HEADERS) {
      String name = header.substring(0, header.indexOf(':') + 1);
      if (message.lines().noneMatch(line -> line.startsWith(name))) {
        missing.append(header).append('\n');
      }
    }
    return missing + message;
  }
}
