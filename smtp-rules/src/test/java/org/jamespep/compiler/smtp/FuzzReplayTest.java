package org.jamespep.compiler.smtp;

import static org.assertj.core.api.Assertions.assertThatCode;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Runs the fuzzer on the inputs kept in src/test/resources/fuzz, without fuzzing. */
class FuzzReplayTest {
  static List<Path> inputs() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/fuzz/smtp"))) {
      return files.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("inputs")
  void noInputThrows(Path input) {
    assertThatCode(() -> SmtpRulesFuzzer.fuzzerTestOneInput(Files.readAllBytes(input)))
        .doesNotThrowAnyException();
  }
}
