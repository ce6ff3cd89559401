package org.jamespep.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import com.google.common.io.Resources;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.stream.Stream;
import org.jamespep.cli.sandbox.Build;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;

/** A headless Chromium from the PATH. Elements are named by CSS selectors. */
final class Browser implements AutoCloseable {
  private static final Duration PATIENCE = Duration.ofSeconds(20);

  private final ChromeDriver driver;
  private int clicks;

  Browser() {
    var options = new ChromeOptions().setBinary(program("chromium"));
    options.addArguments(
        "--headless",
        "--hide-scrollbars",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-dev-shm-usage",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL"));
    // Given both programs, Selenium downloads nothing.
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(program("chromedriver"))
                .build(),
            options);
  }

  private static File program(String name) {
    return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
        .map(folder -> new File(folder, name))
        .filter(File::canExecute)
        .findFirst()
        .orElseGet(
            () -> {
              String reason = name + " is not on the PATH";
              assertThat(System.getenv("CI")).as(reason).isNotEqualTo("true");
              System.err.println("SKIPPED: " + reason);
              return abort(reason);
            });
  }

  /** Opens the page with no session. */
  void visit(String url) {
    forgetCookies();
    // An address that differs only after its # would not load the page anew.
    driver.get("about:blank");
    driver.get(url);
  }

  void visitAgain() {
    driver.navigate().refresh();
  }

  void forgetCookies() {
    driver.executeCdpCommand("Network.clearBrowserCookies", Map.of());
  }

  void screen(int width, int height, String colours) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
    driver.executeCdpCommand(
        "Emulation.setEmulatedMedia",
        Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", colours))));
  }

  void click(String selector) {
    onceStill(selector, WebElement::click);
    clicks++;
  }

  /** Two clicks: one opens the list, and one takes the choice that has these words. */
  void choose(String selector, String words) {
    onceStill(
        selector,
        list ->
            list.findElements(By.tagName("option")).stream()
                .filter(option -> option.getText().equals(words))
                .findFirst()
                .orElseThrow(() -> new AssertionError("no " + words + " in " + list.getText()))
                .click());
    clicks += 2;
  }

  /** The page may redraw an element between finding it and using it. */
  private void onceStill(String selector, Consumer<WebElement> use) {
    await(
        selector,
        () -> {
          awaitShown(selector);
          try {
            use.accept(driver.findElement(By.cssSelector(selector)));
            return true;
          } catch (StaleElementReferenceException e) {
            return false;
          }
        });
  }

  /** Since the last call. */
  int clicks() {
    int count = clicks;
    clicks = 0;
    return count;
  }

  /** What axe-core finds wrong with the page as it is. */
  String accessibilityFaults() throws IOException {
    if (evaluate("typeof axe").equals("undefined")) {
      driver.executeScript(Resources.toString(Resources.getResource("axe.min.js"), UTF_8));
    }
    return String.valueOf(
        driver.executeAsyncScript(
            """
            axe.run({resultTypes: ['violations'], preload: false}).then(found => arguments[0](found.violations
                .flatMap(rule => rule.nodes.map(node => `${rule.id} at ${node.target}: ${node.failureSummary}`)).join('\\n')))
            """));
  }

  void type(String selector, CharSequence... keys) {
    onceStill(selector, input -> input.sendKeys(keys));
  }

  /** Types wherever the focus is. */
  void press(CharSequence... keys) {
    new Actions(driver).sendKeys(keys).perform();
  }

  void control(CharSequence key) {
    new Actions(driver).keyDown(Keys.CONTROL).sendKeys(key).keyUp(Keys.CONTROL).perform();
  }

  String evaluate(String expression, Object... arguments) {
    return String.valueOf(driver.executeScript("return " + expression, arguments));
  }

  /** The text of those matching elements that are shown. */
  String text(String selector) {
    return evaluate(
        "[...document.querySelectorAll(arguments[0])].filter(e => e.checkVisibility()).map(e => e.innerText).join('\\n')",
        selector);
  }

  void awaitShown(String selector) {
    await(
        selector,
        () ->
            evaluate("document.querySelector(arguments[0])?.checkVisibility()", selector)
                .equals("true"));
  }

  void awaitGone(String selector) {
    await(
        "end of " + selector,
        () -> evaluate("document.querySelector(arguments[0])", selector).equals("null"));
  }

  void awaitText(String selector, String wanted) {
    await(wanted + " in " + selector, () -> text(selector).contains(wanted));
  }

  void clickUntilText(String button, String selector, String wanted) {
    await(
        wanted + " in " + selector,
        () -> {
          click(button);
          return text(selector).contains(wanted);
        });
  }

  private void await(String what, BooleanSupplier condition) {
    long end = System.nanoTime() + PATIENCE.toNanos();
    while (!condition.getAsBoolean()) {
      if (System.nanoTime() - end > 0) {
        throw new AssertionError(
            "no " + what + " on this page:\n" + text("body") + "\n" + errors());
      }
      driver.executeAsyncScript("setTimeout(arguments[0], 40)");
    }
  }

  /** The console's errors since the last call, which include breaches of the page's policy. */
  List<String> errors() {
    return driver.manage().logs().get("browser").getAll().stream()
        .filter(entry -> entry.getLevel().equals(Level.SEVERE))
        .map(LogEntry::getMessage)
        .toList();
  }

  void screenshot(String name) throws IOException {
    Path folder = Files.createDirectories(Build.root().resolve("it/target/screenshots"));
    Files.write(folder.resolve(name + ".png"), driver.getScreenshotAs(OutputType.BYTES));
  }

  @Override
  public void close() {
    driver.quit();
  }
}
