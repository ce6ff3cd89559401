package org.jamespep.james.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.jamespep.compiler.dryrun.Trial;
import org.jamespep.james.files.FileService;
import org.jamespep.james.server.PepServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrialTest {
  private static final String PARTS =
      """
      Content-Type: multipart/mixed; boundary=b

      --b

      Dear Alice
      --b
      Content-Type: text/html

      <p>Dear Alice
      --b
      Content-Type: application/pdf; name=a.pdf

      1
      --b
      Content-Type: application/zip; name=b.zip

      2
      --b--
      """;

  @TempDir Path base;

  private Trial trial(String rules, String message) throws Exception {
    PepServer server = new Scenario(base).alias("a2@example.test").server();
    Trial trial =
        new Trial(
            server,
            server.account(Scenario.ALICE),
            FileService.compile("mailrule", rules.getBytes(UTF_8), server.limits()));
    trial.add(message.getBytes(UTF_8));
    return trial;
  }

  @ParameterizedTest
  @CsvSource({
    "filename does not match *.pdf,true",
    "size > 5,true",
    "mimetype is text/html,false",
    "filename matches *,false"
  })
  void aMessageWithoutItsTextIsLost(String test, boolean lost) throws Exception {
    assertThat(trial("deletepart if " + test, PARTS).losesMail()).isEqualTo(lost);
  }

  @Test
  void theReplacedPartsAreNamed() throws Exception {
    assertThat(trial("deletepart if filename does not match *.pdf", PARTS).results().toString())
        .contains("would replace the message's text (text/plain)", "the file \"b.zip\"")
        .doesNotContain("a.pdf");
  }

  @Test
  void theSuggestedLineTakesOnlyTheOtherFiles() throws Exception {
    Trial trial = trial("deletepart if filename regex \"^(?!.*\\.pdf$)\"", PARTS);
    assertThat(trial.results().toString()).contains("b.zip").doesNotContain("a.pdf", "'s text");
  }

  @ParameterizedTest
  @CsvSource({
    "'Received: by x for <A2@example.test>; today\nTo: alice@example.test',true",
    "'Received: by x for <alice@example.test>; today\nTo: a2@example.test',false",
    "Delivered-To: a2@example.test,true",
    "'Delivered-To: alice@example.test\nTo: bob@example.org\nCc: A <a2@example.test>',true",
    "'Received: by x for nobody; today\nTo: bob@example.org',false"
  })
  void aMessageIsTriedWithTheAddressThatItCameTo(String headers, boolean lost) throws Exception {
    assertThat(
            trial("delete if envelope-to is not alice@example.test", headers + "\n\nHi")
                .losesMail())
        .isEqualTo(lost);
  }
}
