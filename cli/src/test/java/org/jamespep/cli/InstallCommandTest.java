package org.jamespep.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jamespep.cli.sandbox.Build;
import org.jamespep.cli.sandbox.Setup;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/**
 * {@code pep install} and {@code pep uninstall} on James's files. The {@code it} module runs them.
 */
class InstallCommandTest {
  private static final String MAILETS = "mailetcontainer.xml";
  private static final String SMTP = "smtpserver.xml";
  private static final String RULES = "class=\"org.jamespep.james.PepRules\"";

  @TempDir Path folder;
  private StockJames james;

  @BeforeEach
  void setUp() throws IOException {
    james = StockJames.in(folder.resolve("first"), Setup.Delivery.LOCAL_DELIVERY);
  }

  private void install(Object... options) {
    Run run = james.pep("install", options);
    assertThat(run.status()).as(run.err()).isZero();
    assertThat(run.out()).doesNotContain("error:", "warning:");
  }

  @ParameterizedTest
  @CsvSource({"LOCAL_DELIVERY, All", "TRANSPORT, RecipientIsLocal"})
  void pepRulesGoesJustBeforeLocalDeliveryWithItsMatch(Setup.Delivery layout, String match)
      throws IOException {
    james = StockJames.in(folder, layout);
    install();
    assertThat(james.read(MAILETS))
        .contains(
            """
                  <mailet match="%1$s" class="org.jamespep.james.PepRules">
                    <accounts>var/pep/accounts/{user}@{domain}</accounts>
                    <stateFolder>var/pep/state</stateFolder>
                  </mailet>
                  <mailet match="%1$s" class="LocalDelivery"/>
            """
                .formatted(match));
    assertThat(james.root().resolve("var/pep/accounts")).isDirectory();
    assertThat(james.read(SMTP)).doesNotContain("jamespep");
    assertThat(james.pep("doctor").status()).isZero();
  }

  /** As editors and operators leave James's files. */
  enum Habit {
    NONE(text -> text),
    CRLF(text -> text.replace("\n", "\r\n")),
    TABS(text -> text.replace("  ", "\t")),
    NO_LAST_NEWLINE(String::stripTrailing),
    ONE_LINE(text -> text.startsWith("<") ? text.replaceAll("\\s*\n\\s*", "") : text),
    SINGLE_QUOTES(text -> text.replace('"', '\'')),
    BOM(text -> text.startsWith("<") ? "\u00ef\u00bb\u00bf" + text : text),
    LATIN_1(
        text ->
            text.startsWith("<")
                ? "<?xml version=\"1.0\" encoding=\"ISO-8859-1\"?>\n<!-- café -->\n" + text
                : "# café\n" + text),
    DECOYS(
        text ->
            text.replaceAll(
                "(<mailet [^>]*LocalDelivery\"/>|<handler [^>]*>)", "<!-- $1 <![CDATA[ -->\n$1")),
    FULL_NAMES(
        text ->
            text.replace(
                "class=\"LocalDelivery\"/>",
                "class = \"org.apache.james.transport.mailets.LocalDelivery\" ></mailet>")),
    BARE_CHAINS(
        text -> text.replaceAll("(?s)<handlerchain>.*?</handlerchain>", "<handlerchain />")),
    NO_CHAINS(text -> text.replaceAll("(?s)<handlerchain>.*?</handlerchain>", "")),
    OTHER_EXTENSIONS(
        text ->
            text.replace("#extensions.routes=", "extensions.routes = a.B, \\\n  c.D")
                .replace("# additional", "additional"));

    @SuppressWarnings("ImmutableEnumChecker")
    private final UnaryOperator<String> change;

    Habit(UnaryOperator<String> change) {
      this.change = change;
    }
  }

  @ParameterizedTest
  @EnumSource
  void installingTwiceAndUninstallingLeaveNoTrace(Habit habit) throws IOException {
    for (String name : james.files("conf").keySet()) {
      Path file = james.root().resolve(name);
      Files.writeString(file, habit.change.apply(Files.readString(file, ISO_8859_1)), ISO_8859_1);
    }
    Map<String, String> before = james.files("conf");

    install();
    install("--all", "--set", "timeZone=Europe/Paris");
    Map<String, String> installed = james.files("");
    assertThat(james.read(SMTP).split("james.PepHandler", -1)).hasSize(3);
    assertThat(james.read(MAILETS))
        .containsOnlyOnce("PepRules")
        .containsOnlyOnce("PepRecipients")
        .containsOnlyOnce("SmtpRules");
    assertThat(james.read(MAILETS).matches("(?s).*[^\r]\n.*") && habit == Habit.CRLF).isFalse();
    assertThat(james.pep("doctor", "--java", System.getProperty("java.home")).out())
        .isEqualTo("Mail will be filtered.\n");

    assertThat(james.pep("install", "--all", "--set", "timeZone=Europe/Paris").out())
        .isEqualTo("There is nothing to change.\n");
    assertThat(james.files("")).isEqualTo(installed);

    assertThat(james.pep("uninstall").status()).isZero();
    assertThat(james.files("conf")).isEqualTo(before);
    assertThat(james.files("extensions-jars")).isEmpty();
  }

  @Test
  void uninstallKeepsLaterEditsAndUsersData() throws IOException {
    james.edit("webadmin.properties", "#extensions.routes=", "extensions.routes=a.B");
    Files.delete(james.conf("healthcheck.properties"));
    Map<String, String> expected = james.files("conf");
    install("--all");
    Path rules =
        Files.writeString(
            Files.createDirectory(james.root().resolve("var/pep/accounts/ann@x.test"))
                .resolve("mailrule"),
            "keep if true\n");
    for (String name :
        List.of(MAILETS, SMTP, "lmtpserver.xml", "logback.xml", "webadmin.properties")) {
      String comment = name.endsWith(".xml") ? "<!-- mine -->\n" : "# mine\n";
      james.edit(name, "\\A", comment);
      expected.merge("conf/" + name, comment, (text, mine) -> mine + text);
    }

    assertThat(james.pep("uninstall").out()).contains("var/pep/accounts");
    assertThat(james.files("conf")).isEqualTo(expected);
    assertThat(rules).exists();
    assertThat(james.pep("uninstall").out()).isEqualTo("There is nothing to change.\n");
  }

  @Test
  void aDryRunShowsADiffAndChangesNothing() throws IOException {
    Map<String, String> before = james.files("");
    assertThat(james.pep("install", "--all", "--dry-run").out())
        .contains(
            "--- conf/smtpserver.xml\n",
            "\n+      <handler class=\"org.jamespep.james.PepHandler\"/>\n",
            "would copy extensions-jars/pep-james-3.8.jar");
    assertThat(james.files("")).isEqualTo(before);
    assertThat(james.root().resolve("var")).doesNotExist();
  }

  @Test
  void anInstallByHandIsUpgradedAndItsDataStaysWhereItIs() throws IOException {
    james.edit(MAILETS, "<mailet [^>]*LocalDelivery", "<mailet match=\"All\" " + RULES + "/>\n$0");
    james.edit(
        SMTP,
        "<handler [^>]*CoreCmd",
        "<handler class=\"org.jamespep.james.smtp.BlacklistHook\"/>\n$0");
    james.edit(
        "webadmin.properties",
        "#extensions.routes=",
        "extensions.routes=org.jamespep.james.admin.AdminRoutes,a.B");
    Files.copy(
        Build.dropInJar("3.9"),
        Files.createDirectories(james.root().resolve("extensions-jars/old")).resolve("filter.jar"));

    install("--all");
    assertThat(james.read(MAILETS))
        .containsOnlyOnce(RULES)
        .doesNotContain("<accounts>", "<stateFolder>");
    assertThat(james.read(SMTP)).doesNotContain("BlacklistHook");
    assertThat(james.read("webadmin.properties"))
        .contains("extensions.routes=a.B,org.jamespep.james.PepRoutes\n");
    assertThat(james.files("extensions-jars"))
        .containsOnlyKeys("extensions-jars/pep-james-3.8.jar");

    james.pep("uninstall");
    assertThat(james.files("conf").values()).noneMatch(text -> text.contains("org.jamespep.james"));
  }

  @Test
  void settingsAreAddedChangedAndKeptAsText() throws IOException {
    install(
        "--set",
        "pagers.cantel.email={number}@a.example",
        "--set",
        "dialect=classic",
        "--set",
        "accounts=<é&>/{user}");
    install("--set", "pagers.cantel.email={number}@b.example", "--set", "maxForwards=${env:MOST}");
    assertThat(james.read(MAILETS))
        .contains(
            "<pagers><cantel><email>{number}@b.example</email></cantel></pagers>",
            "<accounts>&lt;&#233;&amp;&gt;/{user}</accounts>",
            "<maxForwards>${env:MOST}<");
  }

  @ParameterizedTest
  @CsvSource({
    "acounts=x, did you mean",
    "maxForwards=few, <maxForwards>",
    "a><b=1, not the name",
    "editor=on, <webPort>"
  })
  void aWrongSettingChangesNothing(String setting, String reason) throws IOException {
    assertRefused(reason, "install", "--all", "--set", setting);
  }

  @Test
  void aFileThatIsNotXmlIsNamedWithItsLine() throws IOException {
    james.edit(SMTP, "</jmxName>", "</jmx>");
    assertRefused("conf/smtpserver.xml:3: ", "install", "--all");
  }

  @Test
  void theVersionComesFromJamesJarsOrElseFromTheOperator() throws IOException {
    Path core = james.root().resolve("james-server-memory-app.lib/james-core-3.8.1.jar");
    assertRefused("needs the JAR for 3.8", "install", "--james", "3.9");
    core = Files.move(core, core.resolveSibling("james-core-3.7.5.jar"));
    assertRefused("3.8 or later", "install");
    core = Files.move(core, core.resolveSibling("james-core-3.10.0-SNAPSHOT.jar"));
    assertThat(james.pep("install", "--dry-run").out()).contains("pep-james-3.9.jar");
    Files.delete(core);
    assertRefused("add --james", "install");
    assertThat(james.pep("install", "--dry-run", "--james", "3.8").out())
        .contains("pep-james-3.8.jar");
    james.edit(
        SMTP,
        "<handlerchain>",
        "<handlerchain coreHandlersPackage=\"org.apache.james.smtpserver.NoAuthCmdHandlerLoader\">");
    assertThat(james.pep("install", "--dry-run").out()).contains("pep-james-3.9.jar");
  }

  @Test
  void aServerWithOnlyExportedRulesIsUpgraded() throws IOException {
    james.edit(
        MAILETS,
        "<!-- slot: deliveryMailets -->",
        "<mailet match='All' class='org.jamespep.mailets.Finish'/>");
    assertRefused("add PepSettings", "install", "--set", "dialect=classic");
    install("--all");
    assertThat(james.read(MAILETS)).contains("PepRecipients").doesNotContain("PepRules");
    assertThat(james.files("extensions-jars")).hasSize(1);
  }

  @Test
  void theJarStaysWhileRulesInTheFileNeedIt() throws IOException {
    install();
    james.edit(
        MAILETS,
        "<!-- slot: deliveryMailets -->",
        "<mailet match='All' class='org.jamespep.mailets.Keep'/>");
    assertRefused("this needs the JAR", "uninstall");
  }

  @Test
  void theSampleConfigurationIsWhatAnInstallLeaves() throws IOException {
    Path sample = Build.root().resolve("james-conf/sample-configuration/conf");
    try (Stream<Path> files = Files.list(sample)) {
      for (Path file : files.toList()) {
        Files.copy(
            file, james.conf(file.getFileName().toString()), StandardCopyOption.REPLACE_EXISTING);
      }
    }
    Files.delete(james.conf("lmtpserver.xml"));
    assertThat(james.pep("install", "--all").out())
        .contains("copy extensions-jars")
        .doesNotContain("edit ", "error:");
  }

  private void assertRefused(String reason, String command, Object... options) throws IOException {
    Map<String, String> before = james.files("");
    Run run = james.pep(command, options);
    assertThat(run.status()).isEqualTo(1);
    assertThat(run.err()).contains(reason);
    assertThat(james.files("")).isEqualTo(before);
  }
}
