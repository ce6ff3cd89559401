package org.jamespep.james.server;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Map;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.site.Dialect;
import org.jamespep.matchers.site.Limit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
  private static final Path BASE = Path.of("james").toAbsolutePath();

  private static Settings read(Map<String, String> given) throws BadSyntax {
    return Settings.read(new XmlParameters(given), BASE);
  }

  @ParameterizedTest
  @CsvSource({
    "strikeWindow, 10 minutes",
    "blacklistTime, 1 hour",
    "holdDeleted, 2 weeks",
    "gatewayRetrySeconds, 90",
    "gatewayRetrySeconds, 2m",
    "dnsTimeout, 500 milliseconds"
  })
  void everyTimeHasTheSameSyntax(String name, String value) {
    assertThatCode(() -> read(Map.of(name, value))).doesNotThrowAnyException();
  }

  @ParameterizedTest
  @ValueSource(strings = {"2000", "2s", "2 seconds", "2000ms"})
  void aTimeThatIsALimitMayHaveAUnit(String value) throws BadSyntax {
    assertThat(read(Map.of("maxMatchingMillis", value)).limits().get(Limit.MATCHING_MILLIS))
        .isEqualTo(2000);
  }

  @Test
  void noParameterIsNeeded() throws BadSyntax {
    Settings settings = read(Map.of("onMailetException", "ignore"));

    assertThat(settings.accounts().of("al", "x.test")).contains(BASE.resolve("accounts/al@x.test"));
    assertThat(settings.limits().get(Limit.FORWARDS)).isEqualTo(3);
  }

  @Test
  void valuesAreRead() throws BadSyntax {
    Settings settings =
        read(
            Map.of(
                "maxForwardBytes",
                " 5M ",
                "timeZone",
                "europe/paris",
                "dialect",
                "Classic",
                "parents",
                "Kid@x.test = mum@x.test,\n tot@x.test=mum@x.test"));

    assertThat(settings.limits().get(Limit.FORWARD_BYTES)).isEqualTo(5 << 20);
    assertThat(settings.timeZone()).isEqualTo(ZoneId.of("Europe/Paris"));
    assertThat(settings.dialect()).isEqualTo(Dialect.CLASSIC);
    assertThat(settings.parents())
        .isEqualTo(Map.of("kid@x.test", "mum@x.test", "tot@x.test", "mum@x.test"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      acounts       | a/{user}      | did you mean "accounts"?
      accounts      | a/b           | must contain {user}
      globalFiles   | nowhere       | there is no folder
      globalFiles   | ''            | the path is missing
      timeZone      | Europe/Pari   | did you mean "Europe/Paris"?
      dialect       | old           | "old"
      trustedRelays | 10.0.0.0/33   | from 0 to 32
      parents       | kid@x.test    | child@domain=parent@domain
      parents       | kid=mum       | not one mail address
      parents       | k@x.test=a@x.test k@x.test=b@x.test | more than one parent
      maxForwards   | -1            | a whole number
      maxListBytes  | 999999999999G | a whole number
      """)
  void anErrorNamesTheParameter(String name, String value, String cause) {
    assertThatThrownBy(() -> read(Map.of(name, value)))
        .isInstanceOf(BadSyntax.class)
        .hasMessageContainingAll("<" + name + ">", cause);
  }
}
