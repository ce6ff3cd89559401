package org.jamespep.james.importing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jamespep.james.scenario.Scenario.ALICE;

import java.nio.file.Path;
import java.util.List;
import org.jamespep.compiler.importing.jmap.JmapFilter;
import org.jamespep.james.scenario.Scenario;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What James 3.9 has beyond filing. {@code ImportIT} compares filing with James itself. */
class JmapImportTest {
  private static final List<String> NONE = List.of();
  private static final JmapFilter.Action REJECT =
      new JmapFilter.Action(NONE, NONE, NONE, NONE, true, NONE, true);

  private final Scenario scenario;

  JmapImportTest(@TempDir Path folder) {
    scenario = new Scenario(folder);
  }

  private static JmapFilter filter(
      String field, String comparator, String value, JmapFilter.Action action) {
    return new JmapFilter(
        "On " + value, true, List.of(new JmapFilter.Criterion(field, comparator, value)), action);
  }

  private static JmapFilter.Action file(String folder, List<String> flags, String keyword) {
    return new JmapFilter.Action(List.of(folder), NONE, flags, List.of(keyword), false, NONE, true);
  }

  private static JmapFilter.Action forward(String to, boolean keepsCopy) {
    return new JmapFilter.Action(NONE, NONE, NONE, NONE, false, List.of(to), keepsCopy);
  }

  private Preview commit(JmapFilter... filters) throws Exception {
    JamesFilters james =
        new JamesFilters() {
          @Override
          public List<JmapFilter> jmapFilters(String login) {
            return List.of(filters);
          }
        };
    var service = new ImportService(scenario.server(), scenario.server().account(ALICE), james);
    Preview preview = service.preview(Origin.InJames.JMAP);
    service.commit(preview);
    return preview;
  }

  private Scenario.Result deliver(String headers) throws Exception {
    return scenario.deliver(headers + "\r\n\r\nHello.\r\n", ALICE);
  }

  private boolean isKept(String headers) throws Exception {
    return !deliver(headers).mail().getRecipients().isEmpty();
  }

  @Test
  void flagsAddUpButTheLastFolderAndKeywordsWin() throws Exception {
    Preview preview =
        commit(
            filter("subject", "contains", "1", file("One", List.of("\\Seen"), "one")),
            filter("subject", "contains", "2", file("Lists.Two", List.of("\\Flagged"), "two")));
    assertThat(preview.needsReview()).isFalse();
    Scenario.Result both = deliver("Subject: 1 2");
    assertThat(both.outcome().folder()).contains("Lists/Two");
    assertThat(Scenario.namesOf(Scenario.flagsFor(both.mail(), ALICE)).strip().split(" ", -1))
        .containsExactlyInAnyOrder("\\Seen", "\\Flagged", "two");
    assertThat(scenario.stored()).isEmpty();
  }

  @Test
  void aRejectUndoesAnEarlierFolderButNotAnEarlierForward() throws Exception {
    commit(
        filter("subject", "contains", "1", file("One", NONE, "one")),
        filter("subject", "contains", "1", forward("first@example.net", true)),
        filter("subject", "contains", "2", REJECT),
        filter("subject", "contains", "1", forward("second@example.net", false)));
    assertThat(isKept("Subject: 1 2")).isFalse();
    assertThat(scenario.sent())
        .flatMap(Scenario.Sent::recipients)
        .containsExactly("first@example.net");
    assertThat(isKept("Subject: 1")).isFalse();
    assertThat(scenario.sent())
        .flatMap(Scenario.Sent::recipients)
        .endsWith("first@example.net", "second@example.net");
    assertThat(scenario.stored()).isEmpty();
  }

  @Test
  void aNegatedRejectSparesAllThatJamesSpares() throws Exception {
    commit(filter("to", "not-exactly-equals", "a@example.org", REJECT));
    assertThat(isKept("To: b@example.org, Ann <A@example.org>")).isTrue();
    assertThat(isKept("To: b@example.org\r\nTo: a@example.org")).isTrue();
    assertThat(isKept("To: \"a@example.org\" <b@example.org>")).isTrue();
    assertThat(isKept("To: aa@example.org")).isFalse();
  }

  @Test
  void anyHeaderIsTestedWithItsCaseAndAsItWasSent() throws Exception {
    commit(filter("header:Score", "start-with", "High (", REJECT));
    assertThat(isKept("Score: low\r\nScore: High (9)")).isFalse();
    assertThat(isKept("Score: high (9)")).isTrue();
    assertThat(isKept("Score: =?utf-8?q?High_(9)?=")).isTrue();
  }

  @Test
  void whatIsUnknownOrInexactDropsNothing() throws Exception {
    Preview preview =
        commit(
            filter("sentDate", "isOlderThan", "2d", forward("old@example.net", false)),
            filter("from", "start-with", "bob", REJECT),
            filter("subject", "contains", "1", REJECT));
    assertThat(preview.imported().isWhole()).isFalse();
    assertThat(isKept("From: Bob <bob@example.org>\r\nSubject: 1")).isTrue();
    assertThat(scenario.sent()).isEmpty();
  }
}
