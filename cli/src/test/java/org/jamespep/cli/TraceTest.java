package org.jamespep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TraceTest {
  @TempDir Path folder;
  private Path message;

  @BeforeEach
  void writeRules() throws IOException {
    message =
        Files.writeString(folder.resolve("a.eml"), "From: a@example.org\nSubject: hello\n\nHi\n");
    Files.writeString(folder.resolve("more"), "score if subject is hello +5\n");
    Files.write(
        folder.resolve("mailrule"),
        List.of(
            "delete if subject contains offer",
            "include more",
            "delete if from is in missing",
            "jump if subject is hello @end",
            "delete if true",
            "@end",
            "nonsense here",
            "timeframe Wk 0100-0200",
            "delete if true",
            "timeframe Wk 0000-2300",
            "keep if true",
            "delete if true"));
  }

  private Run run(String... flags) {
    return Run.pep(
        Stream.concat(
                Stream.of(
                    "test",
                    "--account",
                    folder,
                    "--now",
                    "2030-01-07T12:00:00Z",
                    "--set",
                    "timeZone=UTC",
                    message),
                Stream.of(flags))
            .toArray());
  }

  @Test
  void showsEveryLineReachedAndChangesNoOutcome() throws IOException {
    ObjectMapper mapper = new ObjectMapper();
    ObjectNode traced = (ObjectNode) mapper.readTree(run("--json", "--trace").out());
    List<String> lines = new ArrayList<>();
    for (JsonNode line : traced.remove("trace")) {
      lines.add(
          line.get("file").asText()
              + ":"
              + line.get("line")
              + " "
              + line.get("result").asText()
              + " "
              + line.get("score"));
    }
    assertThat(lines)
        .as(run("--trace").out())
        .containsExactly(
            "mailrule:1 false 0",
            "mailrule:2 ran 0",
            "more:1 true 5",
            "mailrule:3 could not tell 5",
            "mailrule:4 true 5",
            "mailrule:7 error 5",
            "mailrule:8 false 5",
            "mailrule:9 skipped 5",
            "mailrule:10 true 5",
            "mailrule:11 true 5");
    assertThat(traced.toString()).isEqualTo(run("--json").out().strip());
  }

  @Test
  void tellsValuesScoresAndJumps() {
    assertThat(run("--trace").out())
        .containsSubsequence(
            "contains offer",
            "tested \"hello\"",
            "the score goes from 0 to 5",
            "jumps to line 6",
            "the rules end here");
  }

  @Test
  void showsTheLinesThatAnIndexWouldPassOver() throws IOException {
    Path many =
        Files.writeString(folder.resolve("many"), "delete if subject contains offer\n".repeat(300));
    assertThat(
            run("--trace", "--rules", many.toString())
                .out()
                .lines()
                .filter(line -> line.startsWith("  false")))
        .hasSize(300);
  }

  @Test
  void showsAConditionTermByTerm() throws IOException {
    Files.writeString(
        folder.resolve("mailrule"),
        "keep if not cc exists and (subject is x or \"hello\" or from is in missing)\n");

    assertThat(run("--trace").out().lines().map(String::strip))
        .containsSequence(
            "true: not cc exists",
            "false: subject is x; tested \"hello\"",
            "true: subject is \"hello\"; tested \"hello\"",
            "skipped: from is in missing");
    assertThat(
            new ObjectMapper()
                .readTree(run("--json", "--trace").out())
                .at("/trace/0/terms/1")
                .toString())
        .isEqualTo("{\"term\":\"subject is x\",\"result\":\"false\",\"values\":[\"hello\"]}");
  }
}
