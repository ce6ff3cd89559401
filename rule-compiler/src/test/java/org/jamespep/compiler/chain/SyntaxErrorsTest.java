package org.jamespep.compiler.chain;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import org.jamespep.compiler.Diagnostic;
import org.junit.jupiter.api.Test;

class SyntaxErrorsTest {
  private static final Path FOLDER = Path.of("src/test/resources");

  /** After a deliberate change, copy target/errors.expected over the one in the resources. */
  @Test
  void eachBadLineIsShownWithItsPlaceAndCause() throws IOException {
    List<String> lines = Files.readAllLines(FOLDER.resolve("errors.mailrule"));
    List<Diagnostic> errors = ChainCompiler.compile(lines).errors();
    String shown =
        errors.stream().map(error -> error.render("mailrule") + "\n").collect(Collectors.joining());
    Files.writeString(Path.of("target/errors.expected"), shown);

    assertThat(errors).hasSameSizeAs(lines);
    assertThat(shown)
        .isEqualToNormalizingNewlines(Files.readString(FOLDER.resolve("errors.expected")));
  }

  @Test
  void aLineCutShortAnywhereGivesAStepOrAnErrorThatCanBeShown() throws IOException {
    for (String line : Files.readAllLines(FOLDER.resolve("errors.mailrule"))) {
      for (int end = 2; end < line.length(); end++) {
        Chain chain = ChainCompiler.compile(List.of(line.substring(0, end)));
        assertThat(chain.steps()).as(line).hasSize(1);
        assertThat(chain.errors()).allMatch(error -> error.render("f").endsWith("^"));
      }
    }
  }
}
