package org.jamespep.james.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jamespep.mailets.delivery.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ForwardingTest {
  @TempDir Path folder;

  private Scenario distributing(String rules, String members) throws IOException {
    return new Scenario(folder).rules(rules).file(Scenario.ALICE, "team", members);
  }

  @ParameterizedTest
  @CsvSource({
    "'',alice@example.test,true",
    "MAILER-DAEMON@example.net,ALICE@example.test,true",
    "'',bob@example.test,false",
    "'',alice@example.test.org,false",
    "sam@example.net,alice@example.test,false"
  })
  void onlyTheBounceOfOurOwnForwardIsKept(String sender, String quoted, boolean kept)
      throws Exception {
    Scenario pep = new Scenario(folder).rules("forward if true b@example.net").sender(sender);
    Outcome outcome = pep.deliver("Subject: Failed\n\nX-PEP-Loop: " + quoted + "\n").outcome();
    assertThat(outcome.kept()).isEqualTo(kept);
    assertThat(pep.sent()).hasSize(kept ? 0 : 1);
  }

  @ParameterizedTest
  @CsvSource({"24,false", "25,true"})
  void aLoopThatStripsOurHeaderEnds(int hops, boolean kept) throws Exception {
    Scenario pep = new Scenario(folder).rules("forward if true b@example.net");
    assertThat(pep.deliver("Received: by x\n".repeat(hops) + Scenario.MESSAGE).outcome().kept())
        .isEqualTo(kept);
  }

  @ParameterizedTest
  @CsvSource({"500,1", "501,0"})
  void distributesToFiveHundredAtMost(int count, int sent) throws Exception {
    String members =
        IntStream.range(0, count).mapToObj(i -> i + "@example.net\n").collect(Collectors.joining());
    Scenario pep = distributing("distribute if true team", members);
    assertThat(pep.deliver(Scenario.MESSAGE).outcome().kept()).isEqualTo(sent == 0);
    assertThat(pep.sent()).hasSize(sent);
  }

  @Test
  void aBadLineDuplicatesAndLoopsStopNobodyElse() throws Exception {
    Scenario pep =
        distributing(
            "distribute if true team",
            "# c\na@x.org\noops\nA <A@x.org>\nalice@example.test\nb@x.org\nc@x.org");
    Outcome outcome = pep.deliver("X-PEP-Loop: b@x.org\n" + Scenario.MESSAGE).outcome();
    assertThat(pep.sent().get(0).recipients()).containsExactly("a@x.org", "c@x.org");
    assertThat(outcome.problems().toString()).contains("team:3: \"oops\"", "through b@x.org");
    assertThat(outcome.kept()).isTrue();
  }

  @Test
  void distributeCarriesInsertedHeadersAndChangesTheSender() throws Exception {
    Scenario pep = distributing("insert if true X-A 1\ndistribute if true team t@x.org", "a@x.org");
    pep.deliver("From: Sam\n <s@x.org>\nReply-To: r@x.org\nSubject:  as  is\n\nFrom: body\n");
    assertThat(pep.sent().get(0).sender()).isEqualTo("t@x.org");
    assertThat(pep.sent().get(0).message().replace("\r\n", "|"))
        .isEqualTo(
            "X-PEP-Loop: alice@example.test|X-A: 1|From: t@x.org|X-Original-From: Sam <s@x.org>|"
                + "Subject:  as  is||From: body|");
  }
}
