package org.jamespep.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.apache.mailet.Mailet;
import org.apache.mailet.Matcher;
import org.jamespep.cli.sandbox.Build;
import org.jamespep.cli.sandbox.Sandbox;
import org.jamespep.cli.sandbox.Setup;
import org.jamespep.james.dns.TestResolver;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Every matcher and mailet named by itself in mailetcontainer.xml, with no mailrule file. */
class StandaloneIT {
  private static final Path MANUAL = Build.root().resolve("docs/reference/matchers-and-mailets.md");
  private static final Pattern EXAMPLE = Pattern.compile("(?ms)^```xml\n(.*?)^```");
  private static final String HIT = "7 llamas";
  private static final String MISS = "3 goats";
  private static final String LLAMAS = "Contains=subject llama";
  private static final String FILE_IT = "<folder>Hit</folder>";

  private interface Check {
    void on(User user) throws Exception;
  }

  /** A processor's mailets, and what must be so once a user has been sent HIT and then MISS. */
  private record Case(String xml, Check check) {}

  private static final Check ONLY_HIT_FILED = stored("Hit: " + HIT, "INBOX: " + MISS);
  private static final Check HIT_DROPPED = stored("INBOX: " + MISS);
  private static final Check BOTH_KEPT = stored("INBOX: " + HIT, "INBOX: " + MISS);
  private static final Check BOTH_FILED = stored("Hit: " + HIT, "Hit: " + MISS);

  private static final Check ASKED_TO_CONFIRM =
      user -> assertThat(user.onlySent().message().text()).contains("Subject: confirm ");

  /** These have a meaning only inside the SMTP rules, and say so at start-up. */
  private static final Set<String> NEED_A_CLIENT =
      Set.of("SmtpNdn", "SmtpBlacklist", "SmtpStrike", "SmtpDiscardHeader");

  private static final String GOATS = "Contains=subject goat";
  private static final String ENROL =
      pair(LLAMAS, "Append", "<file>members</file><text>{x-elsewhere}</text>");
  private static final String HERD = "<list>herd</list><address>herd@example.test</address>";

  private static final List<Case> CASES =
      List.of(
          matcher("Always", BOTH_FILED),
          matcher("Is=subject \"7 LLAMAS\"", ONLY_HIT_FILED),
          matcher("Contains=subject llama", ONLY_HIT_FILED),
          matcher("Contains=not subject goat", ONLY_HIT_FILED),
          matcher("Begins=subject \"7 l\"", ONLY_HIT_FILED),
          matcher("Matches=subject \"# ll*\"", ONLY_HIT_FILED),
          matcher("Regex=subject \"l{2}amas?$\"", ONLY_HIT_FILED),
          matcher("IsIn=subject animals", ONLY_HIT_FILED),
          matcher("IsIn=not subject missing", BOTH_KEPT),
          matcher("GreaterThan=subject 5", ONLY_HIT_FILED),
          matcher("LessThan=not subject 5", ONLY_HIT_FILED),
          matcher("Is=dmarc none", BOTH_FILED),
          matcher("Is=spf pass", BOTH_KEPT),
          matcher("IsJunk", BOTH_KEPT),
          matcher("IsDuplicate=not", BOTH_FILED),
          matcher("IsKnown=not", BOTH_FILED),
          matcher("IsTaken=not", BOTH_FILED),
          matcher("Ends=subject llamas", ONLY_HIT_FILED),
          matcher("Exists=subject", BOTH_FILED),
          matcher("AtLeast=subject 7", ONLY_HIT_FILED),
          matcher("AtMost=not subject 3", ONLY_HIT_FILED),
          matcher("Follows=subject 5", ONLY_HIT_FILED),
          matcher("Precedes=not subject 5", ONLY_HIT_FILED),
          composite("And", ONLY_HIT_FILED, "Exists=subject", LLAMAS),
          composite("Or", ONLY_HIT_FILED, "IsIn=subject missing", LLAMAS),
          composite("Not", ONLY_HIT_FILED, "Exists=cc", "Contains=subject goat"),
          composite("Not", BOTH_KEPT, "IsIn=subject missing"),
          composite("And", BOTH_KEPT),
          new Case(
              pair(
                  LLAMAS,
                  "CopyPart",
                  "<part>mimetype exists and size >= 1</part><file>part</file>"),
              user -> assertThat(user.file("part")).isNotEmptyFile()),
          matcher("IpMatches=ip 127/8", BOTH_FILED),
          matcher("IpMatches=ip 192.0.2/24", BOTH_KEPT),
          matcher("DateRange=2000-01-01 2999-12-31", BOTH_FILED),
          matcher("DateRange=2000-01-01 2000-12-31", BOTH_KEPT),
          matcher("TimeFrame=Wk -, SaSu -", BOTH_FILED),
          matcher("TimeFrame=not Al -", BOTH_KEPT),
          new Case(
              "<mailet match='All' class='org.jamespep.mailets.Folder'>" + FILE_IT + "</mailet>",
              BOTH_FILED),
          new Case(pair(LLAMAS, "Delete", ""), HIT_DROPPED),
          new Case(
              pair(LLAMAS, "AddHeader", "<name>X-Herd</name><value>big</value><wait>true</wait>")
                  + pair("Is=x-herd big", "Folder", FILE_IT),
              ONLY_HIT_FILED),
          new Case(
              pair(
                      "Always",
                      "Remember",
                      "<name>Again</name><text>any</text><interval>1h</interval>")
                  + pair("Is=not again yes", "Folder", FILE_IT),
              user ->
                  assertThat(user.stored())
                      .hasSize(2)
                      .filteredOn(mail -> mail.startsWith("Hit: "))
                      .hasSize(1)),
          new Case(pair("Is=not folders nowhere", "Folder", FILE_IT), BOTH_FILED),
          new Case(
              pair("Always", "AddFlag", "<flag>work</flag>")
                  + pair(GOATS, "RemoveFlag", "")
                  + pair("Is=flags work", "Folder", FILE_IT),
              ONLY_HIT_FILED),
          new Case(
              pair(LLAMAS, "Mark", "<flag>read</flag>") + pair(LLAMAS, "FolderCopy", FILE_IT),
              stored("Hit: " + HIT, "INBOX: " + HIT, "INBOX: " + MISS)),
          new Case(
              pair(LLAMAS, "SetHeader", "<name>Subject</name><value>[x] {subject}</value>"),
              stored("INBOX: [x] " + HIT, "INBOX: " + MISS)),
          new Case(
              pair(LLAMAS, "RemoveHeader", "<name>X-Twice</name>"),
              user ->
                  assertThat(user.mailbox())
                      .hasSize(2)
                      .filteredOn(mail -> mail.message().text().contains("X-Twice"))
                      .hasSize(1)),
          new Case(pair(LLAMAS, "Exit", ""), HIT_DROPPED),
          new Case(
              pair(LLAMAS, "Alert", "<address>{x-elsewhere}</address>"),
              user -> {
                BOTH_KEPT.on(user);
                assertThat(user.onlySent().message().text())
                    .contains("Subject: " + HIT, "Auto-Submitted: auto-notified");
              }),
          new Case(
              pair(LLAMAS, "Assign", "<name>Kind</name><value>good</value>")
                  + pair("Is=kind good", "Stop", "")
                  + pair("Always", "Delete", ""),
              stored("INBOX: " + HIT)),
          new Case(
              pair(LLAMAS, "Folder", FILE_IT + "<continue>true</continue>")
                  + pair("Always", "Finish", ""),
              ONLY_HIT_FILED),
          new Case(
              pair("Always", "NotifyTo", "<to>{x-elsewhere}</to>") + pair(LLAMAS, "Notify", ""),
              user -> {
                HIT_DROPPED.on(user);
                assertThat(user.onlySent().recipients()).containsExactly(user.elsewhere());
              }),
          new Case(
              pair("Always", "Append", "<file>away</file><text>Away.</text>")
                  + pair("Always", "Enable", "<switch>replycache</switch>")
                  + pair("Always", "ReplyInterval", "<interval>1d</interval>")
                  + pair("Always", "Reply", "<file>away</file>"),
              user -> {
                assertThat(user.stored()).isEmpty();
                assertThat(user.onlySent().recipients()).containsExactly(user.sender());
              }),
          new Case(
              pair("Always", "Append", "<file>away</file><text>Away.</text>")
                  + pair(LLAMAS, "Vacation", "<file>away</file><days>3</days>"),
              user -> {
                BOTH_KEPT.on(user);
                assertThat(user.onlySent().recipients()).containsExactly(user.sender());
              }),
          new Case(
              pair("Always", "Append", "<file>ask</file><text>Answer.</text>")
                  + pair(LLAMAS, "Challenge", "<file>ask</file>"),
              user -> {
                HIT_DROPPED.on(user);
                assertThat(user.onlySent().recipients()).containsExactly(user.sender());
              }),
          new Case(
              pair(LLAMAS, "DeletePart", "<part>Always</part>"),
              user ->
                  assertThat(user.mailbox())
                      .hasSize(2)
                      .filteredOn(mail -> mail.message().text().contains("was removed"))
                      .hasSize(1)),
          new Case(
              pair(LLAMAS, "SavePart", "<part>Always</part><file>part</file>"),
              user -> {
                assertThat(user.mailbox())
                    .hasSize(2)
                    .filteredOn(mail -> mail.message().text().contains("was saved"))
                    .hasSize(1);
                assertThat(user.file("part")).isNotEmptyFile();
              }),
          new Case(
              pair(LLAMAS, "CopyPart", "<part>Always</part><file>part</file>"),
              user -> {
                BOTH_KEPT.on(user);
                assertThat(user.file("part")).isNotEmptyFile();
              }),
          new Case(pair(LLAMAS, "DehtmlPart", "<part>Always</part>"), BOTH_KEPT),
          new Case(pair(LLAMAS, "StorePart", "<part>Always</part>"), BOTH_KEPT),
          new Case(
              pair("Always", "Disable", "<switch>keepfax</switch>")
                  + pair(LLAMAS, "Fax", "<to>DUNCAN-5551234</to>"),
              HIT_DROPPED),
          new Case(
              pair("Always", "PagerMessage", "<text>re {subject}</text>")
                  + pair("Always", "MaxPageLength", "<length>7</length>")
                  + pair(LLAMAS, "Page", "<to>CANTEL-5551234</to>"),
              user ->
                  assertThat(PageAndFaxIT.sentTo("5551234@sms.example", user).message().text())
                      .endsWith("\r\nre 7 ll\r\n")),
          new Case(
              pair(LLAMAS, "Keep", "") + pair("Always", "Delete", ""), stored("INBOX: " + HIT)),
          new Case(
              pair(LLAMAS, "Forward", "<address>{x-elsewhere}</address>"),
              user -> {
                HIT_DROPPED.on(user);
                assertThat(user.onlySent().recipients()).containsExactly(user.elsewhere());
              }),
          new Case(
              pair(LLAMAS, "Copy", "<address>{x-elsewhere}</address>"),
              user -> {
                BOTH_KEPT.on(user);
                assertThat(user.onlySent().recipients()).containsExactly(user.elsewhere());
              }),
          new Case(
              pair(LLAMAS, "Mirror", "<address>{x-elsewhere}</address>"),
              user -> {
                BOTH_KEPT.on(user);
                assertThat(user.onlySent().recipients()).containsExactly(user.elsewhere());
              }),
          new Case(
              pair(LLAMAS, "Bounce", "<reason>No llamas, please</reason>"),
              user -> {
                HIT_DROPPED.on(user);
                assertThat(user.onlySent().message().text())
                    .contains("multipart/report", "No llamas, please");
              }),
          new Case(
              pair(LLAMAS, "Save", "<file>saved</file>"),
              user -> {
                HIT_DROPPED.on(user);
                assertThat(user.file("saved")).content().contains(HIT).doesNotContain(MISS);
              }),
          new Case(
              pair(LLAMAS, "BodySave", "<file>body</file>"),
              user -> {
                HIT_DROPPED.on(user);
                assertThat(user.file("body")).content().isNotEmpty().doesNotContain("Subject:");
              }),
          new Case(
              pair(LLAMAS, "MimeSave", "<file>part</file>"),
              user -> assertThat(user.file("pep.log")).content().contains("has no attachment")),
          new Case(
              pair(LLAMAS, "Archive", "<file>all.zip</file>"),
              user -> assertThat(Files.readAllBytes(user.file("all.zip"))).startsWith('P', 'K')),
          new Case(
              pair(LLAMAS, "Exec", "<program>note</program>"),
              user -> assertThat(user.file("ran")).content().contains(HIT)),
          new Case(
              pair(LLAMAS, "Classify", "<class>spam</class>"),
              user -> assertThat(user.file(".pep/bayes/journal")).isNotEmptyFile()),
          new Case(
              pair("Always", "Append", "<file>seen</file><text>{subject}</text>"),
              user -> assertThat(user.file("seen")).hasContent(HIT + "\n" + MISS)),
          new Case(
              pair(LLAMAS, "Insert", "<name>X-Note</name><value>re {subject}</value>"),
              user ->
                  assertThat(user.mailbox())
                      .map(mail -> mail.message().parse().getHeader("X-Note", null))
                      .containsExactly("re " + HIT, null)),
          new Case(
              pair(LLAMAS, "Score", "<points>+60</points>")
                  + pair("Always", "Score", "<points>+50</points>")
                  + pair("GreaterThan=score 100", "Folder", FILE_IT),
              ONLY_HIT_FILED),
          new Case(
              pair("Always", "Score", "<points>+50</points>")
                  + pair(LLAMAS, "Reset", "")
                  + pair("LessThan=score 1", "Folder", FILE_IT),
              ONLY_HIT_FILED),
          new Case(
              pair("Always", "Resolve", "")
                  + pair("Matches=hostname *", "Delete", "")
                  + pair(LLAMAS, "Folder", FILE_IT),
              ONLY_HIT_FILED),
          new Case(
              pair("Always", "Dnsbl", "<zone>bl.test</zone>")
                  + pair("Matches=dnsbl *", "Delete", "")
                  + pair(LLAMAS, "Folder", FILE_IT),
              ONLY_HIT_FILED),
          new Case(
              pair("Always", "Cycle", "<file>seen</file><bytes>1</bytes><copies>1</copies>")
                  + pair("Always", "Append", "<file>seen</file><text>{subject}</text>"),
              user -> {
                assertThat(user.file("seen.1")).hasContent(HIT);
                assertThat(user.file("seen")).hasContent(MISS);
              }),
          new Case(
              pair(GOATS, "Distribute", "<file>members</file>") + ENROL,
              user -> {
                assertThat(user.stored()).containsExactly("INBOX: " + HIT);
                assertThat(user.onlySent().recipients()).containsExactly(user.elsewhere());
              }),
          new Case(
              pair("Always", "ListHeader", "<name>List-Id</name><value>herd</value>")
                  + pair(GOATS, "Post", "<file>members</file>")
                  + ENROL,
              user -> {
                BOTH_KEPT.on(user);
                assertThat(user.onlySent().message().text()).contains("List-Id: herd", MISS);
              }),
          new Case(
              pair(
                      "Always",
                      "Member",
                      "<file>members</file><address>{x-elsewhere}</address><variable>In</variable>")
                  + ENROL
                  + pair("Is=in no", "Folder", FILE_IT),
              ONLY_HIT_FILED),
          new Case(pair(LLAMAS, "Join", "<file>members</file>" + HERD), ASKED_TO_CONFIRM),
          new Case(
              pair(LLAMAS, "Append", "<file>members</file><text>{senderaddress}</text>")
                  + pair(LLAMAS, "Leave", "<file>members</file>" + HERD),
              ASKED_TO_CONFIRM),
          new Case(pair(LLAMAS, "Done", "<address>{envelope-to}</address>"), HIT_DROPPED),
          new Case(
              pair(LLAMAS, "Default", "<name>Kind</name><value>camelid</value>")
                  + pair("Always", "Default", "<name>Kind</name><value>other</value>")
                  + pair("Is=kind camelid", "Folder", FILE_IT),
              ONLY_HIT_FILED),
          matcher("smtp.SmtpContains=Subject: \"ll?mas\"", ONLY_HIT_FILED),
          matcher("smtp.SmtpRegex=Subject: eregexp:\"l{2}a\"", ONLY_HIT_FILED),
          new Case(
              pair(LLAMAS, "smtp.SmtpSet", "<arguments>$herd = 7</arguments>")
                  + pair("smtp.SmtpIf=.: IF ($herd == 7)", "Folder", FILE_IT),
              ONLY_HIT_FILED),
          new Case(
              pair(LLAMAS, "smtp.SmtpInject", "<arguments>\"X-Herd: yes\"</arguments>")
                  + pair("Is=x-herd yes", "Folder", FILE_IT),
              ONLY_HIT_FILED),
          new Case(
              pair(LLAMAS, "smtp.SmtpReplace", "<arguments>\"Subject: herd\"</arguments>"),
              stored("INBOX: herd", "INBOX: " + MISS)),
          new Case(pair(LLAMAS, "smtp.SmtpDiscardMessage", ""), HIT_DROPPED),
          new Case(
              pair(LLAMAS, "smtp.SmtpDone", "") + pair("Always", "smtp.SmtpDiscardMessage", ""),
              stored("INBOX: " + HIT)),
          new Case(
              pair(LLAMAS, "smtp.SmtpSpam", "")
                  + "<mailet match='All' class='org.jamespep.james.PepRules'/>",
              stored("Spam: " + HIT, "INBOX: " + MISS)),
          new Case(
              pair(LLAMAS, "smtp.SmtpBcc", "<arguments>carol@example.test</arguments>"),
              user -> {
                BOTH_KEPT.on(user);
                assertThat(user.sandbox().mailbox("carol@example.test")).hasSize(1);
              }),
          new Case(pair(LLAMAS, "Jump", "<label>file-it</label>"), ONLY_HIT_FILED),
          new Case(
              pair(LLAMAS, "SetVariable", "<name>Kind</name><value>camelid</value>")
                  + pair("Is=kind camelid", "Folder", FILE_IT),
              ONLY_HIT_FILED),
          new Case(
              pair(LLAMAS, "Enable", "<switch>keepsave</switch>")
                  + pair("Always", "Save", "<file>saved</file>"),
              stored("INBOX: " + HIT)),
          new Case(
              pair("Always", "Enable", "<switch>keepsave</switch>")
                  + pair(LLAMAS, "Disable", "<switch>keepsave</switch>")
                  + pair("Always", "Save", "<file>saved</file>"),
              HIT_DROPPED),
          new Case(
              pair("Always", "Enable", "<switch>multimatch</switch>")
                  + pair(LLAMAS, "Delete", "")
                  + pair("Always", "Finish", ""),
              HIT_DROPPED),
          new Case(
              pair(LLAMAS, "SetDialect", "<dialect>classic</dialect>")
                  + pair("Is=x-twice second", "Folder", FILE_IT),
              ONLY_HIT_FILED),
          // These zones are 26 hours apart, so they never have the same date.
          new Case(
              pair("Always", "SetTimeZone", "<zone>-12:00</zone>")
                  + pair(LLAMAS, "SetTimeZone", "<zone>+14:00</zone>")
                  + pair("Always", "Append", "<file>day-%d</file><text>{subject}</text>"),
              user -> {
                try (Stream<Path> files = Files.list(user.file(""))) {
                  assertThat(files.filter(file -> file.getFileName().toString().startsWith("day-")))
                      .hasSize(2);
                }
              }));

  private static Sandbox james;
  private static TestResolver resolver;

  @BeforeAll
  static void start() throws IOException {
    resolver = new TestResolver();
    Setup setup = SharedJames.setup("standalone");
    // Only PepSettings knows this folder, so the list is found only if its settings hold.
    Path lists = Files.createDirectories(setup.layout().root().resolve("lists"));
    Files.writeString(lists.resolve("animals"), "* alpacas\n* llamas\n");
    setup.rootMailets(
        """
        <mailet match="All" class="org.jamespep.james.PepSettings">
          <accounts>../accounts/{user}@{domain}</accounts>
          <globalFiles>../lists</globalFiles>
          <programs><note>sh -c 'cat > "../accounts/$PEP_RECIPIENT/ran"'</note></programs>
          <pagers><cantel><email>{number}@sms.example</email></cantel></pagers>
          <faxes><duncan><email>{number}@fax.example</email></duncan></faxes>
          <dnsResolvers>%s</dnsResolvers>
          <dnsTimeout>20s</dnsTimeout>
        </mailet>
        """
            .formatted(resolver.address()));
    for (int i = 0; i < CASES.size(); i++) {
      setup.deliveryMailets(
          "<mailet match='HasHeader=X-Case="
              + i
              + "' class='ToProcessor'><processor>case"
              + i
              + "</processor></mailet>");
      setup.processors(processor("case" + i, CASES.get(i).xml()));
    }
    james =
        Sandbox.start(setup.processors(processor("file-it", pair("Always", "Folder", FILE_IT))));
  }

  @AfterAll
  static void stop() {
    james.close();
    resolver.close();
  }

  @TestFactory
  Stream<DynamicTest> worksByItself() {
    return IntStream.range(0, CASES.size())
        .mapToObj(
            i ->
                DynamicTest.dynamicTest(
                    CASES.get(i).xml(),
                    () -> {
                      User user = User.create(james);
                      String headers =
                          "X-Case: "
                              + i
                              + "\r\nX-Elsewhere: "
                              + user.elsewhere()
                              + "\r\nX-Twice: first\r\nX-Twice: second\r\n";
                      user.receiveRaw(headers + user.message(HIT, "Hello."));
                      user.receiveRaw(headers + user.message(MISS, "Hello."));
                      assertThatCode(() -> CASES.get(i).check().on(user))
                          .as("%s", CASES.get(i).xml())
                          .doesNotThrowAnyException();
                    }));
  }

  @Test
  void everyMatcherAndMailetHasACase() throws Exception {
    assertThat(namedIn(CASES.stream().map(Case::xml))).containsAll(matchersAndMailets());
  }

  @Test
  void theManualHasAnExampleOfEachAndJamesAcceptsThemAll() throws Exception {
    List<String> examples =
        EXAMPLE.matcher(Files.readString(MANUAL)).results().map(found -> found.group(1)).toList();
    assertThat(namedIn(examples.stream())).containsAll(matchersAndMailets());
    Setup setup = SharedJames.setup("manual");
    for (int i = 0; i < examples.size(); i++) {
      setup.processors(
          processor(
              "example" + i,
              examples.get(i).replaceAll("(?s)<processor state[^>]*>|(?m)^</processor>", "")));
    }
    assertThatCode(() -> Sandbox.start(setup).close()).doesNotThrowAnyException();
  }

  @Test
  void aWrongConditionStopsStartUp() throws IOException {
    Setup setup = SharedJames.setup("wrong").rootMailets(pair("Regex=subject \"(\"", "Keep", ""));
    assertThatThrownBy(() -> Sandbox.start(setup).close())
        .hasMessageContaining("Regex=subject \"(\"");
  }

  @Test
  void aMissingParameterStopsStartUp() throws IOException {
    Setup setup = SharedJames.setup("wrong").rootMailets(pair("Always", "Forward", ""));
    assertThatThrownBy(() -> Sandbox.start(setup).close()).hasMessageContaining("<address>");
  }

  private static Set<String> namedIn(Stream<String> xml) {
    Pattern name = Pattern.compile("org\\.jamespep[.\\w]+");
    return xml.flatMap(text -> name.matcher(text).results())
        .map(found -> found.group())
        .collect(Collectors.toSet());
  }

  private static List<String> matchersAndMailets() throws IOException, ClassNotFoundException {
    List<String> found = new ArrayList<>();
    try (var jar = new ZipFile(Build.dropInJar("3.8").toFile())) {
      for (String entry : jar.stream().map(ZipEntry::getName).toList()) {
        if (entry.matches("org/jamespep/(matchers|mailets)/[\\w/]+\\.class")) {
          Class<?> type =
              Class.forName(
                  entry.replace(".class", "").replace('/', '.'),
                  false,
                  StandaloneIT.class.getClassLoader());
          if (!Modifier.isAbstract(type.getModifiers())
              && (Matcher.class.isAssignableFrom(type) || Mailet.class.isAssignableFrom(type))) {
            if (!NEED_A_CLIENT.contains(type.getSimpleName())) {
              found.add(type.getName());
            }
          }
        }
      }
    }
    assertThat(found).contains("org.jamespep.matchers.Is", "org.jamespep.mailets.Keep");
    return found;
  }

  private static Case matcher(String match, Check check) {
    return new Case(pair(match, "Folder", FILE_IT), check);
  }

  private static Case composite(String name, Check check, String... terms) {
    return new Case(
        Stream.of(terms)
                .map(term -> "<matcher match='org.jamespep.matchers." + term + "'/>")
                .collect(
                    Collectors.joining(
                        "",
                        "<matcher name='it' match='org.jamespep.matchers." + name + "'>",
                        "</matcher>"))
            + "<mailet match='it' class='org.jamespep.mailets.Folder'>"
            + FILE_IT
            + "</mailet>",
        check);
  }

  private static Check stored(String... expected) {
    return user -> assertThat(user.stored()).containsExactlyInAnyOrder(expected);
  }

  private static String pair(String match, String mailet, String parameters) {
    return "<mailet match='org.jamespep.matchers."
        + match
        + "' class='org.jamespep.mailets."
        + mailet
        + "'>"
        + parameters
        + "</mailet>";
  }

  private static String processor(String name, String mailets) {
    return "<processor state='"
        + name
        + "' enableJmx='false'>"
        + mailets
        + "<mailet match='All' class='LocalDelivery'/></processor>";
  }
}
