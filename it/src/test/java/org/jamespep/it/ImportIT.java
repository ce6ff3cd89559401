package org.jamespep.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jamespep.cli.sandbox.Sandbox;
import org.jamespep.cli.sandbox.WebAddress;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** Imports on a real James: by WebAdmin, for every account, and in the editor. */
class ImportIT {
  private static final String LUNCH =
      "require \"fileinto\";\nif header :contains \"subject\" \"lunch\" { fileinto \"Food\"; }\n";
  private static final String PARTIAL = LUNCH + "pipe \"<img src=x>\";\n";

  @AutoClose private static Sandbox james;
  private static Admin admin;

  private final User user = User.create(james);

  @BeforeAll
  static void start() throws IOException {
    james = Sandbox.start(SharedJames.setup("import").withEditor());
    admin = new Admin(james);
  }

  private static String route(User owner, String query) {
    return "/pep/accounts/" + owner.address() + "/import?" + query;
  }

  private static boolean hasActiveScript(User owner) throws Exception {
    return admin.send("POST", route(owner, "from=james-sieve")).statusCode() != 404;
  }

  @Test
  void aPostedFileIsPreviewedAndThenCommittedOnce() throws Exception {
    JsonNode preview = admin.ok("POST", route(user, "name=old.sieve"), PARTIAL);
    assertThat(preview.get("rules").asText()).contains("Food");
    assertThat(preview.at("/notes/0/line").asInt()).isEqualTo(3);
    assertThat(user.file("mailrule")).doesNotExist();
    assertThat(admin.send("POST", route(user, "commit&token=stale"), LUNCH).statusCode())
        .isEqualTo(409);
    admin.ok("POST", route(user, "commit"), LUNCH);
    assertThat(admin.ok("POST", route(user, "commit"), LUNCH).get("change").asText())
        .isEqualTo("unchanged");
    user.receive("lunch");
    assertThat(user.stored()).containsExactly("Food: lunch");
    for (String query : List.of("from=outlook", "switchOff", "commit=perhaps")) {
      assertThat(admin.send("POST", route(user, query), LUNCH).statusCode())
          .as(query)
          .isEqualTo(400);
    }
    assertThat(admin.send("POST", route(user, ""), "if {").statusCode()).isEqualTo(400);
    assertThat(admin.send("POST", route(user, "from=jmap")).statusCode()).isEqualTo(404);
  }

  @Test
  void theActiveScriptComesWithItsIncludesAndIsSwitchedOff() throws Exception {
    admin.ok("PUT", "/sieve/" + user.address() + "/scripts/food", LUNCH);
    admin.sieve(
        user, "require [\"include\", \"vacation\"]; vacation \"Back soon.\"; include \"food\";");
    assertThat(admin.ok("POST", route(user, "from=james-sieve&commit")).get("remains").asText())
        .contains("still runs");
    assertThat(
            admin
                .ok("POST", route(user, "from=james-sieve&commit&switchOff"))
                .get("remains")
                .asText())
        .isEmpty();
    user.receive("lunch");
    assertThat(user.stored()).containsExactly("Food: lunch");
    assertThat(user.onlySent().message().text()).contains("Back soon.");
    assertThat(hasActiveScript(user)).isFalse();
    assertThat(james.layout().james().resolve("sieve/" + user.address() + "/own")).exists();
  }

  @Test
  void importedJmapFiltersFileMailAsJamesDoes() throws Exception {
    for (String filter :
        List.of(
            "subject|not-contains|e|NoE",
            "subject|contains|Sale (50%)|Sales",
            "subject|exactly-equals|Hello|Greetings",
            "from|contains|@Shop.example|Shops.Web",
            "from|exactly-equals|Bob Brown|Bob",
            "to|exactly-equals|Team <team@example.org>|Team",
            "recipient|exactly-equals|list@example.org|List")) {
      String[] parts = filter.split("\\|", -1);
      james.addJmapFilter(user.address(), parts[0], parts[1], parts[2], parts[3]);
    }
    JsonNode preview = admin.ok("POST", route(user, "from=jmap"));
    assertThat(preview.get("whole").asBoolean()).isTrue();
    User twin = User.create(james);
    twin.rules(preview.get("rules").asText());
    for (String headers :
        List.of(
            "Subject: xyz",
            "Subject: E",
            "Subject: Big Sale (50%)",
            "Subject: big sale (50%)",
            "Subject: Hello",
            "Subject: Hello there",
            "Subject: Sale (50%) 1\r\nFrom: a@shop.example",
            "Subject: e2\r\nFrom: \"bob brown\" <b@example.org>",
            "Subject: e3\r\nFrom: Bob Browning <b@example.org>",
            "Subject: e4\r\nTo: a@example.org, Team <team@example.org>",
            "Subject: e5\r\nTo: Other <team@example.org>",
            "Subject: e6\r\nTo: Team <team@example.org>\r\nCc: a@example.org, L <LIST@example.org>",
            "Subject: e7\r\nTo: a@example.org\r\nTo: list@example.org",
            "Subject: e8\r\nTo: blacklist@example.org")) {
      james.deliver(
          user.sender(),
          List.of(user.address(), twin.address()),
          (headers + "\r\n\r\nHi.\r\n").getBytes(UTF_8));
    }
    assertThat(twin.stored())
        .containsExactlyInAnyOrderElementsOf(user.stored())
        .contains("Shops/Web: Sale (50%) 1", "List: e6");
    assertThat(admin.ok("POST", route(user, "from=jmap&commit")).get("remains").asText())
        .contains("JMAPFiltering");
  }

  @Test
  void everyAccountIsImportedWhateverBecomesOfTheOthers() throws Exception {
    User broken = User.create(james);
    User partial = User.create(james);
    User sound = User.create(james);
    admin.sieve(broken, "if {");
    admin.sieve(partial, PARTIAL);
    admin.sieve(sound, LUNCH);
    for (int i = 0; i < 50; i++) {
      james.addUser("filler" + i + "@example.test");
    }
    assertThat(admin.pep(1, "import-accounts", "james-sieve", "--switch-off"))
        .contains("ready    " + sound.address(), "Nothing has changed");
    assertThat(sound.file("mailrule")).doesNotExist();
    String report = admin.pep(1, "import-accounts", "james-sieve", "--commit", "--switch-off");
    assertThat(report)
        .contains(
            "failed   " + broken.address(),
            "review   " + partial.address(),
            "own:3: left out",
            "imported " + sound.address())
        .doesNotContain(user.address());
    assertThat(List.of(hasActiveScript(broken), hasActiveScript(partial), hasActiveScript(sound)))
        .containsExactly(true, true, false);
    assertThat(partial.file("mailrule")).doesNotExist();
    sound.receive("lunch");
    assertThat(sound.stored()).containsExactly("Food: lunch");
    admin.sieve(broken, LUNCH);
    admin.pep(3, "import-accounts", "james-sieve", "--commit", "--force");
    assertThat(partial.file("mailrule")).exists();
  }

  @Test
  void theEditorImportsAScriptAnUploadAndAPaste(@TempDir Path folder) throws Exception {
    user.rules("folder if subject is mine Mine");
    admin.sieve(user, LUNCH);
    Path upload =
        Files.writeString(
            folder.resolve("old.sieve"),
            LUNCH.replace("lunch", "tea").replace("Food", "Café"),
            ISO_8859_1);
    try (Browser browser = new Browser()) {
      browser.screen(1280, 860, "light");
      browser.visit(WebAddress.of(james).orElseThrow());
      browser.type("#user", user.address());
      browser.type("#password", james.password(user.address()), Keys.ENTER);
      browser.awaitShown("#rule-list li");
      browser.type("#open-import", Keys.ENTER);
      browser.awaitText("#import-origins", "My Sieve script");
      assertThat(browser.text("#import-origins")).doesNotContain("JMAP");
      browser.press(Keys.ENTER);
      browser.awaitText("#import-preview", "Food");
      assertThat(browser.evaluate("document.activeElement.id")).isEqualTo("import-summary");
      assertThat(user.file("mailrule")).content().doesNotContain("Food");
      browser.screenshot("import-sieve");
      browser.press(Keys.TAB, Keys.TAB, Keys.TAB, Keys.TAB, Keys.ENTER);
      browser.awaitText("#rule-list", "Food");
      assertThat(hasActiveScript(user)).isFalse();

      browser.click("#open-import");
      browser.type("#import-text", "if {");
      browser.click("#import-show");
      browser.awaitText("#import .fault", "text:1:");
      browser.click("#import-text");
      browser.control("a");
      browser.press(PARTIAL);
      browser.click("#import-show");
      browser.awaitText("#import-preview", "Some of it is left out");
      assertThat(browser.text("#import-preview")).contains("text, line 3", "<img src=x>");
      browser.screen(390, 760, "dark");
      browser.screenshot("import-phone");
      browser.screen(1280, 860, "light");

      browser.click("#import-origins [value=upload]");
      assertThat(browser.text("#import-accept")).isEmpty();
      browser.type("#import-file", upload.toString());
      browser.click("#import-show");
      browser.click("#import-accept");
      browser.awaitText("#rule-list", "Café");
      assertThat(browser.errors())
          .allMatch(error -> error.matches(".*/api/.* status of (401|422) .*"));
    }
    for (String subject : List.of("mine", "lunch", "tea")) {
      user.receive(subject);
    }
    assertThat(user.stored()).containsExactlyInAnyOrder("Mine: mine", "Food: lunch", "Café: tea");
  }
}
