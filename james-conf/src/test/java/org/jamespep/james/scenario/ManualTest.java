package org.jamespep.james.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jamespep.compiler.chain.ChainCompiler;
import org.jamespep.compiler.chain.Vocabulary;
import org.jamespep.compiler.syntax.TestName;
import org.jamespep.mailets.delivery.Switch;
import org.jamespep.matchers.field.Fields;
import org.jamespep.matchers.site.Limit;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Holds README.md and docs/ to the code: their examples run, and they name every keyword. */
class ManualTest {
  @Test
  void everyRuleBlockCompiles() throws IOException {
    List<String> errors = new ArrayList<>();
    for (ManualPage page : pages()) {
      for (ManualPage.Rules block : page.rules()) {
        ChainCompiler.compile(block.lines())
            .errors()
            .forEach(
                error ->
                    errors.add(page.place(block.line() + error.line()) + ": " + error.message()));
      }
    }
    assertThat(pages()).flatMap(ManualPage::rules).isNotEmpty();
    assertThat(errors).isEmpty();
  }

  @TestFactory
  List<DynamicTest> examples(@TempDir Path temp) throws IOException {
    List<DynamicTest> tests = new ArrayList<>();
    for (ManualPage page : pages()) {
      for (LanguageCase example : page.cases()) {
        String name = page.place(example.line()) + " " + example.title();
        tests.add(dynamicTest(name, () -> example.checkAs(name, temp)));
      }
    }
    assertThat(tests).isNotEmpty();
    return tests;
  }

  @Test
  void everyKeywordIsMentioned() throws IOException {
    Set<String> mentioned = new HashSet<>();
    for (ManualPage page : docs()) {
      for (String span : page.codeSpans()) {
        mentioned.add(span);
        mentioned.addAll(List.of(span.split("[ :]", -1)));
      }
    }
    Stream<String> keywords =
        Stream.of(
                Vocabulary.actions(),
                Vocabulary.commands(),
                Switch.keywords(),
                Fields.modifierNames(),
                Fields.specialNames(),
                TestName.PHRASES.stream().map(TestName.Phrase::text).toList(),
                Arrays.stream(Limit.values()).map(Limit::key).toList())
            .flatMap(names -> names.stream());
    assertThat(keywords.filter(keyword -> !mentioned.contains(keyword)))
        .as("keywords that are in no code span in docs/")
        .isEmpty();
  }

  private static List<ManualPage> pages() throws IOException {
    List<ManualPage> pages = docs();
    pages.add(new ManualPage(Path.of("../README.md")));
    return pages;
  }

  private static List<ManualPage> docs() throws IOException {
    List<ManualPage> pages = new ArrayList<>();
    try (Stream<Path> files = Files.list(Path.of("../docs"))) {
      for (Path file : files.filter(each -> each.toString().endsWith(".md")).sorted().toList()) {
        pages.add(new ManualPage(file));
      }
    }
    return pages;
  }
}
