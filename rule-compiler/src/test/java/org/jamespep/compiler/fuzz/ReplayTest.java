package org.jamespep.compiler.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Runs each fuzzer on the inputs kept in src/test/resources/fuzz, without fuzzing. */
class ReplayTest {
  private static final Map<String, Consumer<byte[]>> FUZZERS =
      Map.of(
          "rules",
          RulesFuzzer::fuzzerTestOneInput,
          "import",
          ImportFuzzer::fuzzerTestOneInput,
          "regex",
          RegexFuzzer::fuzzerTestOneInput,
          "cost",
          CostFuzzer::fuzzerTestOneInput,
          "message",
          MessageFuzzer::fuzzerTestOneInput);

  @TestFactory
  List<DynamicTest> inputs() throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (Map.Entry<String, Consumer<byte[]>> fuzzer : FUZZERS.entrySet()) {
      try (Stream<Path> files = Files.list(Path.of("src/test/resources/fuzz", fuzzer.getKey()))) {
        List<Path> inputs = files.sorted().toList();
        assertThat(inputs).isNotEmpty();
        for (Path input : inputs) {
          tests.add(
              DynamicTest.dynamicTest(
                  input.toString(), () -> fuzzer.getValue().accept(Files.readAllBytes(input))));
        }
      }
    }
    return tests;
  }
}
