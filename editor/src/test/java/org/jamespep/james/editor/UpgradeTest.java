package org.jamespep.james.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jamespep.james.scenario.Scenario.ALICE;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jamespep.james.scenario.ReleasedData;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class UpgradeTest {
  @Test
  void showsTheActivityAndEarlierTextsThatTheFirstReleaseStored(@TempDir Path base)
      throws Exception {
    ReleasedData.copy(Path.of("../server/src/test/resources/released/0.1.0"), base);
    try (EditorSite site = new EditorSite(ReleasedData.scenario(base), false)) {
      site.enter(ALICE, EditorSite.PASSWORD);

      assertThat(site.get("activity").json().findValuesAsText("fate")).hasSize(12);
      List<String> texts = new ArrayList<>();
      for (String id : site.get("versions?name=mailrule").json().findValuesAsText("id")) {
        texts.add(site.get("version?name=mailrule&id=" + id).at("/text"));
      }
      assertThat(texts)
          .containsExactly(
              "# second version, café\nfolder if true \"Old\"\n",
              "# first version\nkeep if true\n");
    }
  }
}
