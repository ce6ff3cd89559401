package org.jamespep.james;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jamespep.james.server.Settings;
import org.jamespep.james.settings.Setting;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.matchers.site.Limit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The manual's list of settings is made from the table, which has all that the server reads. */
class SettingsPageTest {
  private static final Path PAGE = Path.of("../docs/reference/settings.md");
  private static final String START = "<!-- SettingsPageTest makes the rest of this page. -->\n";

  @Test
  void theServerReadsExactlyTheSettingsInTheTable(@TempDir Path base) throws Exception {
    XmlParameters parameters = new XmlParameters(Map.of());
    Settings.read(parameters, base);
    assertThat(parameters.asked())
        .containsExactlyInAnyOrderElementsOf(
            Stream.concat(
                    Stream.of(Setting.values()).map(Setting::key),
                    Stream.of(Limit.values()).map(Limit::key))
                .toList());
  }

  @Test
  void thePageIsUpToDate() throws IOException {
    String page = Files.readString(PAGE);
    String wanted = page.substring(0, page.indexOf(START)) + START + tables();
    Path made = Files.writeString(Path.of("target/settings.md"), wanted);
    assertThat(page).as("copy %s over %s", made.toAbsolutePath(), PAGE).isEqualTo(wanted);
  }

  private static String tables() {
    StringBuilder text = new StringBuilder();
    for (Setting.Topic topic : Setting.Topic.values()) {
      text.append("\n## " + topic.title() + "\n\n| setting | default | meaning |\n|---|---|---|\n");
      Stream.of(Setting.values())
          .filter(setting -> setting.topic() == topic)
          .forEach(
              setting -> text.append(row(setting.key(), setting.defaultText(), setting.meaning())));
    }
    text.append("\n## Limits\n\n| setting | default | bounds |\n|---|---|---|\n");
    Stream.of(Limit.values())
        .forEach(limit -> text.append(row(limit.key(), amount(limit.standard()), limit.meaning())));
    return text.toString();
  }

  private static String row(String key, String standard, String meaning) {
    return "| `"
        + key
        + "` | "
        + (standard.isEmpty() ? "none" : "`" + standard + "`")
        + " | "
        + meaning
        + " |\n";
  }

  private static String amount(long number) {
    int power = Math.min(3, Long.numberOfTrailingZeros(number) / 10);
    return (number >> (10 * power)) + List.of("", "K", "M", "G").get(power);
  }
}
