package org.jamespep.editor.outline;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.jamespep.editor.outline.Forms.WRITER;
import static org.jamespep.editor.outline.Forms.fate;
import static org.jamespep.editor.outline.Forms.outline;
import static org.jamespep.editor.outline.Forms.rule;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import org.jamespep.james.scenario.Scenario;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FormRuleTest {
  private static final String NEWS =
      """
      Authentication-Results: relay.example.test; dmarc=fail
      Received: from mail.x.org (mail.x.org [203.0.113.9]) by relay.example.test with ESMTP
      X-Spam-Flag: YES
      From: Shop News <news@mail.x.org>
      To: all@x.org
      Cc: Team <team@x.org>
      Subject: Your invoice
      List-Id: News <news.x.org>
      Content-Type: multipart/mixed; boundary=b

      --b

      Please pay
      soon.
      --b
      Content-Type: application/pdf
      Content-Disposition: attachment; filename=bill.pdf

      PDF
      --b--
      """;
  private static final String LUNCH =
      "From: Sam <sam@notx.org>\nTo: alice@example.test\nSubject: Lunch\n\nShall we?\n";

  @TempDir Path base;
  private Scenario scenario;

  @BeforeEach
  void start() throws IOException {
    scenario =
        new Scenario(base)
            .setting("trustedRelays", "192.0.2.7")
            .file(Scenario.ALICE, "mailrule.known", "sam@notx.org\n");
  }

  private void use(FormRule rule) throws Exception {
    scenario.rules(WRITER.write(rule).text());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '/',
      textBlock =
          """
          sender / is / Sam <SAM@notx.org> / lunch
          sender / ends / @mail.x.org / news
          domain / is / @x.org / news
          domain / is / sam@notx.org / lunch
          domain / exactly / mail.x.org / news
          domain / exactly / x.org / neither
          from / contains / shop news / news
          from / begins / Sam / lunch
          recipient / is / mailto:team@x.org / news
          to / is / team@x.org / neither
          alias / is / alice@example.test / both
          subject / contains / INVOICE / news
          subject / is / lunch / lunch
          subject / contains / * / neither
          subject / contains / {subject} / neither
          text / contains / pay soon / news
          text / near / shall / lunch
          list / is / News <news.x.org> / news
          list / is / x.org / neither
          list / exists / '' / news
          attachment / exists / '' / news
          filename / ends / .pdf / news
          size / over / 0.2 kb / news
          size / under / 200 bytes / lunch
          known / is / '' / lunch
          junk / is / '' / news
          dmarc / is / fail / news
          """)
  void eachTestAndItsNegationDecideRealMail(String field, String test, String value, String met)
      throws Exception {
    for (String not : field.equals("size") ? List.of("") : List.of("", "not-")) {
      use(rule(field + " " + not + test + " " + value, "label met"));
      Map<String, String> messages = Map.of("news", NEWS, "lunch", LUNCH);
      for (String name : messages.keySet()) {
        boolean expected = (met.equals(name) || met.equals("both")) == not.isEmpty();
        assertThat(fate(scenario, messages.get(name)))
            .as(not + name)
            .endsWith(expected ? " met" : "INBOX");
      }
    }
  }

  @Test
  void aDomainInAnyScriptCoversItsSubdomains() throws Exception {
    use(rule("domain is bücher.example", "move Books"));
    for (String domain : List.of("xn--bcher-kva.example", "a.xn--bcher-kva.example")) {
      assertThat(fate(scenario, "From: a@" + domain + "\n\nHi\n")).isEqualTo("Books");
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      textBlock =
          """
          move Work/{subject} = Work/{subject}
          copy Tax = Later Tax
          move Work; read; flag; label read = Work \\Flagged \\Seen read
          keep; copy Tax = INBOX Tax
          forward Bob <bob@x.org> = bob@x.org
          forward bob@x.org; forward eve@x.org = bob@x.org eve@x.org
          forward bob@x.org; copy Tax; read = Tax \\Seen bob@x.org
          forward-copy bob@x.org = INBOX bob@x.org
          move Work; forward-copy bob@x.org; flag = Work \\Flagged bob@x.org
          keep; forward-copy bob@x.org = INBOX bob@x.org
          delete = ''
          delete; copy Tax = Tax
          """)
  void everyActionOfARuleTakesEffect(String actions, String expected) throws Exception {
    scenario.rules(
        WRITER.write(rule("subject is Lunch", actions)).text() + "move if true to Later\n");
    assertThat(fate(scenario, LUNCH)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      quoteCharacter = '`',
      textBlock =
          """
          junk is = `` = Add an action = {}
          `` = delete = all your mail = action0
          sender contains @ = delete = all your mail = action0
          junk is | junk not-is = delete = the opposite = condition1
          sender not-is a@x.org | sender not-is b@x.org = delete = Every message = condition1
          sender is Sam = keep = not one mail address = condition0
          sender is a@x.org, b@x.org = keep = not one mail address = condition0
          sender is A <a@x.org>, B <b@x.org> = keep = not one mail address = condition0
          sender is @x.org = keep = whole domain = condition0
          junk is; domain is x .org = keep = not one domain = condition1
          domain is gmail = keep = not one domain = condition0
          list is my list = keep = list's id = condition0
          size over 5 = keep = its unit = condition0
          subject contains = keep = empty = condition0
          sender is a@x.org; sender is b@x.org = keep = any of these = condition1
          domain is x.org; domain is y.org = keep = any of these = condition1
          size under 1 MB; size over 2 MB = keep = any of these = condition1
          junk is = move A; move B = one place = action1
          junk is = move A; keep = one place = action1
          junk is = move A; delete = kept and deleted = action1
          junk is = move A; forward b@x.org = keeps the message = action1
          junk is = read; delete = nothing to mark = action0
          junk is = flag; flag = already = action1
          junk is = move 100% = * or % = action0
          junk is = move A/%Y = * or % = action0
          junk is = label to do = one short word = action0
          junk is = forward alice@example.test = your own address = action0
          """)
  void whatCannotWorkIsRefused(String conditions, String actions, String words, String culprit) {
    assertThatThrownBy(() -> WRITER.write(rule(conditions, actions)))
        .hasMessageContaining(words)
        .isInstanceOfSatisfying(
            Unfit.class,
            e ->
                assertThat(e.culprit().toString().replaceAll("\\{(\\w+)=(\\d)}", "$1$2"))
                    .isEqualTo(culprit));
  }

  @Test
  void aLineBreakStartsNoLine() throws Exception {
    FormRule typed =
        rule("subject contains a\r\ndelete if true", "flag").named("b\ndelete if true");
    assertThat(WRITER.write(typed).text())
        .isEqualTo("# b delete if true\nmark if subject contains \"a delete if true\" flagged\n");
  }

  @Test
  void whatIsTypedIsMatchedAsText() throws Exception {
    Random random = new Random(1);
    for (int i = 0; i < 80; i++) {
      String typed = Forms.awkwardText(random) + "!";
      use(rule("subject is " + typed, "move Met"));
      String subject =
          "=?UTF-8?B?" + Base64.getEncoder().encodeToString(typed.getBytes(UTF_8)) + "?=";
      assertThat(fate(scenario, "Subject: " + subject + "\n\nHi\n")).as(typed).isEqualTo("Met");
      assertThat(fate(scenario, "Subject: Lunch too!\n\nHi\n")).as(typed).isEqualTo("INBOX");
    }
  }

  @Test
  void formToTextToFormChangesNothing() throws Exception {
    Random random = new Random(2);
    int written = 0;
    for (int i = 0; i < 2000; i++) {
      FormRule rule = Forms.any(random);
      String text;
      try {
        text = WRITER.write(rule).text();
      } catch (Unfit e) {
        assertThat(e.culprit()).as(e.sentence()).isNotEmpty();
        continue;
      }
      written++;
      assertThat(outline(text).items())
          .as(text)
          .extracting(Item::rule)
          .containsExactly(Optional.of(rule));
      assertThat(RuleJson.read(new ObjectMapper().valueToTree(RuleJson.of(rule)))).isEqualTo(rule);
    }
    assertThat(written).isGreaterThan(1000);
  }

  @Test
  void textToFormToTextDecidesMailAlike() throws Exception {
    Random random = new Random(3);
    int held = 0;
    for (int i = 0; i < 200; i++) {
      String condition = handWritten(random, 2);
      String text =
          Forms.pick(
                  random,
                  List.of(
                      "FOLDER @ Work",
                      "delete if @",
                      "mark if @ seen\nkeep  if @",
                      "copy if @ to bob@x.org and continue\nmove if @ to \"Bills\"",
                      "foldercopy if @ to Tax\nforward if @ to bob@x.org"))
              .replace(" @", " " + condition);
      Optional<FormRule> read = outline(text).items().get(0).rule();
      String again;
      try {
        again = read.isPresent() ? WRITER.write(read.get()).text() : "";
      } catch (Unfit e) {
        assertThat(e.culprit()).as(text).containsKey("condition");
        continue;
      }
      if (!again.isEmpty()) {
        held++;
        assertThat(fates(again)).as("%s%n%s", text, again).isEqualTo(fates(text));
      }
    }
    assertThat(held).isGreaterThan(75);
  }

  private List<String> fates(String rules) throws Exception {
    scenario.rules(rules + "\nmove if true to Later\n");
    return List.of(
        fate(scenario, NEWS), fate(scenario, LUNCH), fate(scenario, "From: a@x.org\n\nHi\n"));
  }

  private static String handWritten(Random random, int depth) {
    String not = random.nextInt(3) == 0 ? "not " : "";
    if (depth > 0 && random.nextBoolean()) {
      String joint = random.nextBoolean() ? " and " : " or ";
      return not
          + "("
          + handWritten(random, depth - 1)
          + joint
          + handWritten(random, depth - 1)
          + ")";
    }
    return not
        + Forms.pick(
            random,
            List.of(
                "From contains sam",
                "subject is \"lunch\" or \"tea\"",
                "subject does not contain \"invoice\" or \"tea\"",
                "fromaddress matches \"*@x.org\"",
                "fromaddress matches \"*@x.org\" or \"*@*.x.org\"",
                "fromdomain does not match \"x.org\" or \"*.x.org\"",
                "fromdomain matches \"x.org\"",
                "fromdomain matches \"*.x.org\"",
                "cc,to equals \"team@x.org\"",
                "list-id contains \"<news.x.org>\"",
                "list-id does not exist",
                "bytes > 200",
                "body contains \"pay\"",
                "known"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '=',
      quoteCharacter = '`',
      textBlock =
          """
          folder from contains sam Work = If the sender's name or address contains *sam*, move it to *Work*.
          delete if subject is "a" or "b" = If the subject is *a* or the subject is *b*, delete it.
          folder if list-id contains "<a.org>" to "A" = If the mailing list is *a.org*, move it to *A*.
          folder if list-id exists to "Lists" = If it is from a mailing list, move it to *Lists*.
          move if not to,cc is "a@x.org" to "Bulk" = If no address in To or Cc is *a@x.org*, move it to *Bulk*.
          move if envelope-to is "a@x.org" to A = If the address it was sent to is *a@x.org*, move it to *A*.
          mark if bytes > 10 MB and not known star = If it is larger than *10 MB* and it is not from somebody you know, flag it.
          folder if dmarc is fail to Spam = If the forgery check (DMARC) is *failed*, move it to *Spam*.
          forward if true to b@x.org = For all mail, forward it to *b@x.org*, keeping no copy.
          """)
  void usualSpellingsAreSentences(String line, String sentence) throws Exception {
    assertThat(
            Sentence.of(outline(line).items().get(0).rule().orElseThrow()).stream()
                .map(
                    part ->
                        part.get("strong").equals(true)
                            ? "*" + part.get("text") + "*"
                            : part.get("text").toString())
                .collect(Collectors.joining()))
        .isEqualTo(sentence);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "move if junk and (known or subject is \"a\") to A",
        "move if lower:subject is \"a\" to A",
        "move if subject is \"{from}\" to A",
        "move if subject contains \" re \" to A",
        "move if subject regex \"a\" to A",
        "move if fromaddress matches \"*@*.org\" to A",
        "move if junk to \"A/{subject}\"",
        "move if junk to \"Receipts/%Y\"",
        "move if junk to A and continue",
        "move if not true to A",
        "move if junk",
        "keep if junk with \"reply.txt\"",
        "mark if junk answered",
        "copy if junk to b@x.org and continue\ndelete if junk",
        "Subject=x\nmove if subject is \"x\" to A",
        "include common"
      })
  void whatTheFormCannotHoldIsText(String text) throws Exception {
    assertThat(outline(text).items()).isNotEmpty().allMatch(item -> item.rule().isEmpty());
  }
}
