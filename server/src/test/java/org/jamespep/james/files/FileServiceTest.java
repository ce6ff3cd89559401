package org.jamespep.james.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.jamespep.james.scenario.Scenario.ALICE;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jamespep.james.disk.DiskFolder;
import org.jamespep.james.scenario.Scenario;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FileServiceTest {
  private Scenario pep;

  @BeforeEach
  void setUp(@TempDir Path folder) throws Exception {
    pep = new Scenario(folder).rules("");
  }

  private FileService files() throws Exception {
    return FileService.ofAccount(pep.server(), pep.server().account(ALICE));
  }

  private static Optional<byte[]> text(String text) {
    return Optional.of(text.getBytes(UTF_8));
  }

  private static List<String> versions(FileService files, String name) throws IOException {
    List<String> texts = new ArrayList<>();
    for (Versions.Version version : files.versions(name).newestFirst()) {
      texts.add(files.versions(name).text(Long.toString(version.id())).orElseThrow());
    }
    return texts;
  }

  @ParameterizedTest
  @CsvSource({
    "more, RULES, false, true",
    "gone, RULES, false, true",
    "mailrule.bob, RULES, false, true",
    "a.pep, RULES, true, true",
    "base, RULES, true, true",
    "patterns, LIST, false, false",
    "mailrule.shared, LIST, false, false",
    "team, LIST, false, true",
    "members, LIST, false, true",
    "away, REPLY, false, false",
    "notes, TEXT, false, false",
    "mail.pep, SAVED, false, false"
  })
  void aFileIsKnownByItsUse(String name, FileKind kind, boolean presumed, boolean comments)
      throws Exception {
    pep.rules("include more\ninclude gone\nreply if from is in patterns away")
        .file(ALICE, "more", "distribute if true team\npost if true members")
        .file(ALICE, "mailrule.default", "include base")
        .file(ALICE, "mail.pep", "From a@b.example Wed Mar  6 12:30:00 2024\n");
    FileRole role = files().roles().of(name);
    assertThat(List.of(role.kind(), role.isPresumed(), role.hasComments()))
        .isEqualTo(List.of(kind, presumed, comments));
  }

  @Test
  void bothWaysToChangeAFileKeepItsEarlierVersions() throws Exception {
    FileService files = files();
    files.change("notes", text("one"));
    files.change("notes", text("two"));
    files.change("notes", text("two"));
    assertThat(files.changeIfStill("notes", FileService.versionOf(text("one")), text("late")))
        .isFalse();
    assertThat(files.changeIfStill("notes", FileService.versionOf(text("two")), text("three")))
        .isTrue();
    files.change("notes", Optional.empty());
    assertThat(files.exists("notes")).isFalse();
    assertThat(versions(files, "notes")).containsExactly("three", "two", "one");
  }

  @Test
  void aGlobalFileKeepsItsVersionsAndStaysRules() throws Exception {
    pep.globalFile("house", "keep if true");
    FileService files =
        FileService.ofGlobalFiles(
            pep.server(), pep.server().settings().globalFiles().map(DiskFolder::trusting));
    assertThat(files.roles().of("house")).isEqualTo(FileRole.RULES);
    files.change("house", text("delete if true"));
    assertThat(versions(files, "house")).containsExactly("keep if true");
    assertThat(pep.server().settings().globalFiles().orElseThrow().resolve(".pep/versions"))
        .doesNotExist();
  }

  @Test
  void savedMailAndLargeFilesAreDeletedWithNoVersion() throws Exception {
    pep.file(ALICE, "mail", "From a@b.example Wed Mar  6 12:30:00 2024\n")
        .file(ALICE, "large", "x".repeat(Versions.MAX_BYTES + 1));
    for (String name : List.of("mail", "large")) {
      files().change(name, Optional.empty());
      assertThat(pep.path(ALICE, name)).doesNotExist();
      assertThat(versions(files(), name)).isEmpty();
    }
  }

  @Test
  void aFullAccountCanBeRepairedThoughNoVersionFits() throws Exception {
    String old = "x".repeat(5000);
    pep.setting("maxAccountBytes", "2000").file(ALICE, "notes", old);
    FileService files = files();
    assertThatThrownBy(
            () -> files.changeIfStill("notes", FileService.versionOf(text(old)), text("short")))
        .hasMessageContaining("maxAccountBytes");
    assertThat(pep.path(ALICE, "notes")).hasContent(old);
    files.change("notes", text("short"));
    assertThat(pep.path(ALICE, "notes")).hasContent("short");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "/a", "a/", "a//b", "..", "a/../b", "./a", "a\\b", "a\nb"})
  void aNameThatLeavesTheFolderIsInvalid(String name) {
    assertThat(FileService.isValidName(name)).isFalse();
  }

  @Test
  void theHistoryOfDeletedFilesKeepsToATenthOfTheCap() throws Exception {
    pep.setting("maxAccountBytes", "1m");
    for (int i = 0; i < 40; i++) {
      files().change("note" + i, text("x"));
      files().changeIfStill("note" + i, FileService.versionOf(text("x")), Optional.empty());
    }
    assertThat(pep.path(ALICE, ".pep/versions").toFile().list()).hasSize((1 << 20) / 10 / 4096);
    assertThat(versions(files(), "note39")).containsExactly("x");
  }

  @Test
  void aFullAccountDeletesWithoutHistory() throws Exception {
    pep.setting("maxAccountBytes", "2000")
        .file(ALICE, "big", "x".repeat(5000))
        .file(ALICE, "note", "x");
    files().changeIfStill("note", FileService.versionOf(text("x")), Optional.empty());
    assertThat(pep.path(ALICE, "note")).doesNotExist();
    assertThat(pep.path(ALICE, ".pep/versions")).doesNotExist();
  }
}
