package org.jamespep.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.jamespep.cli.sandbox.Sandbox;
import org.jamespep.cli.sandbox.WebAddress;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.openqa.selenium.Keys;

/** Tests of the editor's page share one real James and one real browser. Each has a new user. */
@ExtendWith(EditorPage.Start.class)
abstract class EditorPage {
  static final String MARKUP = "<img src=x onerror=alert(1)><script>alert(2)</script>";

  static Browser browser;
  static Sandbox james;
  User user;

  static final class Start implements BeforeAllCallback {
    @Override
    public void beforeAll(ExtensionContext context) throws IOException {
      ExtensionContext.Store closedAtTheEnd =
          context.getRoot().getStore(ExtensionContext.Namespace.GLOBAL);
      if (browser == null) {
        browser = new Browser();
        closedAtTheEnd.put(Browser.class, browser);
      }
      if (james == null) {
        james = Sandbox.start(SharedJames.setup("editor").withEditor());
        closedAtTheEnd.put(EditorPage.class, james);
      }
    }
  }

  @BeforeEach
  void visit() throws IOException {
    user = User.create(james);
    browser.screen(1280, 860, "light");
    browser.visit(WebAddress.of(james).orElseThrow());
  }

  @AfterEach
  void consoleHasOnlyTheRefusalsThatWereAskedFor() {
    assertThat(browser.errors())
        .allMatch(error -> error.matches(".*/api/.* status of (401|409|422) .*"));
  }

  /** Leaves the list of rules on the screen, and the count of clicks at none. */
  void logIn() {
    browser.type("#user", user.address());
    givePassword();
    browser.awaitShown("#rule-list li");
    browser.clicks();
  }

  void givePassword() {
    browser.type("#password", james.password(user.address()), Keys.ENTER);
  }

  /** Checks the page as it is in light, in dark and on a phone, and saves a picture of each. */
  static void assertWellMade(String name) throws IOException {
    browser.screen(375, 800, "light");
    assertWellMadeAsShown(name + "-phone");
    browser.screen(1280, 860, "dark");
    assertWellMadeAsShown(name + "-dark");
    browser.screen(1280, 860, "light");
    assertWellMadeAsShown(name);
  }

  private static void assertWellMadeAsShown(String name) throws IOException {
    browser.screenshot(name);
    assertThat(browser.accessibilityFaults()).as(name).isEmpty();
    assertThat(
            browser.evaluate(
                "[document.documentElement, ...document.querySelectorAll('dialog[open]')]"
                    + ".some(box => box.scrollWidth > box.clientWidth)"))
        .as("%s scrolls sideways", name)
        .isEqualTo("false");
  }
}
