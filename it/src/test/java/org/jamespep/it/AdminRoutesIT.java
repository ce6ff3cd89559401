package org.jamespep.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import org.jamespep.cli.sandbox.Sandbox;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedJames.class)
class AdminRoutesIT {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
  private static final String BROKEN = "keep if from contians x\n";

  private Sandbox james;
  private User user;
  private String account;

  @BeforeEach
  void meet(Sandbox sandbox, User newUser) {
    james = sandbox;
    user = newUser;
    account = "accounts/" + user.address();
  }

  /** The status, a space and the body. */
  private String call(String method, String path, String body, String type) throws Exception {
    var request =
        HttpRequest.newBuilder(
                URI.create("http://127.0.0.1:" + james.ports().admin() + "/pep/" + path))
            .header("Content-Type", type)
            .method(method, HttpRequest.BodyPublishers.ofString(body))
            .build();
    HttpResponse<String> response = HTTP.send(request, HttpResponse.BodyHandlers.ofString());
    return response.statusCode() + " " + response.body();
  }

  private String call(String method, String path, String body) throws Exception {
    return call(method, path, body, "text/plain");
  }

  private String get(String path) throws Exception {
    return call("GET", path, "");
  }

  @Test
  void aWrittenFileIsListedReadObeyedAndDeleted() throws Exception {
    String rules = "delete if subject is offer\n# Grüße\n";
    assertThat(call("PUT", account + "/files/mailrule", rules)).startsWith("204");
    assertThat(get(account + "/files/mailrule")).isEqualTo("200 " + rules);
    user.receive("offer");
    assertThat(user.stored()).isEmpty();
    assertThat(get(account + "/files")).contains("\"name\":\"mailrule\"").doesNotContain(".pep");
    assertThat(call("DELETE", account + "/files/mailrule", "")).startsWith("204");
    assertThat(get(account + "/files/mailrule"))
        .startsWith("404")
        .contains("\"type\":\"notFound\"");
  }

  @Test
  void brokenRulesAndFormsAreRefusedAndTheOldFileStays() throws Exception {
    user.rules("include more");
    for (String name : List.of("mailrule", "more", "a.pep", "other?asRules")) {
      assertThat(call("PUT", account + "/files/" + name, BROKEN))
          .startsWith("400")
          .contains(":1:14: error", "contians");
    }
    assertThat(
            call(
                "PUT",
                account + "/files/mailrule",
                "keep if true",
                "application/x-www-form-urlencoded"))
        .startsWith("400");
    assertThat(user.file("mailrule")).hasContent("include more");
    assertThat(call("PUT", account + "/files/friends", "a@example.org\n")).startsWith("204");
    assertThat(call("POST", account + "/check/mailrule", BROKEN))
        .startsWith("200")
        .contains("\"column\":14", "\"error\"");
    assertThat(get(account + "/check/mailrule")).startsWith("200").contains("\"warning\"", "more");
  }

  @Test
  void droppedMailIsHeldWithNoSettingAndPepRestoresIt() throws Exception {
    user.rules("delete if true");
    user.receive("Wanted after all");
    assertThat(user.stored()).isEmpty();
    Admin admin = new Admin(james);
    String listed = admin.pep(0, "held", "list", user.address());
    assertThat(listed).hasLineCount(1).contains("<" + user.sender() + "> Wanted after all");

    String id = listed.substring(0, listed.indexOf(' '));
    assertThat(admin.pep(1, "held", "restore", user.address(), id, id))
        .contains("Restored " + id, "No such message is held");
    james.drain();
    assertThat(user.stored()).containsExactly("INBOX: Wanted after all");
    assertThat(get("held/" + user.address())).isEqualTo("200 []");
  }

  @Test
  void aTrialStopsRulesThatWouldHaveLostRecentMail() throws Exception {
    user.receive("older");
    user.receive("newer");
    String path = account + "/files/mailrule?trial";
    assertThat(call("PUT", path, "delete if subject is older\n"))
        .startsWith("409")
        .contains("\"saved\":false", "\"lost\":true", "\"lost\":false");
    assertThat(user.file("mailrule")).doesNotExist();

    assertThat(call("PUT", path + "=1", "delete if subject is older\nfolder if true News\n"))
        .startsWith("200")
        .contains("\"saved\":true", "kept in News");
    assertThat(user.file("mailrule")).content().contains("News");
    assertThat(user.stored()).containsExactly("INBOX: older", "INBOX: newer");

    assertThat(call("PUT", path, BROKEN)).startsWith("400").contains("contians");
    for (String bad :
        List.of(
            path + "=51",
            path + "=x",
            account + "/files/friends?trial",
            "global/files/mailrule?trial")) {
      assertThat(call("PUT", bad, "keep if true\n")).as(bad).startsWith("400");
    }
  }

  @Test
  void namesStayInsideTheirFolder() throws Exception {
    for (String name :
        List.of(
            "..%2Fout", "a%2F..%2F..%2Fout", ".pep/state", ".PEP/state", "a%5Cb", "missing/list")) {
      assertThat(call("PUT", account + "/files/" + name, "x")).as(name).startsWith("400");
    }
    assertThat(user.file("../out")).doesNotExist();
    assertThat(get(account + "/files/.pep/lock")).startsWith("400");
    assertThat(call("DELETE", account + "/files/.pep/lock", "")).startsWith("400");
    assertThat(get("accounts/nobody@example.test/files")).startsWith("404");
    assertThat(get("accounts/nobody/files")).startsWith("400");
  }

  @Test
  void aDryRunChangesAndSendsNothing() throws Exception {
    user.rules(
        "enable multimatch",
        "save if true kept",
        "forward if subject is hello \"" + user.elsewhere() + "\"");
    String path = account + "/dry-run?sender=" + user.sender();
    assertThat(call("POST", path + "&trace", user.message("hello", "Hi")))
        .startsWith("200")
        .contains("\"kept\":false", "\"kind\":\"forward\"", "\"values\":[\"hello\"]");
    james.drain();
    assertThat(user.sent()).isEmpty();
    assertThat(user.stored()).isEmpty();
    assertThat(user.file("").toFile().list()).containsExactly("mailrule");
    assertThat(call("POST", path + "&ip=x", "Subject: a\n\n")).startsWith("400");
    assertThat(call("POST", path + "&rules=missing", "Subject: a\n\n")).startsWith("404");
  }

  @Test
  void globalFilesAreWrittenCheckedAndTried() throws Exception {
    String path = "global/files/" + user.name();
    assertThat(call("PUT", path + "?asRules", "score if true +7\n")).startsWith("204");
    assertThat(call("PUT", path, BROKEN)).startsWith("400");
    assertThat(get("global/files")).contains(user.name());
    assertThat(call("POST", account + "/dry-run?sender=&rules=" + user.name(), "Subject: a\n\n"))
        .contains("\"score\":7");
    assertThat(call("DELETE", path, "")).startsWith("204");
    assertThat(james.layout().global().resolve(user.name())).doesNotExist();
  }

  @Test
  void filtersAreWrittenCheckedAndTried() throws Exception {
    String path = "filters/files/lists." + user.name();
    assertThat(call("PUT", path, "a phrase\n")).startsWith("204");
    assertThat(get(path)).isEqualTo("200 a phrase\n");
    assertThat(call("DELETE", path, "")).startsWith("204");
    assertThat(call("PUT", "filters/files/rules.MailRules", "Subject: IF (((\n"))
        .startsWith("400")
        .contains("rules.MailRules:1:");
    assertThat(call("POST", "filters/dry-run?sender=" + user.sender(), user.message("hello", "Hi")))
        .startsWith("200")
        .contains("\"reply\":250");
  }

  @Test
  void aChunkedBodyNeverEmptiesAFile() throws Exception {
    call("PUT", account + "/files/mailrule", "keep if true\n");
    var chunked =
        HttpRequest.newBuilder(
                URI.create(
                    "http://127.0.0.1:"
                        + james.ports().admin()
                        + "/pep/"
                        + account
                        + "/files/mailrule"))
            .version(HttpClient.Version.HTTP_1_1)
            .PUT(
                HttpRequest.BodyPublishers.ofInputStream(
                    () -> new ByteArrayInputStream("keep if true\n".getBytes(UTF_8))))
            .build();

    HTTP.send(chunked, HttpResponse.BodyHandlers.discarding());

    assertThat(get(account + "/files/mailrule")).isEqualTo("200 keep if true\n");
  }
}
