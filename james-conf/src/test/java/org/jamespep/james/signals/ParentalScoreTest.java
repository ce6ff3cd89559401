package org.jamespep.james.signals;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.Guice;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.mailet.Mail;
import org.apache.mailet.base.test.FakeMailContext;
import org.apache.mailet.base.test.FakeMailetConfig;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.matchers.scope.Arrival;
import org.jamespep.matchers.site.CurrentSite;
import org.jamespep.matchers.text.TextFile;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ParentalScoreTest {
  private Scenario scenario;

  @BeforeEach
  void setUp(@TempDir Path base) {
    scenario = new Scenario(base);
  }

  private ParentalScore mailet(String parameter, String value) throws Exception {
    CurrentSite site = new CurrentSite(Guice.createInjector());
    site.offer(scenario.server());
    ParentalScore mailet = new ParentalScore(site);
    mailet.init(
        FakeMailetConfig.builder()
            .mailetContext(FakeMailContext.defaultContext())
            .setProperty(parameter, value)
            .build());
    return mailet;
  }

  /** As a user's rules see it. */
  private String marked(ParentalScore mailet, String message) throws Exception {
    Mail mail = scenario.mail(message);
    mailet.service(mail);
    return Arrival.of(mail, scenario.server()).message().headers("x-parental-score").stream()
        .map(header -> header.text().value())
        .collect(Collectors.joining(","));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          Subject: Essex~~Sussex sextant | ''
          Subject: SEX~~sex, sex | 1
          Subject: =?utf-8?b?c2V4?=~~hi | 1
          Content-Transfer-Encoding: base64~~aG90IGxsYW1hcw== | 10
          Subject: hot~~llamas | ''
          Content-Type: text/html~~h<b>ot</b><p>llamas | 10
          Content-Type: text/html~~<a href="http://a.b&#97;d.example/x">hi</a> | 100
          A: b~~see www.BAD.example. | 100
          A: b~~https://good.example@bad.example/ | 100
          A: b~~https://bad.example@good.example/ http://notbad.example | ''
          A: b~~http://bad.example.org/ | ''
          X-Parental-Score: 500~~hi | ''
          X-Parental-Score: 0~~sex | 1
          """)
  void scoresWholeWordsAndLinks(String message, String score) throws Exception {
    scenario.globalFile("parental.words", "1 sex\n10 Hot llamas\n100 link:bad.example\n");
    assertThat(marked(mailet("threshold", "0"), message.replace('~', '\n'))).isEqualTo(score);
  }

  @Test
  void marksOverOneHundredByTheListAsItIsNow() throws Exception {
    ParentalScore mailet = mailet("list", "mine");
    assertThat(marked(mailet, Scenario.MESSAGE)).isEmpty();
    scenario.globalFile("mine", "100 lunch");
    assertThat(marked(mailet, Scenario.MESSAGE)).isEmpty();
    scenario.globalFile("mine", "100 lunch\n1 friday");
    assertThat(marked(mailet, Scenario.MESSAGE)).isEqualTo("101");
  }

  @Test
  void reportsBadLinesAndUsesTheRest() {
    List<String> problems = new ArrayList<>();
    List<String> lines = List.of("# note", "lunch", "5 link:a/b", "5 lun*", "7 lunch", "-2 free");
    WeightedWords words = new WeightedWords("mine", lines, problems::add);
    assertThat(problems)
        .map(text -> text.substring(0, 7))
        .containsExactly("mine:2:", "mine:3:", "mine:4:");
    assertThat(words.score(List.of("free lunch"), Set.of())).isEqualTo(5);
  }

  @Test
  void theShippedListIsSound() throws Exception {
    List<String> problems = new ArrayList<>();
    try (InputStream in = scenario.server().globalFiles().open("parental.words")) {
      WeightedWords words =
          new WeightedWords("shipped", TextFile.lines(in.readAllBytes()), problems::add);
      assertThat(words.score(List.of("Adults only: erotic films"), Set.of())).isGreaterThan(100);
    }
    assertThat(problems).isEmpty();
  }

  @Test
  void refusesABadThreshold() {
    assertThatThrownBy(() -> mailet("threshold", "high")).hasMessageContaining("threshold");
  }
}
