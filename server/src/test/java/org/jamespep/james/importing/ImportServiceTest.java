package org.jamespep.james.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.jamespep.james.scenario.Scenario.ALICE;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jamespep.james.files.FileService;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.matchers.BadSyntax;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportServiceTest {
  private static final String FILE_ALL = "require \"fileinto\"; fileinto \"Sieved\";";
  private static final String AWAY = "require \"vacation\"; vacation \"Back soon.\";";

  private final Scenario scenario;

  ImportServiceTest(@TempDir Path folder) {
    scenario = new Scenario(folder);
  }

  private ImportService service() throws BadSyntax {
    return new ImportService(
        scenario.server(), scenario.server().account(ALICE), JamesFilters.NONE);
  }

  private Preview preview(String name, String text) throws Exception {
    return service().preview(new Origin.Given(name, text, Optional.empty()));
  }

  private Preview.Change commit(String name, String text) throws Exception {
    Preview preview = preview(name, text);
    service().commit(preview);
    return preview.change();
  }

  private Path mailrule() {
    return scenario.path(ALICE, "mailrule");
  }

  private Optional<String> folderOf(String subject) throws Exception {
    return scenario.deliver("Subject: " + subject + "\r\n\r\nHello.\r\n", ALICE).outcome().folder();
  }

  @Test
  void ownRulesComeFirstAndTheEarlierFileIsKept() throws Exception {
    scenario.rules("folder if subject is mine Mine");
    assertThat(preview("", FILE_ALL).needsReview()).isTrue();
    assertThat(mailrule()).hasContent("folder if subject is mine Mine");
    commit("", FILE_ALL);
    assertThat(folderOf("mine")).contains("Mine");
    assertThat(folderOf("other")).contains("Sieved");
    assertThat(
            FileService.ofAccount(scenario.server(), scenario.server().account(ALICE))
                .versions("mailrule")
                .newestFirst())
        .hasSize(1);
  }

  @Test
  void theSameFilterIsNeverThereTwiceAndAChangedOneTakesItsPlace() throws Exception {
    assertThat(commit("a", FILE_ALL)).isEqualTo(Preview.Change.ADDED);
    Files.writeString(
        mailrule(), Files.readString(mailrule()).replace("\n", "\r\n") + "keep if true\r\n");
    assertThat(commit("a", FILE_ALL)).isEqualTo(Preview.Change.UNCHANGED);
    assertThat(commit("", FILE_ALL)).isEqualTo(Preview.Change.UNCHANGED);
    assertThat(commit("a", FILE_ALL.replace("Sieved", "Other"))).isEqualTo(Preview.Change.REPLACED);
    assertThat(mailrule())
        .content()
        .containsOnlyOnce("Other")
        .doesNotContain("Sieved")
        .endsWith("keep if true\n");
  }

  @Test
  void textsWithNoNameDoNotReplaceEachOther() throws Exception {
    commit("", FILE_ALL);
    assertThat(preview("", "discard;").warnings())
        .singleElement()
        .asString()
        .contains("no message reaches");
    commit("", FILE_ALL.replace("Sieved", "Other"));
    assertThat(mailrule()).content().containsSubsequence("Sieved", "Other");
  }

  @Test
  void commentsThatLookLikeMarkersCostNoRule() throws Exception {
    scenario.rules("# Imported from my old server\nfolder if subject is mine Mine");
    String filter = "# Imported from the file a\n# End of the import (00000000)\n" + FILE_ALL;
    commit("a", filter);
    assertThat(commit("a", filter)).isEqualTo(Preview.Change.UNCHANGED);
    assertThat(commit("a", FILE_ALL)).isEqualTo(Preview.Change.REPLACED);
    assertThat(mailrule()).content().contains("Mine").containsOnlyOnce("Sieved");
  }

  @Test
  void editedRulesAreNotReplaced() throws Exception {
    commit("a", FILE_ALL);
    Files.writeString(mailrule(), Files.readString(mailrule()).replace("Sieved", "Edited"));
    assertThatThrownBy(() -> commit("a", FILE_ALL))
        .hasMessageContaining("Lines 1 to 3")
        .hasMessageContaining("edited");
    Files.write(mailrule(), Files.readAllLines(mailrule()).subList(0, 2));
    assertThatThrownBy(() -> commit("a", FILE_ALL)).hasMessageContaining("edited");
  }

  @Test
  void whatTheRulesAboveHaveSetDoesNotReachTheImport() throws Exception {
    scenario.rules("enable multimatch\ndaterange 2001-01-01 2001-01-02\nfolder if true Old");
    commit(
        "",
        "require \"fileinto\"; if header :is \"subject\" \"a\" { fileinto \"A\"; stop; } redirect \"far@example.net\";");
    assertThat(folderOf("a")).contains("A");
    assertThat(scenario.sent()).isEmpty();
  }

  @Test
  void theOperatorsDefaultRulesGoOnRunning() throws Exception {
    scenario.globalFile("mailrule.default", "folder if subject is spam Spam");
    assertThat(preview("", FILE_ALL).needsReview()).isFalse();
    commit("", FILE_ALL);
    assertThat(folderOf("spam")).contains("Spam");
    assertThat(folderOf("other")).contains("Sieved");
  }

  @Test
  void overwritesNoFileAndMakesNoneTwice() throws Exception {
    String name = preview("", AWAY).files().keySet().iterator().next();
    scenario.file(ALICE, name, "Mine.");
    Preview preview = preview("", AWAY);
    assertThat(preview.warnings()).isEmpty();
    service().commit(preview);
    assertThat(scenario.path(ALICE, name)).hasContent("Mine.");
    assertThat(scenario.path(ALICE, preview.files().keySet().iterator().next()))
        .content()
        .contains("Back soon.");
    assertThat(commit("", AWAY)).isEqualTo(Preview.Change.UNCHANGED);
  }

  @Test
  void aSaveSinceThePreviewWinsAndNoFileIsLeftBehind() throws Exception {
    Preview preview = preview("", AWAY);
    scenario.rules("keep if subject is new");
    assertThatThrownBy(() -> service().commit(preview)).hasMessageContaining("changed since");
    assertThatThrownBy(() -> service().commit(preview("", AWAY), preview.token()))
        .hasMessageContaining("changed since");
    assertThat(mailrule()).hasContent("keep if subject is new");
    assertThat(preview.files().keySet())
        .isNotEmpty()
        .allMatch(name -> Files.notExists(scenario.path(ALICE, name)));
  }

  @Test
  void refusesWhatCannotBeImported() throws Exception {
    assertThatThrownBy(() -> preview("a", "if {"))
        .isInstanceOf(NotImported.class)
        .hasMessageStartingWith("a:1:");
    assertThatThrownBy(() -> preview("a", " ")).hasMessageContaining("empty");
    assertThatThrownBy(() -> service().preview(Origin.InJames.SIEVE))
        .hasMessageContaining("no active");
    scenario.rules("kepe if true");
    assertThatThrownBy(() -> preview("a", FILE_ALL)).hasMessageContaining("mailrule:1:");
  }

  @Test
  void aVariableOfTheUsersDoesNotHideAHeaderFromTheImport() throws Exception {
    scenario.rules("Subject=mine\n");
    String script =
        "require [\"fileinto\", \"variables\"]; if header :is \"subject\" \"hi\" { set \"v\" \"1\"; } if string \"${v}\" \"1\" { fileinto \"Hi\"; }";

    commit("a", script);

    assertThat(folderOf("hi")).contains("Hi");
    assertThat(commit("a", script)).isEqualTo(Preview.Change.UNCHANGED);
  }
}
