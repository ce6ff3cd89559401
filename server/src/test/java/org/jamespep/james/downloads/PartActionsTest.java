package org.jamespep.james.downloads;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.jamespep.james.scenario.Scenario.ALICE;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Base64;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.james.server.PepServer;
import org.jamespep.james.web.WebServer;
import org.jamespep.mailets.delivery.Outcome;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PartActionsTest {
  private static final String EXE =
      """
      Content-Type: application/x-msdownload;
       name="a.exe"
      Content-Transfer-Encoding: base64

      TVpvbmU=""";
  private static final String MESSAGE =
      """
      Subject: Files
      Content-Type: multipart/mixed; boundary=b

      preamble
      --b
      Content-Type: text/html

      <p>Hello</p><p>--b--</p>
      --b
      %s
      --b
      Content-Disposition: attachment; filename="b.txt"

      two
      --b--
      epilogue
      """
          .formatted(EXE);

  private Scenario pep;

  @BeforeEach
  void setUp(@TempDir Path base) {
    pep = new Scenario(base);
  }

  private String copy() {
    assertThat(pep.handedBack()).hasSize(1);
    return pep.handedBack().get(0).message().replace("\r\n", "\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "filename matches \"*.exe\"",
        "mimetype does not begin \"text/\"",
        "headers contains \"encoding: base64\"",
        "body begins \"MZ\"",
        "raw:body begins \"TVpv\""
      })
  void onlyThePartThatPassesChanges(String test) throws Exception {
    Outcome outcome = pep.rules("deletepart if " + test).deliver(MESSAGE).outcome();

    assertThat(outcome.kept()).isTrue();
    assertThat(outcome.keepsOriginal()).isFalse();
    assertThat(copy())
        .isEqualTo(
            MESSAGE.replace(
                EXE,
                """
                Content-Type: text/plain; charset=UTF-8
                Content-Transfer-Encoding: 7bit

                The file "a.exe" (application/x-msdownload) was removed.
                """));
  }

  @Test
  void convertedTextCannotForgeABoundary() throws Exception {
    pep.rules("dehtmlpart if true").deliver(MESSAGE);

    assertThat(copy())
        .containsOnlyOnce("--b--")
        .contains(
            EXE, Base64.getEncoder().encodeToString("Hello\r\n\r\n--b--\r\n".getBytes(UTF_8)));
  }

  @Test
  void aSinglePartKeepsItsHeadersInsertionsAndFolder() throws Exception {
    pep.rules("dehtmlpart if true\ninsert if true X-A b\nfolder if true Plain")
        .deliver("Content-Type: text/html\nSubject: Hi\n\n<b>Bold</b>\n");

    assertThat(copy())
        .startsWith("X-A: b\nSubject: Hi\nMIME-Version: 1.0\n")
        .endsWith("\n\nBold\n");
    assertThat(pep.handedBack().get(0).back().folder()).contains("Plain");
  }

  @Test
  void savingOverwritesNothing() throws Exception {
    pep.file(ALICE, "got.bin", "").rules("savepart if filename matches * got.bin");

    assertThat(pep.deliver(MESSAGE).outcome().fired()).hasSize(1);
    assertThat(pep.path(ALICE, "got.bin")).isEmptyFile();
    assertThat(pep.path(ALICE, "got-2.bin")).hasContent("MZone");
    assertThat(pep.path(ALICE, "got-3.bin")).hasContent("two");
    assertThat(copy()).contains("got-2.bin", "got-3.bin").doesNotContain("TVpv");
  }

  @Test
  void copyingLeavesTheMessageAndPartNamesEndWithTheRule() throws Exception {
    pep.rules("copypart if filename is a.exe \"in-{filename}\"\ndelete if filename is not a.exe");

    assertThat(pep.deliver(MESSAGE).outcome().keepsOriginal()).isTrue();
    assertThat(pep.path(ALICE, "in-a.exe")).hasContent("MZone");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "savepart if true no/such/folder",
        "storepart if true",
        "deletepart if true\nnonsense here",
        "deletepart if filename is not in missing"
      })
  void aProblemKeepsTheOriginal(String rules) throws Exception {
    Outcome outcome = pep.rules(rules).deliver(MESSAGE).outcome();

    assertThat(outcome.problems()).isNotEmpty();
    assertThat(outcome.keepsOriginal()).isTrue();
    assertThat(pep.handedBack()).isEmpty();
  }

  @Test
  void aCopyThatJamesRefusesKeepsTheOriginal() throws Exception {
    Outcome outcome =
        pep.refuseMailTo(ALICE).rules("deletepart if true").deliver(MESSAGE).outcome();

    assertThat(outcome.keepsOriginal()).isTrue();
    assertThat(pep.path(ALICE, "pep.log")).content().contains("the spool is full");
  }

  @Test
  void aForwardCarriesTheOriginal() throws Exception {
    pep.rules("deletepart if true\nforward if true bob@example.org").deliver(MESSAGE);

    assertThat(pep.sent().get(0).message()).contains("TVpvbmU=");
    assertThat(pep.handedBack()).isEmpty();
  }

  @Test
  void aDownloadIsGuardedThrottledAndSwept() throws Exception {
    pep.setting("webPort", "0").setting("webUrl", "https://mail.example.test/");
    pep.rules("enable logging\nstorepart if filename is a.exe sesame").deliver(MESSAGE);
    String path = copy().replaceAll("(?s).*https://mail.example.test(/download/\\w+).*", "$1");
    assertThat(pep.path(ALICE, "pep.log")).content().contains("storepart").doesNotContain("sesame");

    assertThat(fetch(path + "0", "sesame").statusCode()).isEqualTo(404);
    assertThat(fetch(path, "").statusCode()).isEqualTo(401);
    for (int i = 0; i < 5; i++) {
      assertThat(fetch(path, "wrong").statusCode()).isEqualTo(401);
    }
    assertThat(fetch(path, "sesame").statusCode()).isEqualTo(429);

    pep.now(Instant.parse("2024-03-07T00:00:00Z"));
    HttpResponse<String> got = fetch(path, "sesame");
    assertThat(got.body()).isEqualTo("MZone");
    assertThat(got.headers().firstValue("Content-Type")).contains("application/octet-stream");
    assertThat(got.headers().firstValue("X-Content-Type-Options")).contains("nosniff");
    assertThat(got.headers().firstValue("Content-Security-Policy").orElse("")).contains("sandbox");

    pep.now(Instant.parse("2024-04-06T00:00:00Z"));
    assertThat(fetch(path, "sesame").statusCode()).isEqualTo(404);
    pep.server().injector().getInstance(Downloads.class).sweep();
    assertThat(pep.server().sharedFiles().list(".pep/downloads")).isEmpty();
    assertThat(pep.path(ALICE, ".pep/downloads")).isEmptyDirectory();
  }

  /** Each request meets a server that has just started, so all that it knows has been stored. */
  private HttpResponse<String> fetch(String path, String password) throws Exception {
    PepServer server = pep.setting("webPort", "0").server();
    server.start();
    try {
      int port = server.injector().getInstance(WebServer.class).port();
      String pair = Base64.getEncoder().encodeToString((":" + password).getBytes(UTF_8));
      return HttpClient.newHttpClient()
          .send(
              HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                  .header("Authorization", "Basic " + pair)
                  .build(),
              HttpResponse.BodyHandlers.ofString());
    } finally {
      server.stop();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "../a\"b.exe, _a_b.exe, _a_b.exe",
    "é 1.pdf, _ 1.pdf, %C3%A9%201.pdf",
    "'', part, part"
  })
  void aFileNameIsMadeSafe(String given, String ascii, String encoded) {
    assertThat(DownloadName.disposition(DownloadName.safe(given)))
        .isEqualTo("attachment; filename=\"" + ascii + "\"; filename*=UTF-8''" + encoded);
  }

  @ParameterizedTest
  @CsvSource({
    "webPort, 70000",
    "webUrl, ftp://a.test",
    "webKeystore, none.p12",
    "downloadExpiry, 0d"
  })
  void aBadSettingIsNamed(String name, String value) {
    assertThatThrownBy(() -> pep.setting(name, value).server()).hasMessageContaining(name);
  }
}
