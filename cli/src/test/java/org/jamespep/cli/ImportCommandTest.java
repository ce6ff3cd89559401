package org.jamespep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImportCommandTest {
  @TempDir Path folder;

  private Run imported(String script, Object... more) throws IOException {
    Path file = Files.writeString(folder.resolve("main.sieve"), script);
    return Run.pep(
        Stream.concat(Stream.of("import", file, "--out", folder.resolve("out")), Stream.of(more))
            .toArray());
  }

  private String rules() throws IOException {
    return Files.readString(folder.resolve("out/mailrule"))
        .replace("enable allheaders\n", "")
        .stripLeading();
  }

  @Test
  void keepsTheOrderTheCommentsAndTheNames() throws IOException {
    Run run =
        imported(
            """
        require "fileinto";
        # rule:[Orders]
        if allof (header :contains "from" "@shop.example", header :contains "subject" ["order", "receipt"]) {
          fileinto "Orders";
          stop;
        }

        /* Two folders */
        if exists "list-id" { fileinto "Lists"; fileinto "All"; }
        elsif size :over 1 { discard; }
        if false { discard; }
        """);

    assertThat(rules())
        .isEqualTo(
            """
        # Orders
        move if from contains "@shop.example" and subject contains "order" or "receipt" to "Orders"

        # Two folders
        foldercopy if list-id exists to "Lists"
        move if list-id exists to "All" and continue
        delete if list-id does not exist and size > 1 and continue
        # Never acts:
        #   if false
        #   discard;
        """);
    assertThat(run.err()).isEmpty();
    assertThat(run.status()).isZero();
  }

  @Test
  void whatIsLeftOutIsACommentAndSparesItsMailFromLaterRules() throws IOException {
    Run run =
        imported(
            """
        if allof (exists "x-a", spamtest "0") { stop; }
        if exists "x-b" { discard; }
        """);

    assertThat(rules())
        .contains(
            "# Not imported, from line 1: PEP has no test like spamtest",
            "#   if allof (exists \"x-a\", spamtest \"0\")",
            "delete if x-b exists and x-a does not exist");
    assertThat(run.err())
        .contains(
            "main.sieve:1: left out: PEP has no test like spamtest",
            "main.sieve:2: left out: this passes over the mail that line 1, which is left out,");
    assertThat(run.status()).isEqualTo(3);
  }

  @Test
  void anIncludeIsReadFromTheSameFolderOnly() throws IOException {
    Files.writeString(
        folder.resolve("more.sieve"), "if exists \"x-a\" { return; } fileinto \"More\";");
    Path elsewhere = Files.createDirectories(folder.resolve("inner")).resolve("main.sieve");

    assertThat(imported("include \"more\";").status()).isZero();
    assertThat(rules()).contains("to \"More\"");
    assertThat(
            Run.pep(
                    "import",
                    Files.writeString(elsewhere, "include \"../more\";"),
                    "--out",
                    folder.resolve("other"))
                .err())
        .contains("was not found beside this one");
  }

  @Test
  void aLongListBecomesAFileThatReplacesNoOther() throws IOException {
    Files.writeString(
        Files.createDirectories(folder.resolve("out")).resolve("list-subject"), "mine\n");
    Files.writeString(folder.resolve("out/mailrule"), "keep if true\n");

    imported(
        IntStream.range(0, 13)
            .mapToObj(i -> "\"#" + i + "\"")
            .collect(
                Collectors.joining(",", "if header :contains \"subject\" [", "] { discard; }")));

    assertThat(rules()).isEqualTo("delete if subject is in \"list-subject-2\"\n");
    assertThat(folder.resolve("out/list-subject-2")).content().startsWith("*\\#0*\n");
    assertThat(folder.resolve("out/list-subject")).hasContent("mine");
    assertThat(folder.resolve("out/mailrule.before-import")).hasContent("keep if true");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "fileinto \"A\"|1:13: error: expected a semicolon",
        "if true { keep;|1:9: error: this block is never closed",
        "keep; }|1:7: error: expected a command here",
        "fileinto 'A';|1:10: error: did not expect this character",
        "fileinto \"A;|1:10: error: this quote is never closed",
        "if anyof (true true;|1:20: error: expected a comma or a closing bracket",
        "if size :over 99999999999G {}|1:15: error: this number is too large",
        "/* keep;|1:1: error: this comment is never closed"
      })
  void aScriptThatDoesNotParseIsPointedAtAndWritesNothing(String script, String error)
      throws IOException {
    Run run = imported(script);

    assertThat(run.err()).contains("main.sieve:" + error);
    assertThat(run.status()).isEqualTo(1);
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void anUnknownFormatIsAUsageError() throws IOException {
    assertThat(imported("keep;", "--from", "outlook").status()).isEqualTo(2);
  }
}
