package org.jamespep.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.jamespep.cli.sandbox.Sandbox;
import org.jamespep.cli.sandbox.Setup;
import org.jamespep.cli.sandbox.SmtpSession;
import org.jamespep.james.postgres.LocalPostgres;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.ValueSource;

/** What becomes of an account when James's user is deleted or renamed, in both stores. */
@ParameterizedClass
@ValueSource(strings = {"disk", "postgres"})
class AccountsIT {
  private static LocalPostgres postgres;
  private static String database;
  private static Sandbox james;
  private static Admin admin;

  private final User user;
  private final String account;
  private final boolean inDatabase;

  AccountsIT(String store) {
    inDatabase = store.equals("postgres");
    user = User.create(james);
    account = "/pep/accounts/" + user.address();
  }

  @BeforeParameterizedClassInvocation
  static void start(String store) throws IOException {
    Setup setup =
        SharedJames.setup("accounts-" + store)
            .withEditor()
            .pepParameter("holdDeleted", "7d")
            .pepParameter("storeRetry", "500ms");
    if (store.equals("postgres")) {
      postgres = new LocalPostgres();
      postgres.requireTls();
      database = postgres.newDatabase();
      // The class is named as the driver's manual has it, though the JAR has it under another name.
      setup
          .pepParameter(
              "database",
              postgres.url(database)
                  + "?ssl=true&sslmode=require&sslfactory=org.postgresql.ssl.NonValidatingFactory")
          .pepParameter("databaseUser", LocalPostgres.USER)
          .pepParameter("databasePassword", LocalPostgres.PASSWORD);
    } else {
      setup.pepParameter("accounts", "not/yet/{domain}/{user}");
    }
    james = Sandbox.start(setup);
    admin = new Admin(james);
  }

  @AfterParameterizedClassInvocation
  static void stop() throws IOException {
    if (james != null) {
      james.close();
    }
    if (postgres != null) {
      postgres.close();
    }
  }

  private void rules(String text) throws Exception {
    admin.ok("PUT", account + "/files/mailrule", text + "\n");
  }

  private List<String> stored(String state) throws Exception {
    return admin.ok("GET", "/pep/accounts?state=" + state).findValuesAsText("account").stream()
        .filter(name -> name.matches(user.name() + "[@,].*"))
        .toList();
  }

  private void createAgain() throws Exception {
    admin.ok(
        "PUT",
        "/users/" + user.address(),
        "{\"password\":\"" + james.password(user.address()) + "\"}");
  }

  @Test
  void theNextHolderOfANameGetsNothingOfTheLastOnes() throws Exception {
    var editor = new EditorSession(james);
    editor.logIn(user.address(), james.password(user.address()));
    assertThat(
            editor.saveRules(
                "save if subject is old private\nforward if true " + user.elsewhere() + "\n"))
        .isEqualTo(200);
    user.receive("old");

    admin.ok("DELETE", "/users/" + user.address());
    createAgain();
    assertThat(editor.saveRules("delete if true\n")).isEqualTo(401);
    assertThat(admin.ok("GET", account + "/files")).isEmpty();
    user.receive("new");
    assertThat(user.stored()).containsExactly("INBOX: new");
    editor.logIn(user.address(), james.password(user.address()));
    assertThat(editor.send("GET", "activity", Map.of()).body())
        .contains("held")
        .doesNotContain("\"old\"");

    assertThat(admin.pep(0, "accounts", "restore", stored("aside").get(0)))
        .contains("Restored as " + user.address());
    assertThat(admin.send("GET", account + "/files/private").body()).contains("Subject: old");
    user.receive("again");
    assertThat(user.onlySent().message().text()).contains("Subject: again");
  }

  @Test
  void aRenamedUserKeepsRulesLinksAndFrozenMail() throws Exception {
    admin.ok("PUT", account + "/files/ask", "Please answer.\n");
    rules(
        "challenge if subject is frozen ask\nstorepart if mimetype is text/csv\nfolder if true Filed");
    user.receive("frozen");
    user.receiveRaw("Content-Type: text/csv\r\n" + user.message("stored", "a,b"));
    rules("folder if true Filed");
    String link = user.onlyMessage().text().replaceAll("(?s).*(http://\\S+).*", "$1");
    user.receive("first");
    User renamed = User.create(james);
    admin.ok(
        "POST", "/users/" + user.address() + "/rename/" + renamed.address() + "?action=rename");

    assertThat(stored("active")).isEmpty();
    renamed.receive("second");
    james.deliver(
        user.sender(),
        List.of(user.onlySent().message().parse().getHeader("From", ",")),
        user.message("yes", "Me").getBytes(UTF_8));
    assertThat(renamed.stored())
        .containsExactly("Filed: stored", "Filed: first", "Filed: second", "Filed: frozen");
    assertThat(
            HttpClient.newHttpClient()
                .send(
                    HttpRequest.newBuilder(URI.create(link)).build(),
                    HttpResponse.BodyHandlers.ofString())
                .body())
        .startsWith("a,b");
  }

  @Test
  void aRenameNeverDisplacesAnotherUsersRules() throws Exception {
    User other = User.create(james);
    user.receive("makes the inbox");
    rules("folder if true Mine");
    admin.ok(
        "PUT", "/pep/accounts/" + other.address() + "/files/mailrule", "folder if true Theirs\n");
    admin.ok("POST", "/users/" + user.address() + "/rename/" + other.address() + "?action=rename");
    other.receive("next");

    assertThat(other.stored()).contains("Theirs: next");
    assertThat(admin.pep(1, "accounts", "rename", user.address(), other.address()))
        .contains("files of its own");
    assertThat(stored("active")).containsExactly(user.address());
  }

  @Test
  void noUserIsDeletedOrRenamedWhileTheStoreIsAway() throws Exception {
    Assumptions.assumeTrue(inDatabase, "this stops a database");
    rules("keep if true");
    User other = User.create(james);
    postgres.stop();
    try {
      awaitStore(false);
      assertThat(admin.send("DELETE", "/users/" + user.address()).statusCode()).isEqualTo(503);
      assertThat(
              admin
                  .send(
                      "POST",
                      "/users/" + user.address() + "/rename/" + other.address() + "?action=rename")
                  .statusCode())
          .isEqualTo(503);
      assertThat(admin.send("HEAD", "/users/" + user.address()).statusCode()).isEqualTo(200);

      // A deletion that WebAdmin does not see is made up for once the store is back.
      admin.ok("PUT", "/users/" + user.address() + "/mailboxes/INBOX");
      admin.ok("DELETE", "/users/" + user.address() + "/mailboxes");
      james.removeUser(user.address());
    } finally {
      postgres.start();
    }
    awaitStore(true);
    while (stored("aside").isEmpty()) {
      Thread.sleep(50);
    }
  }

  @Test
  void mailWaitsAndRoutesSaySoWhileGrantsOrTheFolderAreGone() throws Exception {
    rules("folder if true Filtered");
    var editor = new EditorSession(james);
    editor.logIn(user.address(), james.password(user.address()));
    Path folder = james.layout().james().resolve("not/yet");
    Path away = folder.resolveSibling("away");
    if (inDatabase) {
      postgres.sql(database, "REVOKE ALL ON pep_file FROM pep");
    } else {
      Files.move(folder, away);
    }
    try {
      awaitStore(false);
      try (SmtpSession smtp = new SmtpSession(james.ports().smtp())) {
        smtp.send(
            user.sender(), List.of(user.address()), user.message("late", "Hi").getBytes(UTF_8));
      }
      while (user.stored().isEmpty()
          && user.log().stream().noneMatch(line -> line.contains("waits as"))) {
        Thread.sleep(50);
      }
      assertThat(user.stored()).isEmpty();
      for (String path :
          List.of("/pep/accounts", account + "/files/mailrule", "/pep/held/" + user.address())) {
        assertThat(admin.send("GET", path).statusCode()).as(path).isEqualTo(503);
      }
      assertThat(admin.send("PUT", account + "/files/a", "x").statusCode()).isEqualTo(503);
      assertThat(editor.send("GET", "files", Map.of()).statusCode()).isEqualTo(503);
    } finally {
      if (inDatabase) {
        postgres.sql(database, "GRANT ALL ON pep_file TO pep");
      } else {
        Files.move(away, folder);
      }
    }
    awaitStore(true);
    while (user.stored().isEmpty()) {
      Thread.sleep(50);
    }
    assertThat(user.stored()).containsExactly("Filtered: late");
  }

  private static void awaitStore(boolean reachable) throws Exception {
    while (admin.ok("GET", "/pep/status").get("storeIsReachable").asBoolean() != reachable) {
      Thread.sleep(50);
    }
  }

  @Test
  void emptyingAMailboxLeavesItsRules() throws Exception {
    rules("keep if true");
    user.receive("makes the inbox");
    admin.ok("DELETE", "/users/" + user.address() + "/mailboxes");
    assertThat(stored("active")).containsExactly(user.address());
  }

  @Test
  void anAccountWhoseUserGoesUnannouncedIsListedAndCanBeSetAsideAndPurged() throws Exception {
    var editor = new EditorSession(james);
    editor.logIn(user.address(), james.password(user.address()));
    rules("keep if true");
    james.removeUser(user.address());

    assertThat(editor.saveRules("delete if true\n")).isEqualTo(401);
    assertThat(admin.pep(0, "accounts", "orphans")).contains(user.address());
    assertThat(admin.pep(0, "doctor", james.layout().james().toString()))
        .contains("no user, and would pass");
    assertThat(admin.send("POST", account + "/purge").statusCode()).isEqualTo(409);
    admin.pep(0, "accounts", "delete", user.address());
    assertThat(stored("orphaned")).isEmpty();
    admin.pep(0, "accounts", "purge", stored("aside").get(0));
    assertThat(stored("aside")).isEmpty();
    assertThat(admin.send("DELETE", account).statusCode()).isEqualTo(404);
  }

  @Test
  void aDeletionIsSeenWithoutWebAdminOnceTheInboxGoesToo() throws Exception {
    rules("keep if true");
    user.receive("makes the inbox");
    admin.ok("DELETE", "/users/" + user.address() + "/mailboxes");
    james.removeUser(user.address());
    while (stored("aside").isEmpty()) {
      Thread.sleep(50);
    }
    assertThat(stored("orphaned")).isEmpty();
  }
}
