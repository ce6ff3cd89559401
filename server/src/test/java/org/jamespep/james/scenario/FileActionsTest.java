package org.jamespep.james.scenario;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.jamespep.mailets.delivery.Outcome;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileActionsTest {
  private static final String MIXED =
      """
      Content-Type: multipart/mixed; boundary=b

      --b

      intro
      --b
      Content-Disposition: attachment; filename="../one"
      Content-Transfer-Encoding: base64

      Zmlyc3Q=
      --b
      Content-Type: text/plain; name=two
      Content-Transfer-Encoding: quoted-printable

      l=61st
      --b--
      """;

  @TempDir Path folder;
  private Scenario scenario;
  private Path file;

  @BeforeEach
  void setUp() {
    scenario = new Scenario(folder);
    file = scenario.path(Scenario.ALICE, "out");
  }

  @ParameterizedTest
  @CsvSource({"'', first, false", "dialect classic, last, false", "enable keepsave, first, true"})
  void msaveDecodesOnePart(String command, String saved, boolean kept) throws Exception {
    scenario.rules(command + "\nmsave if true out").file(Scenario.ALICE, "out", "older and longer");
    assertThat(scenario.deliver(MIXED).outcome().kept()).isEqualTo(kept);
    assertThat(file).content().isEqualTo(saved);
  }

  @ParameterizedTest
  @CsvSource({"'', false", "enable keepsave, true"})
  void bsaveDecodesNothing(String command, boolean kept) throws Exception {
    scenario.rules(command + "\nbsave if true out").file(Scenario.ALICE, "out", "older and longer");
    Outcome outcome = scenario.deliver("Content-Transfer-Encoding: base64\n\nZmlyc3Q=\n").outcome();
    assertThat(outcome.kept()).isEqualTo(kept);
    assertThat(file).content().isEqualTo("Zmlyc3Q=\r\n");
  }

  @ParameterizedTest
  @ValueSource(strings = {"save", "bsave", "msave", "archive", "append"})
  void everyActionIsConfined(String action) throws Exception {
    Path outside = Files.createDirectory(folder.resolve("outside"));
    scenario.file(Scenario.ALICE, "more", "");
    Files.createSymbolicLink(file.resolveSibling("door"), outside);
    Files.createSymbolicLink(file.resolveSibling("link"), outside.resolve("x"));
    for (String name :
        List.of(
            "../../outside/x",
            "door/x",
            "link",
            "mailrule",
            "./MailRule.all",
            "more",
            ".quota",
            ".pep/x",
            "missing/x")) {
      String rest = action.equals("append") ? " text" : "";
      scenario.rules(
          "include more\n%s if true \"%s\"%s\ndelete if true".formatted(action, name, rest));
      Outcome outcome = scenario.deliver(MIXED).outcome();
      assertThat(outcome.kept()).as(name).isTrue();
      assertThat(outcome.effects()).as(name).isEmpty();
      assertThat(outcome.problems().get(0).text()).startsWith("cannot " + action);
    }
    assertThat(outside).isEmptyDirectory();
  }

  @Test
  void archiveAddsTheWholeMessageEachTime() throws Exception {
    scenario.rules("archive if true out\narchive if true out");
    assertThat(scenario.deliver(Scenario.MESSAGE).outcome().problems()).isEmpty();

    try (ZipFile zip = new ZipFile(file.toFile())) {
      assertThat(zip.stream().map(ZipEntry::getName)).hasSize(2).doesNotHaveDuplicates();
      for (ZipEntry entry : zip.stream().toList()) {
        assertThat(zip.getInputStream(entry))
            .hasBinaryContent(Scenario.MESSAGE.replace("\n", "\r\n").getBytes(UTF_8));
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"text", "cut short", "bad directory"})
  void archiveLeavesADamagedFileAlone(String damage) throws Exception {
    scenario.rules("archive if true out\ndelete if true").deliver(Scenario.MESSAGE);
    String zip = Files.readString(file, ISO_8859_1);
    byte[] damaged =
        (switch (damage) {
              case "cut short" -> zip.substring(0, zip.length() - 1);
              case "bad directory" -> zip.replace("PK\1\2", "PK\1\3");
              default -> "My notes";
            })
            .getBytes(ISO_8859_1);
    Files.write(file, damaged);

    Outcome outcome = scenario.deliver(Scenario.MESSAGE).outcome();
    assertThat(outcome.kept()).isTrue();
    assertThat(outcome.problems().get(0).text()).contains("out is not a ZIP file");
    assertThat(file).hasBinaryContent(damaged);
  }
}
