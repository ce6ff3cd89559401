package org.jamespep.james.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Runs every case in src/test/resources/language. */
class LanguageTest {
  @TestFactory
  List<DynamicTest> cases(@TempDir Path temp) throws Exception {
    List<DynamicTest> tests = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of("src/test/resources/language"))) {
      for (Path file : files.filter(each -> each.toString().endsWith(".cases")).sorted().toList()) {
        for (LanguageCase each : LanguageCase.read(file)) {
          String name = file.getFileName() + ":" + each.line() + " " + each.title();
          tests.add(DynamicTest.dynamicTest(name, () -> each.checkAs(name, temp)));
        }
      }
    }
    assertThat(tests).isNotEmpty();
    return tests;
  }
}
