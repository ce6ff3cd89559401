package org.jamespep.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.jamespep.cli.Run.pep;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CheckCommandTest {
  private static final Path RESOURCES = Path.of("src/test/resources");

  @TempDir Path account;

  /** After a deliberate change, copy target/check.expected over the one in the resources. */
  @Test
  void eachKindOfWarningIsShownWithItsPlaceAndNoneFailsTheCheck() throws IOException {
    Path folder = RESOURCES.resolve("check");
    Run run = pep("check", folder);
    String shown = run.out().replace(folder + "/", "");
    Files.writeString(Files.createDirectories(Path.of("target")).resolve("check.expected"), shown);
    assertThat(shown)
        .isEqualToNormalizingNewlines(Files.readString(RESOURCES.resolve("check.expected")));
    assertThat(run.status()).isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "enable multimatch;keep if true;delete if to is a;delete if to is a",
        "include multi;keep if true;delete if to is a",
        "timeframe Wk 0900-1700;keep if true;timeframe;delete if true",
        "daterange 2030-01-01 2030-01-02;keep if to is a;exit;daterange;keep if to is a",
        "enable multimatch;timeframe Sa -;disable multimatch;timeframe;keep if true;exit",
        "jump if to is a X;keep if true;@x;delete if true",
        "jump if true {subject};@a;keep if true;@b;delete if true",
        "jump if cc is b x;keep if to is a;@x;delete if to is a",
        "keep if not true;keep if to is a;keep if to is not a",
        "keep if score > 5;score if to is a 9;keep if score > 5",
        "keep if v is 1;V=1;keep if v is 1",
        "keep if from is in seen;append if true seen {fromaddress}",
        "keep if from is in a.seen;append if true {senderlocal}.seen x",
        "N=mul;M={N}ti;keep if from is in {M};keep if from is in d-{senderdomain};keep if from is in l-%Y",
        "N=gone;N=multi;keep if from is in {N}",
        "save if to is a mail-%Y;save if true {senderdomain}/mail",
        "dialect classic;keep if received contains a",
        "keep if received*,received(1),#received,header:scor contains a",
        "keep if to,cc,bcc,date,sender,thread-topic,envelope-id,x-score,organization,rx1,list-id is a",
        "Scor=1;keep if scor is {scor}",
        "keep if subject contains ***SPAM***;keep if subject begins *SPAM*;keep if x-spam-level is *",
        "keep if subject contains \"5*\";keep if subject is \"why?\";keep if from matches *@a.test",
        "keep if bytes > -1.5;keep if lines > {tocount};keep if subject regex \"[x-{to}]{1,3}\""
      })
  void aSoundFileGetsNoWarning(String lines) throws IOException {
    write("multi", "enable multimatch");
    Path rules = write("mailrule", lines);
    assertThat(pep("check", rules).out().strip()).isEqualTo(rules + ": ok");
  }

  @Test
  void anErrorFailsTheCheckAndTheOtherFilesAreStillChecked() throws IOException {
    Run run =
        pep(
            "check",
            write("bad", "keep if subject is *a;kep if true"),
            account.resolve("gone"),
            write("good", "keep if true"));
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.out()).containsSubsequence("bad:1:20: warning", "bad:2:1: error", "good: ok");
    assertThat(run.err()).contains("gone: cannot be read: there is no such file");
  }

  @Test
  void aSlipAmongTheKnownSendersIsFound() throws IOException {
    Path list = write("mailrule.known", "a@example.org;b@example.org, c@example.org");
    write("mailrule", "move if not known to Screener");
    assertThat(pep("check", account).out())
        .contains("warning: mailrule.known:2: expected one address");
    assertThat(pep("check", list).out())
        .contains("known:2:1: error: expected one")
        .doesNotContain("known:1:");
  }

  @Test
  void anIncludedFileIsReadInTheLightOfTheMailrule() throws IOException {
    Path part = write("part", "keep if true;keep if from is in seen");
    assertThat(pep("check", part).out()).contains("no message reaches", "no list named");
    write("mailrule", "enable multimatch;append if true seen x;include part");
    assertThat(pep("check", part).out()).contains("part: ok");
  }

  @Test
  void flagsSayWhereFilesAreAndWhatIsSet(@TempDir Path other) throws IOException {
    Path rules = write("mailrule", "keep if received is in relays");
    Files.writeString(other.resolve("relays"), "a");
    assertThat(pep("check", rules).out()).contains("received*", "no list named");
    for (String flag : List.of("--account", "--global")) {
      assertThat(pep("check", flag, other, "--set", "dialect=classic", rules).out())
          .contains(": ok");
      assertThat(pep("check", flag, other.resolve("gone"), rules).status()).isEqualTo(2);
    }
  }

  @Test
  void everyMistakeOfALargeFileIsFound() throws IOException {
    Files.write(
        account.resolve("mailrule"),
        IntStream.range(0, 5000)
            .boxed()
            .flatMap(i -> List.of("jump if to is a" + i + " gone" + i, "@label" + i).stream())
            .toList());
    assertThat(
            pep("check", account).out().lines().filter(line -> line.contains("no label")).count())
        .isEqualTo(5000);
  }

  @Test
  void theEncodingAndOrdinaryMailAreChecked() throws IOException {
    Path rules =
        Files.writeString(
            account.resolve("mailrule"),
            "delete if subject does not contain é\ndelete if not to contains me@example.org\n",
            ISO_8859_1);
    assertThat(pep("check", rules).out())
        .contains("not UTF-8", "mailrule:1:1: warning: this rule would drop most")
        .doesNotContain("mailrule:2");
  }

  private Path write(String name, String lines) throws IOException {
    return Files.writeString(account.resolve(name), lines.replace(';', '\n'));
  }
}
