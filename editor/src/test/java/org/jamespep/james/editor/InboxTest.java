package org.jamespep.james.editor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jamespep.james.editor.EditorSite.PASSWORD;
import static org.jamespep.james.scenario.Scenario.ALICE;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jamespep.james.editor.EditorSite.Answer;
import org.jamespep.james.scenario.MemoryMailstore;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.james.server.Mailstore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InboxTest {
  private static final Instant THEN = Instant.parse("2024-03-01T00:00:00Z");
  private static final String SAM = "From: Sam Smith <Sam@sender.example>";
  private static final String KIM = "From: kim@other.example";
  private static final String FILE_SAM = "folder if fromaddress is sam@sender.example Sam\n";
  private static final String DROP_SAM = "delete if fromaddress is sam@sender.example\n";

  private Scenario scenario;
  private MemoryMailstore store;
  private EditorSite site;

  @BeforeEach
  void start(@TempDir Path base) throws Exception {
    Files.createDirectories(base.resolve("accounts"));
    scenario = new Scenario(base);
    store = scenario.mailstore();
    site = new EditorSite(scenario, false);
    site.enter(ALICE, PASSWORD);
  }

  @AfterEach
  void stop() {
    site.close();
  }

  private void add(int count, String headers, String... flags) {
    for (int i = 0; i < count; i++) {
      MemoryMailstore.MemoryFolder inbox = store.folder(ALICE, "INBOX");
      inbox.add(headers + "\nSubject: m" + (inbox.lastUid() + 1) + "\n\nHello.\n", THEN, flags);
    }
  }

  private JsonNode post(String route, Map<String, ?> body) throws Exception {
    Answer answer = site.api("POST", "inbox/" + route, body);
    assertThat(answer.status()).as(answer.response().body()).isEqualTo(200);
    return answer.json();
  }

  private JsonNode matches(String text) throws Exception {
    return post("matches", Map.of("text", text));
  }

  private JsonNode ended(JsonNode begun) throws Exception {
    JsonNode run = begun;
    while (run.get("state").asText().endsWith("ing")) {
      run = site.get("inbox/run?id=" + run.get("id").asText()).json();
    }
    return run;
  }

  private JsonNode apply(String text, JsonNode found) throws Exception {
    return ended(
        post(
            "apply", Map.of("text", text, "first", found.get("first"), "last", found.get("last"))));
  }

  private JsonNode losses(String name, String text) throws Exception {
    return post("losses", Map.of("files", List.of(Map.of("name", name, "text", text))));
  }

  private List<String> suggested(String field) throws Exception {
    return site.get("inbox/suggestions").json().get("suggestions").findValuesAsText(field);
  }

  @Test
  void listsEveryMessageOnceAcrossGapsAndReadsNoBody() throws Exception {
    assertThat(post("latest", Map.of()).get("messages")).isEmpty();
    add(3000, KIM);
    add(1, SAM + "\nList-Id: \"Llamas <3\" <Llamas.example.org>");
    add(1, KIM, "\\Deleted");
    for (long uid = 700; uid < 2990; uid++) {
      store.folder(ALICE, "INBOX").expunge(uid);
    }
    JsonNode page = post("latest", Map.of());
    assertThat(page.at("/messages/0").toString())
        .contains("\"sam@sender.example\"", "\"Sam Smith\"", "\"llamas.example.org\"", "m3001");
    List<String> subjects = new ArrayList<>(page.findValuesAsText("subject"));
    while (page.get("more").asBoolean()) {
      page = post("latest", Map.of("before", page.get("first")));
      subjects.addAll(page.findValuesAsText("subject"));
    }
    assertThat(subjects).hasSize(699 + 12).doesNotHaveDuplicates().endsWith("m2", "m1");
    assertThat(store.bodiesRead()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      keep if from contains sam                                       | 3 | 0 | 0
      folder if from contains sam Sam                                 | 3 | 3 | 0
      folder if from contains sam inbox                               | 3 | 0 | 0
      mark if from contains sam read                                  | 3 | 2 | 0
      mark if from contains sam read; folder if from contains sam Sam | 3 | 3 | 0
      foldercopy if from contains sam Copies                          | 3 | 2 | 0
      delete if from contains sam                                     | 3 | 3 | 3
      folder if from contains sam trash                               | 3 | 3 | 3
      forward if from contains sam x@example.org                      | 3 | 0 | 0
      delete if from contains nobody                                  | 0 | 0 | 0
      """)
  void theNumberShownIsTheNumberChanged(String lines, int matched, int changed, int trashed)
      throws Exception {
    add(2, SAM);
    add(1, SAM, "\\Seen");
    add(1, SAM, "\\Deleted");
    add(2, KIM);
    store.folder(ALICE, "INBOX").copyTo(Mailstore.Uids.of(1), store.folder(ALICE, "Copies"));
    String text = lines.replace("; ", "\n");
    JsonNode found = matches(text);
    assertThat(Stream.of("matched", "changed", "trashed").map(name -> found.get(name).asInt()))
        .containsExactly(matched, changed, trashed);
    assertThat(found.get("messages")).hasSize(matched);
    add(1, SAM);
    List<String> before = store.contents(ALICE);

    JsonNode run = apply(text, found);
    assertThat(run.get("changed").asInt()).isEqualTo(changed);
    assertThat(scenario.sent()).isEmpty();
    assertThat(site.get("inbox/runs").json().get("runs")).hasSize(Math.min(changed, 1));
    ended(post("undo", Map.of("id", run.get("id"))));
    assertThat(store.contents(ALICE)).isEqualTo(before);
  }

  @Test
  void aLargeInboxIsSearchedInPartsAndOnlyWhatWasSearchedIsChanged() throws Exception {
    add(5100, SAM);
    JsonNode found = matches(FILE_SAM);
    int read = found.get("read").asInt();
    assertThat(found.get("more").asBoolean()).isTrue();
    assertThat(found.get("messages").size()).isLessThanOrEqualTo(20);
    assertThat(
            post("matches", Map.of("text", FILE_SAM, "before", found.get("first")))
                .get("last")
                .asInt())
        .isEqualTo(5100 - read);
    assertThat(apply(FILE_SAM, found).get("changed").asInt()).isEqualTo(read);
    assertThat(store.folder(ALICE, "INBOX").count()).isEqualTo(5100 - read);
  }

  @Test
  void copiesToALargeFolderAreNotCounted() throws Exception {
    add(2001, SAM);
    store.folder(ALICE, "INBOX").moveTo(new Mailstore.Uids(1, 2001), store.folder(ALICE, "Big"));
    add(1, SAM);
    assertThat(matches("foldercopy if true Big").get("unknown").asInt()).isEqualTo(1);
  }

  @Test
  void refusesBadRequestsAndOtherUsersRuns() throws Exception {
    add(1, SAM);
    assertThat(site.api("POST", "inbox/matches", Map.of("text", "fodler")).status()).isEqualTo(422);
    assertThat(site.api("POST", "inbox/apply", Map.of("text", FILE_SAM)).status()).isEqualTo(400);
    assertThat(site.api("POST", "inbox/latest", Map.of("before", -1)).status()).isEqualTo(400);
    assertThat(site.api("POST", "inbox/losses", Map.of("files", "x")).status()).isEqualTo(400);
    assertThat(site.api("POST", "inbox/undo", Map.of("id", "no/such")).status()).isEqualTo(404);
    JsonNode id = apply(FILE_SAM, matches(FILE_SAM)).get("id");
    site.enter("bob@example.test", PASSWORD);
    assertThat(site.api("POST", "inbox/undo", Map.of("id", id)).status()).isEqualTo(404);
    assertThat(store.contents(ALICE)).containsExactly("Sam: m1");
  }

  @Test
  void anEditorWithNoStoredMailSaysSoAndStillSaves() throws Exception {
    try (var plain = new EditorSite(scenario, false, false)) {
      plain.enter(ALICE, PASSWORD);
      assertThat(plain.get("inbox/suggestions").status()).isEqualTo(501);
      assertThat(plain.save("mailrule", DROP_SAM).status()).isEqualTo(200);
    }
  }

  @Test
  void findsMailThatOnlyTheNewRulesLose() throws Exception {
    add(2, SAM);
    add(60, KIM);
    assertThat(losses("mailrule", DROP_SAM).findValuesAsText("subject"))
        .containsExactly("m2", "m1");
    for (String harmless :
        List.of(FILE_SAM + DROP_SAM, DROP_SAM + "fodler\n", "forward if true x@example.org")) {
      assertThat(losses("mailrule", harmless).get("lost").asInt()).as(harmless).isZero();
    }
    site.save("mailrule", DROP_SAM);
    assertThat(losses("mailrule", DROP_SAM + "# More\n").get("lost").asInt()).isZero();
    assertThat(losses("mailrule", "delete if true").get("lost").asInt()).isEqualTo(60);
    assertThat(store.bodiesRead()).isZero();
  }

  @Test
  void aListOrAnIncludedFileCanLoseMailToo() throws Exception {
    add(2, SAM);
    add(1, KIM);
    site.save("foes", "nobody@example.org\n");
    site.save("more", "");
    assertThat(site.save("mailrule", "delete if fromaddress is in foes\ninclude more\n").status())
        .isEqualTo(200);
    assertThat(losses("foes", "*@other.example\n").findValuesAsText("subject"))
        .containsExactly("m3");
    assertThat(losses("more", DROP_SAM).get("lost").asInt()).isEqualTo(2);
    assertThat(scenario.deliver(Scenario.MESSAGE).outcome().kept()).isTrue();
  }

  @Test
  void aTrialReadsUnsavedFiles() throws Exception {
    Answer tried =
        site.api(
            "POST",
            "try",
            Map.of(
                "rules",
                "include more\n",
                "message",
                Scenario.MESSAGE,
                "files",
                List.of(
                    Map.of("name", "more", "text", "reply if fromaddress is in friends away\n"),
                    Map.of("name", "friends", "text", "*@sender.example\n"),
                    Map.of("name", "away", "text", "Subject: Away\n\nBack soon.\n"))));
    assertThat(tried.json().at("/results/0/after/problems")).isEmpty();
    assertThat(tried.at("/results/0/after/sends/0/kind")).isEqualTo("reply");
    assertThat(tried.json().at("/results/0/before/sends")).isEmpty();
  }

  @Test
  void suggestsTheBusiestSourcesThatNoRuleFiles() throws Exception {
    add(3, SAM);
    add(2, KIM);
    add(2, SAM + "\nList-Id: <llamas.example.org>");
    add(2, KIM + "\nList-Id: <llamas.example.org>");
    add(9, "From: " + ALICE);
    add(9, "From: undisclosed");
    store.folder(ALICE, "Lists/llamas");
    store.folder(ALICE, "Trash/Sam Smith");
    assertThat(suggested("value")).containsExactly("llamas.example.org", "sam@sender.example");
    assertThat(suggested("folder")).containsExactly("Lists/llamas", "Sam Smith");
    site.save("mailrule", "folder if list-id contains llamas L\nmark if true flagged\n");
    assertThat(suggested("value")).containsExactly("sam@sender.example");
    site.save("mailrule", "keep if fromaddress is sam@sender.example\nkeep if true\n");
    assertThat(suggested("value")).isEmpty();
    site.save("mailrule", "keep if true\n");
    assertThat(suggested("value")).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      From: "#Shop.com/{subject} 50%*" <a@shop.example>                        | Shop com subject 50
      From: =?UTF-8?Q?Zo=C3=AB=0A=E2=80=AE?= <a@shop.example>                  | Zoë
      From: Trash <a@shop.example>                                             | A at shop example
      From: inbox <a@shop.example>                                             | A at shop example
      From: Shop <a@shop.example>; List-Id: 0a1b2c3d4e5f6a7b <1234567.example> | Shop
      List-Id: Llama lovers <llamas.example.org>                               | Llama lovers
      List-Id: <spam.example.org>                                              | Sorted
      """)
  void aFolderIsNamedInPlainWords(String headers, String folder) throws Exception {
    add(3, headers.replace("; ", "\n"));
    assertThat(suggested("folder")).containsExactly(folder);
  }
}
