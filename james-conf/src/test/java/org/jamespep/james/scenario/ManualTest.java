package org.jamespep.james.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;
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
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.compiler.chain.ChainCompiler;
import org.jamespep.compiler.chain.Vocabulary;
import org.jamespep.compiler.syntax.TestName;
import org.jamespep.james.files.FileRole;
import org.jamespep.james.files.FileService;
import org.jamespep.james.server.PepServer;
import org.jamespep.mailets.delivery.Switch;
import org.jamespep.matchers.field.Fields;
import org.jamespep.matchers.site.Limit;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

/** Holds README.md and docs/ to the code: their examples run, and they name every keyword. */
class ManualTest {
  private static final Path DOCS = Path.of("../docs");
  private static final Pattern ABOUT_OTHER_FILES =
      Pattern.compile(
          "there is no (list|file|rule file) named|shares no rules|circle: mailrule → mailrule|cannot be written: …/\\.\\./mailrule");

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

  /** A block need not show the files that it names, and one shows a write that is refused. */
  @Test
  void noRuleBlockGetsAWarning(@TempDir Path temp) throws Exception {
    PepServer server = new Scenario(temp).server();
    FileService files = FileService.ofAccount(server, server.account(Scenario.ALICE));
    List<String> warnings = new ArrayList<>();
    for (ManualPage page : pages()) {
      for (ManualPage.Rules block : page.rules()) {
        byte[] text = String.join("\n", block.lines()).getBytes(UTF_8);
        for (Diagnostic found :
            files.check(block.isDaily() ? "mailrule.daily" : "mailrule", text, FileRole.RULES)) {
          if (!ABOUT_OTHER_FILES.matcher(found.message()).find()) {
            warnings.add(page.place(block.line() + found.line()) + ": " + found.message());
          }
        }
      }
    }
    assertThat(warnings).isEmpty();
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

  @Test
  void theTablesOfKeywordsAreComplete() throws IOException {
    ManualPage actions = new ManualPage(DOCS.resolve("rules/actions.md"));
    ManualPage commands = new ManualPage(DOCS.resolve("rules/commands.md"));
    assertThat(actions.keywordsUnder("action")).hasSameElementsAs(Vocabulary.actions());
    assertThat(commands.keywordsUnder("command")).hasSameElementsAs(Vocabulary.commands());
    assertThat(commands.keywordsUnder("switch")).containsAll(Switch.keywords());
  }

  @Test
  void everyRelativeLinkLeadsSomewhere() throws IOException {
    List<String> broken = new ArrayList<>();
    for (ManualPage page : pages()) {
      for (ManualPage.Link link : page.links()) {
        if (!link.target().contains("://") && !exists(page, link)) {
          broken.add(page.place(link.line()) + ": " + link.target());
        }
      }
    }
    assertThat(pages()).flatMap(ManualPage::links).isNotEmpty();
    assertThat(broken).isEmpty();
  }

  @Test
  void theIndexListsEveryPage() throws IOException {
    ManualPage index = new ManualPage(DOCS.resolve("README.md"));
    assertThat(index.links().stream().map(link -> DOCS.resolve(link.target())).toList())
        .containsAll(
            docs().stream()
                .map(ManualPage::file)
                .filter(file -> !file.equals(index.file()))
                .toList());
  }

  private static boolean exists(ManualPage from, ManualPage.Link link) throws IOException {
    String[] parts = link.target().split("#", 2);
    Path file = parts[0].isEmpty() ? from.file() : from.file().resolveSibling(parts[0]);
    return Files.exists(file)
        && (parts.length == 1 || new ManualPage(file).anchors().contains(parts[1]));
  }

  private static List<ManualPage> pages() throws IOException {
    List<ManualPage> pages = docs();
    pages.add(new ManualPage(Path.of("../README.md")));
    return pages;
  }

  private static List<ManualPage> docs() throws IOException {
    List<ManualPage> pages = new ArrayList<>();
    try (Stream<Path> files = Files.walk(DOCS)) {
      for (Path file : files.filter(each -> each.toString().endsWith(".md")).sorted().toList()) {
        pages.add(new ManualPage(file));
      }
    }
    return pages;
  }
}
