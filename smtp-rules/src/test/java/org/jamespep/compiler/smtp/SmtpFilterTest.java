package org.jamespep.compiler.smtp;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.mailets.delivery.Place;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.message.MessageFile;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.site.FileCache;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Limits;
import org.jamespep.matchers.smtp.SmtpEnvelope;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SmtpFilterTest {
  private static final SmtpEnvelope ENVELOPE =
      new SmtpEnvelope(
          "sam@sender.example",
          List.of("Alice@example.test", "carol@example.test"),
          "192.0.2.7",
          "mx.sender.example",
          "198.51.100.1",
          false);
  private static final String PLAIN =
      """
      From: "Sam" <sam@sender.example>
      To: alice@example.test, x@example.org
      Subject: =?utf-8?q?Caf=C3=A9_offer_#1?=

      Hello there
      """;
  private static final String MIXED =
      """
      Subject: files
      Content-Type: multipart/mixed; boundary=b

      --b
      Content-Type: text/html

      <p><A HREF='http://shop.example/?a&amp;b'>buy<p>now</a><img src=p.gif>
      --b
      Content-Type: application/octet-stream; name="Run.EXE."

      x
      --b--
      """;

  private final FiltersInMemory folder = new FiltersInMemory();
  private Limits limits = Limits.STANDARD;
  private final FileCache cache = new FileCache(limits);

  private SmtpFilter filter() {
    return new SmtpFilter(folder, cache, limits);
  }

  private SmtpOutcome run(String message, String... rules) {
    folder.texts.put("rules.MailRules", String.join("\n", rules));
    return filter()
        .trace(ENVELOPE, new MessageView(MessageFile.of(message.getBytes(UTF_8)), limits));
  }

  private SmtpOutcome clean(String message, String... rules) {
    SmtpOutcome outcome = run(message, rules);
    assertThat(outcome.problems()).isEmpty();
    return outcome;
  }

  private void assertHolds(String expression) {
    assertThat(
            clean(
                    PLAIN,
                    ".: IF (" + expression + ") SET $r += \"y\"",
                    ".: IF (NOT (" + expression + ")) SET $r += \"n\"")
                .variables())
        .as(expression)
        .containsEntry("r", "y");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "2 + 3 * 4 == 14",
        "10 - 2 - 3 == 5",
        "0x1F + 010 + 09 == 48",
        "-7 / 2 == -3",
        "7 % 4 == 3",
        "(6 & 3 | 8 ^ 1) == 11",
        "1 || 0 && 0",
        "NOT 1 == 2",
        "1 lt 2 and 2 GE 2 Or 0",
        "1 || 1 / 0",
        "\"10\" > 9",
        "\"a10\" < \"a9\"",
        "\"a\" != \"A\"",
        "\"a\" ~= \"A\"",
        "\"abc\" =~ \"A?*\"",
        "\"abc\" ==~ \"*c\"",
        "\"abc\" !~ \"b\"",
        "\"1\" !=~ \"#\"",
        "\"1\" + \"2\" == 12",
        "\"1\" + 2 == 3",
        "$SenderIP == 192.0.2.7",
        "${Sender} == \"sam@sender.example\"",
        "$Helo =~ \"mx.*\"",
        "$MyIP == 198.51.100.1",
        "!$Authenticated",
        "$#To == 2 && $#Cc == 0 && $#Bcc == 1",
        "$Subject == \"Café offer #1\"",
        "$Body == \"Hello there\"",
        "$Form.Config.1.Number == 0",
        "$Priority == normal",
        "WarnBadImages + ErrTableError == 0x00020004",
        "@allcaps (\"É 1!\") && !@allcaps(\"12\") && !@allcaps(\"Ab\")",
        "@PunctCount(\"a,b!$\") == 3",
        "length(\"é😀\") == 2",
        "@upper(\"a\") + @lower(\"B\") == \"Ab\"",
        "@rand() >= 0",
        "@substr(\"abcd\", 1, 2) == \"bc\"",
        "@substr(\"ab\", 9) == \"\"",
        "@indexof(\"abc\", \"c\") == 2 && @indexof(\"a\", \"z\") == -1",
        "@split(\"a.b\", \".\", 1) == \"b\" && @split(\"a\", \".\", 1) == \"\"",
        "@seenheader(\"TO\") && !@seenheader(\"Date\")"
      })
  void expressionHolds(String expression) {
    assertHolds(expression);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " :: ",
      textBlock =
          """
      "B?D" :: abcde :: true
      NOT "a*e" :: abcde :: false
      "#" :: 12 :: false
      "a\\*z" :: a\\bz :: true
      regexp:"^a+$" :: aaa :: true
      regexp:"A" :: a :: false
      regexp:"(a|b)?" :: a :: false
      regexp:"(a|b)?" :: (a|b)? :: true
      regexp:"^\\(ab\\)\\{2\\}\\1$" :: ababab :: true
      regexp:"*a^$b" :: *a^$b :: true
      regexp:"[]\\]" :: \\ :: true
      eregexp:"^(a|b){2,}[[:digit:]x-z]$" :: aby :: true
      eregexp:"^a*+a$" :: aa :: true
      eregexp:"[a-z]" :: ABC :: false
      eregexpi:"é[a-z]" :: ÉB :: true
      """)
  void conditionOnSubject(String condition, String subject, boolean holds) {
    assertThat(clean("Subject: " + subject + "\n\n", "Subject: " + condition + " SPAM").junk())
        .isEqualTo(holds);
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " :: ",
      textBlock =
          """
      no colon here :: a rule starts with
      To: IF (1) SET $a + = 1 :: without a space
      To: IF (1 > &$b) DONE :: stray "&"
      To: IF (1 == 1 SET $a = 1 :: to close the "("
      To: regexp:"a\\)" DONE :: never opened
      To: eregexp:"[a" DONE :: never closed
      To: "a DONE :: no closing quote
      To: "a" :: expected an action
      To: "a" INJEKT "a: b" :: inject
      To: "a" DONE now :: the end of the rule
      To: "a" NDN 250 :: from 400 to 599
      To: "a" INJECT "no header" :: expected a header
      To: "a" SET $Subject = 1 :: read-only
      To: "a" BCC a@@b :: address
      To: IF (@lenght("a")) DONE :: length
      To: IF (@length()) DONE :: takes 1 argument
      To: IF (99999999999999999999) DONE :: 64-bit
      ^: IF (1) DISCARDHEADER :: needs a rule for a header
      """)
  void badLineIsReportedAndSkipped(String rule, String cause) {
    SmtpOutcome outcome = run(PLAIN, "# comment", rule, ".: IF (1) SPAM");
    assertThat(outcome.junk()).isTrue();
    assertThat(outcome.problems())
        .singleElement()
        .asString()
        .startsWith("rules.MailRules:2: ")
        .contains(cause);
    assertThat(SmtpFilter.check("rules.MailRules", List.of(rule), folder))
        .singleElement()
        .matches(Diagnostic::isError);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1 / 0",
        "1 % 0",
        "0x7fffffffffffffff + 1",
        "-9223372036854775808 / -1",
        "\"a\" * 2",
        "@split(\"a\", \"\", 0)"
      })
  void whatCannotBeWorkedOutDoesNothing(String value) {
    SmtpOutcome outcome =
        run(
            PLAIN,
            "^: IF (++$spamlevel && " + value + ") NDN",
            "^: IF (NOT " + value + ") NDN",
            "^: IF (1) SET $spamlevel = 5 AND $a = " + value);
    assertThat(outcome.reply()).isEqualTo(250);
    assertThat(outcome.variables()).isEqualTo(Map.of("spamlevel", 0L, "spamtests", ""));
    assertThat(outcome.problems())
        .extracting(problem -> problem.place().line())
        .containsExactly(1, 2, 3);
  }

  @Test
  void unsetVariablesAndAbsentHeadersFireNothing() {
    assertThat(
            clean(
                    PLAIN,
                    "^: IF (NOT $nothing) NDN",
                    "Date: NOT \"x\" NDN",
                    "^: IF (1) SET $a = $nothing")
                .steps())
        .isEmpty();
  }

  @Test
  void hugeRulesAreProblems() {
    SmtpOutcome outcome =
        run(
            "X: 1\n".repeat(60) + "\n",
            "^: IF " + "(".repeat(50_000),
            "^: IF (" + "1+".repeat(50_000) + "1) NDN",
            "^: IF (" + "!".repeat(50_000) + "1) NDN",
            "X: IF (1) SET $s += \"x$s\"");
    assertThat(outcome.problems())
        .extracting(problem -> problem.place().line())
        .containsExactly(1, 2, 3, 4);
  }

  @Test
  void spentBudgetIsNoMatchEvenUnderNot() {
    limits = limits.with(Limit.MATCHING_MILLIS, 0);
    SmtpOutcome outcome =
        run("Subject: " + "a".repeat(5000) + "!\n\n", "Subject: NOT eregexp:\"^(a+)+\\1$\" NDN");
    assertThat(outcome.reply()).isEqualTo(250);
    assertThat(outcome.problems()).singleElement().asString().contains("maxMatchingMillis");
  }

  @Test
  void eventsComeInOrder() {
    folder.texts.put("rules.SMTPDebug", "Subject: IF (1) SET $t += \"d\"");
    SmtpOutcome outcome =
        clean(
            MIXED,
            ".: IF (1) SET $t += \".$#URL$#IMG\"",
            ">: \"now\" SET $t += \">\"",
            "<: IF (1) SET $t += \"<\"",
            "@: IF (1) SET $t += \"@\"",
            ": IF (1) SET $t += \":\"",
            "Subject: IF (1) SET $t += \"s\"",
            "*: IF (1) SET $t += \"*\"",
            "Content-Type: IF (1) SET $t += \"c\"",
            "^: IF (1) SET $t += \"^$Subject\"");
    assertThat(outcome.variables()).containsEntry("t", "^ds**c:c@c@<<>.11");
  }

  @Test
  void singlePartHeadersAreSeenOnce() {
    String[] rules = {"Content-Type: IF (1) SET $t += \"c\"", "@: IF (1) SET $t += \"@\""};
    assertThat(clean("Content-Type: a/b; name=c\n\nx", rules).variables()).containsEntry("t", "c@");
    assertThat(clean("Content-Type: text/plain\n\nx", rules).variables()).containsEntry("t", "c");
  }

  @Test
  void linksAreDecoded() {
    assertThat(clean(MIXED, "<: \"<a \" INJECT \"L: $Header $Link.Address\"").added())
        .containsExactly("L: <a href=\"http://shop.example/?a&b\"> http://shop.example/?a&b");
  }

  @Test
  void onlyBodyRulesReadTheBody() {
    limits = limits.with(Limit.MIME_PARTS, 1);
    assertThat(
            clean(MIXED, "Subject: \"files\" SET $a = 1", "*: \"zzz\" DONE", ".: IF ($a) SPAM")
                .junk())
        .isTrue();
    SmtpOutcome outcome =
        run(MIXED, "^: IF ($Unreadable) NDN", ">: \"zzz\" NDN", ".: IF ($Unreadable) SPAM");
    assertThat(outcome.reply()).isEqualTo(250);
    assertThat(outcome.junk()).isTrue();
    assertThat(outcome.problems()).singleElement().asString().contains("maxMimeParts");
  }

  @Test
  void expandedTextStaysText() {
    SmtpOutcome outcome =
        clean(
            "Subject: =?utf-8?q?=C3=A9=0D=0ABcc:_$Sender_\\1?=\n\n",
            "Subject: regexp:\"\\(.*\\)\" INJECT \"X-Copy: \\1\"",
            ": IF (1) NDN 451 \"No $Subject\"",
            ": IF (1) STRIKE");
    assertThat(outcome.added()).containsExactly("X-Copy: é Bcc: $Sender \\1");
    assertThat(outcome.reply()).isEqualTo(451);
    assertThat(outcome.replyText()).isEqualTo("No ? Bcc: $Sender \\1");
    assertThat(outcome.strikes()).isZero();
  }

  @Test
  void actionsAddUp() {
    SmtpOutcome outcome =
        clean(
            PLAIN,
            "^: IF (1) BCC audit@example.test",
            "^: IF (1) BLACKLIST 90",
            "^: IF (1) BLACKLIST 10",
            "*: \"example\" STRIKE",
            "To: \"\" DISCARDHEADER",
            "^: IF (1) INJECT \"subject: old\"",
            ": IF (1) REPLACE \"Subject: [x] $Subject\"",
            ": IF (1) SET $IsSpammer = 1 AND $spamlevel -= 3",
            ": IF (1) DONE",
            ".: IF (1) NDN");
    assertThat(outcome.bcc()).containsExactly("audit@example.test");
    assertThat(outcome.blacklist()).contains(Duration.ofSeconds(90));
    assertThat(outcome.strikes()).isEqualTo(2);
    assertThat(outcome.removed()).extracting(Header::key).containsExactly("to", "subject");
    assertThat(outcome.added()).containsExactly("Subject: [x] Café offer #1");
    assertThat(outcome.discarded()).isTrue();
    assertThat(outcome.steps())
        .last()
        .isEqualTo(new TraceStep(new Place("rules.MailRules", 9), ": IF (1) DONE", "", -3));
  }

  @Test
  void precedenceMakesJunkUnlessDiscarded() {
    assertThat(clean("Precedence: JUNK\n\n").junk()).isTrue();
    assertThat(clean("Precedence: bulk\n\n").junk()).isFalse();
    assertThat(clean("Precedence: junk\n\n", "Precedence: \"\" DISCARDHEADER").junk()).isFalse();
  }

  @Test
  void listsDocumentsAndSettings() {
    folder.texts.put("rules.SubjectBlock", "# words\nOFFER");
    folder.texts.put("lists.Food", "café\nCAFÉ\noffer\ntea");
    folder.texts.put("config.properties", "2606.Number = 15\n1203.String=10.0.0.1");
    folder.texts.put("bad", "192.0.*.*\n2001:db8::/32\n@sender.example\n@evil.example");
    folder.texts.put("good", "+192.0.2.0/28 # office\n+sam@sender.example");
    List.of(
            "@inblocklist($Subject) && !@inblocklist($Subject, true)",
            "@wordcount(\"lists.food\", $Subject) == 2",
            "!@inwordlist(\"../good\", \"+sam@sender.example\")",
            "$Form.Config.2606.Number + 1 == 16 && $form.config.1203.string == 10.0.0.1",
            "@istrustedip($SenderIP) && !@isspamip($SenderIP)",
            "@isspamip(192.0.9.9) && @isspamip(\"2001:db8::1\") && !@isspamip(192.1.0.0)",
            "@istrustedaddress($From) && !@isspamaddress($From)",
            "@isspamaddress(\"Eve@Sender.example\")")
        .forEach(this::assertHolds);
    assertThat(
            clean(
                    "From: =?utf-8?q?=3Csam@sender.example=3E,?= <e@evil.example>\n\n",
                    "From: IF (@isspamaddress($From)) SPAM")
                .junk())
        .isTrue();
  }

  @Test
  void documentsCountAsSoonAsTheyChange() {
    SmtpFilter filter = filter();
    assertThat(filter.isTrusted("192.0.2.7")).isFalse();
    folder.texts.put("new", "+192.0.2.7");
    assertThat(filter.isTrusted("192.0.2.7")).isTrue();
    folder.texts.put("new", "192.0.2.7\n1.*.3.4");
    assertThat(run(PLAIN, "^: IF (@isspamip($SenderIP)) NDN").problems())
        .singleElement()
        .asString()
        .startsWith("new:2: ");
    folder.texts.remove("new");
    assertThat(clean(PLAIN, "^: IF (@isspamip($SenderIP)) NDN").reply()).isEqualTo(250);
  }

  @Test
  void missingListIsEmptyButUnreadableListIsUnknown() {
    String rule = "Subject: IF (NOT @inwordlist(\"lists.a\", $Subject)) SPAM";
    SmtpOutcome outcome = clean(PLAIN, rule);
    assertThat(outcome.junk()).isTrue();
    assertThat(outcome.warnings()).singleElement().asString().contains("lists.a");
    assertThat(SmtpFilter.check("rules.SMTPDebug", List.of(rule), folder))
        .singleElement()
        .matches(found -> !found.isError());
    folder.texts.put("lists.a", "x");
    folder.unreadable.add("lists.a");
    assertThat(SmtpFilter.check("rules.SMTPDebug", List.of(rule), folder)).isEmpty();
    assertThat(run(PLAIN, rule).junk()).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '`',
      textBlock =
          """
      regexp:"[A-Z\\\\!0-9]+" ; Hello there ; "^[A-Z\\\\!0-9]+$"
      regexp:"[A-Z][A-Z]*" ; Hello there ; "^[A-Z][A-Z]*$"
      regexp:"^[A-Z ]+" ; Hello there ; "^[A-Z ]+$"
      regexp:"[A-Z ]*$" ; Hello there ; "^[A-Z ]*$"
      regexp:"\\([^a-z]\\{1,\\}\\)" ; Hello there ; "^\\\\([^a-z]\\\\{1,\\\\}\\\\)$"
      eregexp:"[[:upper:]]+|[!]+" ; Hello there ; "^([[:upper:]]+|[!]+)$"
      eregexp:"[0-9]+" ; Lunch at 12? ; "^[0-9]+$"
      """)
  void warnsOfARunThatOneCharacterSatisfies(String condition, String proof, String instead) {
    assertThat(
            SmtpFilter.check("rules.MailRules", List.of("Subject: " + condition + " SPAM"), folder))
        .singleElement()
        .matches(found -> !found.isError() && found.source().charAt(found.offset()) == '"')
        .extracting(Diagnostic::message)
        .asString()
        .contains(proof, instead);
    String mended =
        "Subject: " + condition.substring(0, condition.indexOf('"')) + instead + " SPAM";
    assertThat(SmtpFilter.check("rules.MailRules", List.of(mended), folder)).isEmpty();
    assertThat(clean("Subject: " + proof + "\n\n", mended).junk()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "regexp:\".*@[0-9]+\\\\..*\" SPAM",
        "regexp:\".+\" SPAM",
        "regexp:\"[0-9]\" SPAM",
        "regexp:\"^[0-9]+\" SPAM",
        "regexp:\"[^ -~]+\" SPAM",
        "eregexp:\"[A-Z]{5,}\" SPAM",
        "eregexp:\"([^ ] *){10}\" SPAM",
        "eregexp:\"([0-9]+)\" SET $n = \"\\1\"",
        "NOT regexp:\"[a-z]+\" SPAM"
      })
  void doesNotWarnOfASoundRegex(String rule) {
    assertThat(SmtpFilter.check("rules.MailRules", List.of("Subject: " + rule), folder)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      [192.0.2.12], [192.0.2.1] | 192.0.2.1 | true
      10.0.0.1,192.0.2.1:25 | 192.0.2.1 | true
      from 192.0.2.1. | 192.0.2.1 | true
      [::ffff:192.0.2.1] | 192.0.2.1 | true
      10.0.0.1 [IPv6:2001:DB8::1] | 2001:db8:0:0:0:0:0:1 | true
      192.0.2.12 1192.0.2.1 192.0.2.1.5 | 192.0.2.1 | false
      2001:db8::12 | 2001:db8::1 | false
      at 12:30 | 12:30 | false
      """)
  void findsAnIpAmongOthers(String text, String ip, boolean found) {
    assertThat(clean(PLAIN, "^: IF (@hasip(\"" + text + "\", \"" + ip + "\")) SPAM").junk())
        .isEqualTo(found);
  }

  @Test
  void blocksAttachments() {
    folder.texts.put("rules.AttachmentBlock", "*.exe\n'APPL:????'\n> No $name here.");
    assertThat(clean(MIXED, "^: IF (1) DONE").blockedParts())
        .extracting(BlockedPart::note)
        .containsExactly("No Run.EXE. here.");
    assertThat(clean("Content-Type: message/rfc822\n\n" + MIXED).blockedParts()).hasSize(1);
    assertThat(
            clean("Content-Type: a/b; x-mac-type=\"4150504C\"; x-mac-creator=\"74747874\"\n\nx")
                .blockedParts())
        .hasSize(1);
    assertThat(
            clean("Content-Type: a/b; name=exe.txt; x-mac-type=\"54455854\"\n\nx").blockedParts())
        .isEmpty();
    byte[] single =
        java.nio.ByteBuffer.allocate(46)
            .putShort(24, (short) 1)
            .putInt(26, 9)
            .putInt(30, 38)
            .put(38, "APPLttxt".getBytes(UTF_8))
            .array();
    assertThat(
            clean(
                    "Content-Type: application/applefile\nContent-Transfer-Encoding: base64\n\n"
                        + Base64.getEncoder().encodeToString(single))
                .blockedParts())
        .hasSize(1);
  }

  @Test
  void logsFromWhereItIsTurnedOn() {
    assertThat(clean(PLAIN, "To: \"\" SPAM").debugLog()).isEmpty();
    assertThat(
            clean(PLAIN, "To: \"\" SET $SMTPServerLogging = 5 AND $MailDecodingLogging = 1")
                .debugLog())
        .contains(
            "header: To: alice@example.test, x@example.org",
            "decoded: Subject: Café offer #1",
            "body: Hello there")
        .noneMatch(line -> line.contains("From:"));
    assertThat(clean(MIXED, "^: IF (1) SET $MIMEDecodingLogging = 1").debugLog())
        .hasSize(2)
        .contains("part: application/octet-stream, 1 bytes, Run.EXE.");
  }

  @Test
  void faultLetsTheMessageThrough() {
    folder.texts.put("rules.SubjectBlock", "x");
    folder.faulty.add("rules.SubjectBlock");
    SmtpOutcome outcome =
        run(PLAIN, "^: IF (1) DISCARDMESSAGE", ": IF (@inblocklist($Subject)) DONE");
    assertThat(outcome.discarded()).isFalse();
    assertThat(outcome.problems()).singleElement().asString().contains("a fault");
  }

  @Test
  void damagedRulesNeverFault() {
    List<String> rules =
        List.of(
            "Subject: eregexpi:\"^(c[[:alpha:]-]{1,3}|\\\\w)+[^]x]$\" INJECT \"X-${a}: \\1\"",
            "*: regexp:\"\\([a-f]\\)\\{1,2\\}\" NDN 550 \"$#To\"",
            ".: IF (++$a % 0x2 >= @length(@substr($Body, -1, 3))) SET $b += -$a AND $c = \"$b\"");
    Random random = new Random(1);
    for (int i = 0; i < 3000; i++) {
      StringBuilder rule = new StringBuilder(rules.get(i % rules.size()));
      for (int edit = 0; edit < 2; edit++) {
        int at = random.nextInt(rule.length());
        rule.replace(
            at, at + random.nextInt(3), String.valueOf(rule.charAt(random.nextInt(rule.length()))));
      }
      assertThat(run(PLAIN, rule.toString()).problems())
          .as("%s", rule)
          .noneMatch(problem -> problem.text().contains("a fault"));
    }
  }

  @Test
  void theManualsExampleDoesWhatItSays() throws IOException {
    Path page = Path.of("docs/smtp/language.md");
    String text = Files.readString(Files.exists(page) ? page : Path.of("..").resolve(page));
    String rules = text.split("```text\n", -1)[1].split("```", -1)[0];
    assertThat(clean("Subject: WIN NOW\n\n", rules).added()).containsExactly("X-SPAM-Tests: CAPS;");
    assertThat(
            clean(
                    "Subject: WIN NOW\nContent-Type: text/html\n\n<a href=http://a.example/casino>x</a>",
                    rules)
                .replyText())
        .isEqualTo("Refused as spam (65)");
  }
}
