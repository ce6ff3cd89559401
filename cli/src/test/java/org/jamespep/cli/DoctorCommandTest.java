package org.jamespep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.jamespep.cli.sandbox.Build;
import org.jamespep.cli.sandbox.Setup;
import org.jamespep.james.admin.Status;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Each case spoils a sound install in one way. */
class DoctorCommandTest {
  private static final String MAILETS = "mailetcontainer.xml";
  private static final String RULES = "(?s)<mailet [^>]*PepRules\">.*?</mailet>";
  private static final String SLOT = "<!-- slot: deliveryMailets -->";

  private StockJames james;
  private Path jar;

  @BeforeEach
  void install(@TempDir Path folder) throws IOException {
    james = StockJames.in(folder, Setup.Delivery.LOCAL_DELIVERY);
    assertThat(james.pep("install", "--all").status()).isZero();
    jar = james.root().resolve("extensions-jars/pep-james-3.8.jar");
  }

  private void assertFinds(String finding, Object... options) {
    Run run = james.pep("doctor", options);
    assertThat(run.out()).containsPattern(finding);
    assertThat(run.status()).as(run.out()).isEqualTo(finding.contains("error:") ? 1 : 0);
  }

  static Stream<Arguments> edits() {
    return Stream.of(
        Arguments.of(MAILETS, RULES, "", "error: there is no PepRules"),
        Arguments.of(
            MAILETS,
            RULES,
            "<mailet match='All' class='org.jamespep.mailets.Keep'/>",
            "note: there is no PepRules"),
        Arguments.of(
            MAILETS,
            "(" + RULES + ")(\\s*<mailet [^>]*>)",
            "$2$1",
            "xml:\\d+: error: LocalDelivery has stored"),
        Arguments.of(
            MAILETS,
            "<processor>local-delivery<",
            "<processor>relay<",
            "error: nothing sends mail"),
        Arguments.of(
            MAILETS,
            SLOT,
            "<mailet match='All' class='ToProcessor'><processor>x</processor></mailet>",
            "error: local mail has left"),
        Arguments.of(
            MAILETS,
            "match=\"All\"( class=\"[\\w.]+PepRules)",
            "match=\"HasHeader=x\"$1",
            "warning: PepRules sees only"),
        Arguments.of(
            MAILETS,
            RULES,
            "$0<mailet match='All' class='Sieve'/>",
            "warning: this comes after PepRules"),
        Arguments.of(
            MAILETS,
            RULES,
            "$0<mailet match='All' class='RecipientRewriteTable'/>",
            "warning: PepRules comes before James's aliases"),
        Arguments.of(
            MAILETS,
            "<!-- slot: processors -->",
            "<processor state='x'><mailet class='LocalDelivery'/></processor>",
            "warning: no PepRules comes before"),
        Arguments.of(
            MAILETS,
            "stateFolder>",
            "statFolder>",
            "error: James would not start: unknown parameter <statFolder>"),
        Arguments.of(
            MAILETS, "var/pep/filters", "nowhere", "error: James would not start: <filters>"),
        Arguments.of(
            MAILETS,
            "PepRecipients",
            "PepRecipient",
            "error: .* has no class org.jamespep.james.PepRecipient\n"),
        Arguments.of(
            MAILETS,
            SLOT,
            "<mailet match='org.jamespep.matchers.Is=\"to\" x' class='Null'/>",
            "error: James would not start: a header's name"),
        Arguments.of(
            MAILETS,
            "(?s)<mailet [^>]*PepRecipients\"/>(.*)<filters>",
            "$1<srsSecret>a secret for the tests</srsSecret><filters>",
            "warning: srsSecret needs PepRecipients"),
        Arguments.of(
            MAILETS, "<mailet [^>]*PepRecipients\"/>", "", "note: there is no PepRecipients"),
        Arguments.of(
            MAILETS, "var/pep/accounts", "accounts", "note: accounts: accounts is outside var/"),
        Arguments.of(
            MAILETS,
            "var/pep/accounts",
            "conf/jmx.properties",
            "warning: accounts: .* is no folder"),
        Arguments.of(MAILETS, "</spooler>", "", "mailetcontainer.xml:\\d+: error: .*spooler"),
        Arguments.of(
            "lmtpserver.xml",
            " coreHandlersPackage=\"[^\"]*\"",
            "",
            "lmtpserver.xml:2: error: mail that comes by LMTP"),
        Arguments.of(
            "smtpserver.xml",
            "(?s)(.*)<handler [^>]*PepHandler\"/>",
            "$1",
            "warning: 127.0.0.1:0 has no PepHandler"),
        Arguments.of(
            "smtpserver.xml",
            "(<handler [^>]*PepHandler\"/>)(\\s*<handler [^>]*>)",
            "$2$1",
            "warning: ValidRcptHandler refuses"),
        Arguments.of("logback.xml", "\"INFO\"", "\"WARN\"", "warning: the log does not show"),
        Arguments.of(
            "webadmin.properties",
            "127.0.0.1",
            "0.0.0.0",
            "warning: WebAdmin listens beyond loopback"),
        Arguments.of(
            "webadmin.properties", "\nextensions.routes", "\n#", "note: PepRoutes is missing"),
        Arguments.of(
            "healthcheck.properties", "\nadditional", "\n#", "note: James's health check"));
  }

  @ParameterizedTest(name = "{3}")
  @MethodSource("edits")
  void findsWhatAnEditHasSpoilt(String file, String pattern, String replacement, String finding)
      throws IOException {
    assertThat(james.pep("doctor").out()).doesNotContainPattern(finding);
    james.edit(file, pattern, replacement);
    assertFinds(finding);
  }

  @Test
  void findsAJarThatIsDoubledWrongOrMissing() throws IOException {
    Path other = Files.copy(Build.dropInJar("3.9"), jar.resolveSibling("pep.jar.old"));
    assertFinds("error: James loads this as well");
    Files.delete(jar);
    assertFinds("error: it is for James 3.9");
    Files.delete(other);
    assertFinds("error: PEP's JAR is not here");
  }

  @Test
  void knowsWhatTheFirstReleaseCannotDo() throws IOException {
    try (FileSystem inside = FileSystems.newFileSystem(jar)) {
      Files.writeString(inside.getPath(Status.VERSION_FILE), "version=0.1.0\n");
    }
    james.edit("smtpserver.xml", "james.PepHandler", "james.smtp.BlacklistHook");
    james.edit(MAILETS, RULES, "<mailet match='All' class='org.jamespep.mailets.Keep'/>");
    assertFinds("error: with PEP 0.1.0, this hook gives every client 451");
    assertFinds("error: with PEP 0.1.0 and no PepRules");
  }

  @Test
  void findsAJavaThatIsTooOld() throws IOException {
    Path home = james.root().resolve("jre");
    Files.createFile(Files.createDirectories(home.resolve("bin")).resolve("java"));
    Files.writeString(home.resolve("release"), "JAVA_VERSION=\"11.0.22\"\n");
    assertFinds("error: this is Java 11", "--java", home.resolve("bin/java"));
    assertFinds("note: no James is running from here");
    Files.writeString(
        james.root().resolve("Dockerfile"),
        "FROM apache/james:jpa-3.8.1\nFROM eclipse-temurin:17\n");
    assertFinds("note: no James is running from here");
    Files.writeString(
        james.root().resolve("compose.yaml"),
        "services:\n  james:\n    image: apache/james:jpa-3.8.1\n");
    assertFinds("compose.yaml:3: error: James's own 3.8 images");
  }

  @Test
  void aServerThatDoesNotAnswerIsAnError() throws IOException {
    int port;
    try (var free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    assertFinds("error: no WebAdmin answers there", "--admin", "127.0.0.1:" + port);
  }
}
