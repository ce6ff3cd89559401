package org.jamespep.james.admin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.jamespep.james.scenario.Scenario.ALICE;

import java.nio.file.Path;
import org.jamespep.james.scenario.Scenario;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spark.HaltException;

class FolderTest {
  private Scenario pep;
  private Folder folder;

  @BeforeEach
  void setUp(@TempDir Path base) throws Exception {
    pep = new Scenario(base).rules("include more\nkeep if ip is in iplist nets\n");
    folder = Folder.of(pep.server(), pep.server().account(ALICE));
  }

  @Test
  void aWriteAndADeletionKeepTheEarlierVersions() throws Exception {
    folder.write("mailrule", "keep if true".getBytes(UTF_8), false);
    folder.delete("mailrule");
    assertThat(pep.path(ALICE, "mailrule")).doesNotExist();
    assertThat(folder.files().versions("mailrule").newestFirst()).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"mailrule", "mailrule.bob", "more", "a.pep"})
  void rulesWithAnErrorAreRefused(String name) {
    assertThatThrownBy(() -> folder.write(name, "kep if true".getBytes(UTF_8), false))
        .isInstanceOfSatisfying(
            HaltException.class, halt -> assertThat(halt.body()).contains(name + ":1:1: error"));
  }

  @Test
  void aListWithABadLineIsSaved() throws Exception {
    folder.write("nets", "nonsense".getBytes(UTF_8), false);
    assertThat(pep.path(ALICE, "nets")).hasContent("nonsense");
  }
}
