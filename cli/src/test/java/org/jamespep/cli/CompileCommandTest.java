package org.jamespep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jamespep.compiler.export.Export;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import picocli.CommandLine;

class CompileCommandTest {
  private static final Path RESOURCES = Path.of("src/test/resources/compile");

  private record Result(int status, String out, String err) {}

  @TempDir Path account;

  @Test
  void theManualsExampleIsAsPinned() throws IOException {
    Result result = compile(RESOURCES.resolve("mailrule"));
    String expected = Files.readString(RESOURCES.resolve("mailrule.xml"));

    assertThat(result.out().replace(RESOURCES + "/", "")).isEqualToNormalizingNewlines(expected);
    assertThat(result.status()).isZero();
    assertThat(Files.readString(Path.of("../docs/server/export.md")))
        .contains(Files.readString(RESOURCES.resolve("mailrule")), expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "keep if true;delte if true | mailrule:2:1 | unknown action",
        "jump if true {subject};@a | mailrule:1:14 | a label with a {reference}",
        "include gone | mailrule:1:9 | no rule file named",
        "include mailrule | mailrule:1:9 | circle",
        "include broken | broken:1:1 | unknown action",
        "keep if subject is \"a\u0007b\" | mailrule:1:22 | U+0007",
        "jump if to is a x;enable multimatch;@x;include spam1 | mailrule:4:9 | on or off",
        "enable {subject};include spam1 | mailrule:2:9 | on or off"
      })
  void whatCannotBeExportedIsRefusedWithItsPlace(String lines, String place, String cause)
      throws IOException {
    Files.writeString(account.resolve("broken"), "kep if true");

    Result result = compile(rules(lines));

    assertThat(result.err()).contains(place + ": error: ", cause);
    assertThat(result.out()).isEmpty();
    assertThat(result.status()).isOne();
  }

  @Test
  void tooLongARowOfProcessorsIsRefused() throws IOException {
    Result result = compile(rules("@a;".repeat(Export.MOST_PROCESSORS)));

    assertThat(result.err()).contains("mailrule:100:1: error: ", "stack");
    assertThat(result.status()).isOne();
  }

  @Test
  void aMissingFileIsNamed() {
    Result result = compile(account.resolve("gone"));

    assertThat(result.err()).contains("gone: cannot be read: there is no such file");
    assertThat(result.status()).isOne();
  }

  @ParameterizedTest
  @CsvSource({"--then,pep", "--then,ghost", "--name,error", "--name,a<b"})
  void aRouteThatWouldLoseMailIsRefused(String option, String name) throws IOException {
    Result result = compile(option, name, rules("keep if true"));

    assertThat(result.err()).contains(name);
    assertThat(result.out()).isEmpty();
    assertThat(result.status()).isEqualTo(2);
  }

  @Test
  void noLabelTakesTheNameOfAnotherProcessor() throws IOException {
    String xml = compile("--name", "in", "--then", "in-a", rules("@a;@A")).out();

    assertThat(xml.lines().filter(line -> line.startsWith("<processor ")))
        .map(line -> line.split("\"", -1)[1])
        .containsExactly("in", "in-a-2", "in-a-3");
    assertThat(xml).endsWith("<processor>in-a</processor>\n  </mailet>\n</processor>\n");
  }

  @Test
  void theShippedRulesExport() throws IOException {
    Result result = compile(rules("include spam1;include spam2;include mailinglist"));

    assertThat(result.err()).isEmpty();
    assertThat(result.out()).contains("<!-- spam1:", "<!-- mailinglist:");
  }

  private Path rules(String lines) throws IOException {
    return Files.write(account.resolve("mailrule"), List.of(lines.split(";", -1)));
  }

  private static Result compile(Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    int status =
        new CommandLine(new CompileCommand())
            .setOut(new PrintWriter(out, true))
            .setErr(new PrintWriter(err, true))
            .execute(Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
    return new Result(status, out.toString(), err.toString());
  }
}
