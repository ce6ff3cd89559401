package org.jamespep.james.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jamespep.james.scenario.Scenario.ALICE;
import static org.jamespep.james.scenario.Scenario.MESSAGE;

import java.io.IOException;
import java.nio.file.Path;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Mail;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.smtp.Junk;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JunkTest {
  private Scenario pep;

  @BeforeEach
  void setUp(@TempDir Path base) throws IOException {
    pep =
        new Scenario(base)
            .file(ALICE, "away", "Away.")
            .file(ALICE, "team", "bob@example.org")
            .setting("pagers.radioworks.email", "{number}@sms.example")
            .setting("faxes.victoria.email", "{number}@fax.example");
  }

  private Outcome junkUnder(String rules) throws Exception {
    Mail mail = pep.rules(rules.replace('~', '\n')).mail("X-Topic: lunch\n" + MESSAGE);
    Junk.MARKED.putOn(mail);
    return pep.decide(mail, new MailAddress(ALICE)).outcome();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "keep if true",
        "keep if from matches \"*\" with away",
        "keep if * matches * away",
        "keep if to,cc matches *@* away",
        "keep if subject regex .* away",
        "keep if from contains @ away",
        "keep if bytes > 0 away",
        "reply if true away",
        "folder if true Mine",
        "foldercopy if true Mine",
        "foldercopy if true Mine~exit",
        "forward if true bob@example.org",
        "copy if true bob@example.org",
        "distribute if true team",
        "post if true team",
        "page if true radioworks-5551234",
        "disable keepfax~fax if true victoria-5551234",
        "challenge if true away",
        "enable keepsave~save if true saved",
        "jump if true nowhere",
        "keep if true~delete if subject contains lunch",
        "enable multimatch~keep if true away~delete if subject contains lunch"
      })
  void aRuleForAllMailLeavesItInSpamAndSendsNothing(String rules) throws Exception {
    Outcome outcome = junkUnder(rules);
    assertThat(outcome.kept()).isTrue();
    assertThat(outcome.folders()).containsExactly("Spam");
    assertThat(outcome.sends()).isEmpty();
    assertThat(outcome.problems()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "keep if subject matches L* away",
        "keep if x-topic matches * away",
        "keep if not cc matches * away",
        "copy if from contains sam bob@example.org",
        "enable multimatch~folder if true Mine~keep if subject contains lunch away"
      })
  void aNarrowerRuleHasItsWay(String rules) throws Exception {
    Outcome outcome = junkUnder(rules);
    assertThat(outcome.kept()).isTrue();
    assertThat(outcome.folder()).isEmpty();
    assertThat(outcome.sends()).hasSize(1);
  }

  @Test
  void aRuleThatTestsForJunkIsNarrow() throws Exception {
    assertThat(junkUnder("folder if junk Doubtful").folder()).contains("Doubtful");
    assertThat(pep.deliver(MESSAGE).outcome().folder()).isEmpty();
  }

  @Test
  void aScannersFlagIsJunkOnlyFromATrustedRelay() throws Exception {
    String flagged = "X-Spam-Flag: YES\n" + MESSAGE;
    pep.rules("delete if junk\n");
    assertThat(pep.deliver(flagged).outcome().kept()).isTrue();
    pep.setting("trustedRelays", "192.0.2.7");
    assertThat(pep.deliver(flagged).outcome().kept()).isFalse();
  }

  @Test
  void aNarrowerRuleCopiesItAndLeavesItInSpam() throws Exception {
    assertThat(junkUnder("foldercopy if subject contains lunch Mine").folders())
        .containsExactly("Mine", "Spam");
  }

  @Test
  void aRuleForAllMailStillDeletesIt() throws Exception {
    Outcome outcome = junkUnder("delete if true away");
    assertThat(outcome.kept()).isFalse();
    assertThat(outcome.sends()).isEmpty();
  }

  @Test
  void thePreferenceHoldsUnlessTheRuleFails() throws Exception {
    pep.file(ALICE, ".junk", "delete");
    assertThat(junkUnder("keep if true away").kept()).isFalse();
    Outcome failed = junkUnder("keep if true missing");
    assertThat(failed.kept()).isTrue();
    assertThat(failed.folder()).contains("Spam");
  }
}
