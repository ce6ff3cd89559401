package org.jamespep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.jamespep.cli.Run.pep;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TestCommandTest {
  private static final ObjectMapper JSON = new ObjectMapper();

  @TempDir Path root;
  private Path account;
  private Path message;

  @BeforeEach
  void writeAMessage() throws IOException {
    account = Files.createDirectory(root.resolve("account"));
    message = mail("");
  }

  @Test
  void jsonHasTheAgreedFields() throws IOException {
    rules("score if true 3", "forward if subject is grüße {senderlocal}@example.org");
    JsonNode outcome = outcome();
    assertThat(outcome.get("message").asText()).isEqualTo(message.toString());
    JsonNode expected =
        JSON.readTree(
            """
        {"kept":false,"score":3,
         "actions":[{"action":"score","file":"mailrule","line":1,"args":["3"]},
                    {"action":"forward","file":"mailrule","line":2,"args":["ann@example.org"]}],
         "sends":[{"kind":"forward","to":["ann@example.org"]}],"problems":[]}""");
    expected
        .fieldNames()
        .forEachRemaining(
            name ->
                assertThat(outcome.get(name).toString()).isEqualTo(expected.get(name).toString()));
  }

  @Test
  void storedMailIsOnlyFiledAndFlagged() throws IOException {
    rules(
        "mark if true flagged",
        "copy if true bob@example.org and continue",
        "delete if infolder is Lists/News and flags contains seen and age > 30d");
    for (String arrived : List.of("31d", "2029-12-01")) {
      JsonNode old =
          outcome(
              "--folder=Lists.News",
              "--flags=read,work",
              "--arrived=" + arrived,
              "--now=2030-01-31");
      assertThat(old.get("folders")).hasToString("[\"Trash\"]");
      assertThat(old.get("flags"))
          .map(JsonNode::asText)
          .containsExactly("\\Flagged", "\\Seen", "work");
      assertThat(old.get("sends")).isEmpty();
      assertThat(old.get("kept").asBoolean()).isTrue();
    }
    assertThat(outcome("--folder=Lists/News", "--flags=read").get("folder").asText())
        .isEqualTo("Lists/News");
  }

  @Test
  void theDailyFileIsTriedOnStoredMailUnlessDeliveriesUseIt() throws IOException {
    String daily =
        "--rules=" + Files.writeString(account.resolve("mailrule.daily"), "delete if true\n");
    assertThat(outcome(daily).get("folder").asText()).isEqualTo("Trash");
    assertThat(outcome(daily, "--folder=Sent").get("changes").asBoolean()).isFalse();
    rules("include mailrule.daily");
    assertThat(outcome(daily).get("kept").asBoolean()).isFalse();
  }

  @Test
  void aSubAddressIsOfTheAccountBeforeItsPlus() throws IOException {
    rules("folder if username is alice to {subaddress}");
    assertThat(outcome("--recipient=alice+Shop@example.test").path("folder").asText())
        .isEqualTo("Shop");
  }

  @Test
  void aBadLineIsAProblemThatKeepsTheMessage() throws IOException {
    rules("kep if true", "delete if true");
    JsonNode outcome = outcome();
    assertThat(outcome.get("kept").asBoolean()).isTrue();
    assertThat(outcome.at("/problems/0/file").asText()).isEqualTo("mailrule");
    assertThat(outcome.at("/problems/0/line").asInt()).isEqualTo(1);
    assertThat(outcome.at("/problems/0/text").asText()).contains("kep");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      senderaddress | ann@a.test  | ''                                      | ''
      senderaddress | r@a.test    | Return-Path: <r@a.test>                 | ''
      senderaddress | ''          | Return-Path: <>                         | ''
      senderaddress | m@a.test    | From m@a.test Thu Jan  1 00:00:00 1998  | ''
      senderaddress | ''          | Return-Path: <r@a.test>                 | --sender=<>
      senderaddress | s@a.test    | Return-Path: <r@a.test>                 | --sender=s@a.test
      envelope-to   | bob@b.test  | ''                                      | ''
      envelope-to   | d@b.test    | Delivered-To: d@b.test                  | ''
      envelope-to   | f@b.test    | Delivered-To: d@b.test                  | --recipient=f@b.test
      ip            | 192.0.2.7   | Received: from a (a [192.0.2.7]) by b   | ''
      ip            | 192.0.2.9   | Received: from a (a [192.0.2.7]) by b   | --ip=192.0.2.9
      mailbox       | 77          | ''                                      | --mailbox-bytes=77
      """)
  void valuesComeFromFlagsOrElseTheMessage(String name, String value, String head, String flag)
      throws IOException {
    rules("append if true log \"[{" + name + "}]\"");
    mail(head.isEmpty() ? "" : head + "\n");
    JsonNode outcome = flag.isEmpty() ? outcome() : outcome(flag);
    assertThat(outcome.at("/actions/0/args/1").asText()).isEqualTo("[" + value + "]");
  }

  @Test
  void flagsChooseTheRulesTheGlobalFilesAndTheTime() throws IOException {
    rules("keep if true");
    Path global = Files.createDirectory(root.resolve("global"));
    Files.writeString(global.resolve("foes"), "*@a.test");
    Path other =
        Files.writeString(root.resolve("other"), "timeframe 0900-0959\ndelete if from is in foes");
    for (String zone : List.of("UTC", "Asia/Tokyo")) {
      JsonNode outcome =
          outcome(
              "--rules=" + other,
              "--global=" + global,
              "--now=2030-01-31T09:30:00Z",
              "--set=timeZone=" + zone);
      assertThat(outcome.get("kept").asBoolean()).as(zone).isEqualTo(!zone.equals("UTC"));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "--ip=nowhere,--ip",
    "--now=soon,--now",
    "--recipient=bob,--recipient",
    "--global=gone,--global",
    "--rules=gone,no such file",
    "--set=colour=red,colour"
  })
  void aWrongFlagIsNamedAndExitsWithTwo(String flag, String complaint) {
    Run run = pep("test", "--account", account, flag, message);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains(complaint);
    assertThat(run.out()).isEmpty();
  }

  @Test
  void aMissingMessageExitsWithTwoAndTheOthersAreStillRun() {
    Run run = pep("test", "--account", account, "--json", message, root.resolve("gone"), message);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.out().lines()).hasSize(2);
    assertThat(run.err()).contains("gone");
  }

  @Test
  void aDryRunChangesNoFile() throws IOException {
    Files.writeString(account.resolve("log"), "long enough to rotate\n");
    rules("enable logging", "cycle log 1 2", "append if true seen {from}", "save if true box");
    Map<Path, String> before = snapshot();
    JsonNode outcome = outcome();
    assertThat(outcome.findValuesAsText("action")).containsExactly("append", "save");
    assertThat(outcome.get("problems").size()).isZero();
    assertThat(snapshot()).isEqualTo(before);
  }

  @Test
  void eachMessageOfAnMboxOrOfStandardInputIsTested() throws IOException {
    rules("delete if subject is two");
    String one = "From a@a.test Thu Jan  1 00:00:00 1998\nSubject: one\n\nHello\n\n";
    String both = one + one.replace("one", "two");
    Path box = Files.writeString(root.resolve("box"), both);
    assertThat(pep("test", "--account", account, box).out().lines())
        .containsSubsequence(box + ":1: kept in the inbox", box + ":6: deleted");
    assertThat(piped(both).out().lines())
        .containsSubsequence("-:1: kept in the inbox", "-:6: deleted");
    assertThat(piped("Subject: two\n\nHello\n").out()).startsWith("-: deleted");
    assertThat(piped(one).out()).startsWith("-: kept");
    assertThat(piped("").status()).isEqualTo(2);

    Files.writeString(message, one);
    assertThat(outcome().get("message").asText()).isEqualTo(message.toString());
  }

  private Run piped(String input) {
    InputStream real = System.in;
    System.setIn(new ByteArrayInputStream(input.getBytes(UTF_8)));
    try {
      return pep("test", "--account", account, "-");
    } finally {
      System.setIn(real);
    }
  }

  @Test
  void rulesNeedNoAccountAndFindTheListsBesideThem() throws IOException {
    Files.writeString(account.resolve("foes"), "*@a.test\n");
    Path rules = Files.writeString(account.resolve("draft"), "delete if from is in foes\n");
    assertThat(pep("test", "--rules", rules, message).out()).startsWith(message + ": deleted");
    Run neither = pep("test", message);
    assertThat(neither.status()).isEqualTo(2);
    assertThat(neither.err()).contains("--account", "--rules");
  }

  @Test
  void aPersonIsToldTheReasonsOfShippedFilesAndAProgramEveryRule() throws IOException {
    rules(
        "jump if true on",
        "@on",
        "#: not for a file of one's own",
        "score if true 1",
        "include common",
        "include spam1");
    for (Run run :
        List.of(
            pep("test", "--account", account, message),
            pep("replay", account.resolve("mailrule"), message))) {
      assertThat(run.out())
          .contains(
              "mailrule:1: jump if true on",
              "mailrule:4: score if true 1",
              ": there is no date (score +2)")
          .doesNotContain("jump if not", "Spam");
    }
    assertThat(outcome().findValuesAsText("file")).contains("spam-begin");
    assertThat(pep("replay", "--json", account.resolve("mailrule"), message).out())
        .contains("jump if not");
  }

  private Map<Path, String> snapshot() throws IOException {
    Map<Path, String> files = new HashMap<>();
    try (Stream<Path> paths = Files.walk(root)) {
      for (Path path : paths.toList()) {
        files.put(path, Files.isDirectory(path) ? "" : Files.readString(path));
      }
    }
    return files;
  }

  private Path mail(String head) throws IOException {
    return Files.writeString(
        root.resolve("a.eml"),
        head + "From: Ann <ann@a.test>\nTo: bob@b.test\nSubject: Grüße\n\nHello\n");
  }

  private void rules(String... lines) throws IOException {
    Files.write(account.resolve("mailrule"), List.of(lines));
  }

  private JsonNode outcome(String... flags) throws IOException {
    Run run =
        pep(
            Stream.concat(
                    Stream.of("test", "--account", account, "--json", message), Stream.of(flags))
                .toArray());
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out().lines()).hasSize(1);
    return JSON.readTree(run.out());
  }
}
