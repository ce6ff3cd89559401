package org.jamespep.james;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.jamespep.james.server.Settings;
import org.jamespep.mailets.XmlParameters;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SettingsIndexTest {
  @Test
  void theOperatorsPageNamesEverySetting(@TempDir Path base) throws Exception {
    XmlParameters parameters = new XmlParameters(Map.of());
    Settings.read(parameters, base);
    String page = Files.readString(Path.of("../docs/settings.md"));

    assertThat(parameters.asked())
        .contains("accounts", "pagers", "maxHops")
        .filteredOn(name -> !page.contains("`" + name + "`"))
        .as("settings that docs/settings.md lacks")
        .isEmpty();
  }
}
