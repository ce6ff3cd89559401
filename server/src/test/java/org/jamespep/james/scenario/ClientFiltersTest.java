package org.jamespep.james.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.mailet.Mail;
import org.jamespep.compiler.importing.Format;
import org.jamespep.compiler.importing.model.Imported;
import org.jamespep.compiler.importing.model.Note;
import org.jamespep.compiler.importing.model.Unreadable;
import org.jamespep.compiler.importing.model.Workspace;
import org.jamespep.mailets.smtp.Junk;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Imports filters of Gmail and Thunderbird, and delivers mail by the result. */
class ClientFiltersTest {
  private static final String MESSAGE =
      """
      Received: from a.example
      Received: from b.example
      From: "Sam Sender" <sam@mail.sender.example.org>
      To: alice@example.test, Bob Brown <bob@example.org>
      Cc: carol@example.org
      Date: Fri, 1 Mar 2024 12:30:00 +0000
      List-Id: Talk <webdev.lists.example.org>
      X-Priority: 2 (High)
      Subject: Wholesale prices (a "big" day), café

      See you at noon,
      or later.
      """;
  private static final String MOVE = "Move to folder=imap://a@h/";

  @TempDir Path temp;

  /** A filter is {@code name=value;…}, where a name alone is true. */
  private static String gmail(String... filters) {
    StringBuilder xml = new StringBuilder("<?xml version='1.0'?><feed xmlns:apps='urn:apps'>\n");
    for (String filter : filters) {
      xml.append("<entry>");
      for (String property : filter.split(";", -1)) {
        String[] pair = (property.contains("=") ? property : property + "=true").split("=", 2);
        xml.append(
            "<apps:property name='%s' value='%s'/>"
                .formatted(pair[0], pair[1].replace("<", "&lt;")));
      }
      xml.append("</entry>\n");
    }
    return xml + "</feed>";
  }

  /** A filter is {@code type;condition;action=value;…}. */
  private static String thunderbird(String... filters) {
    StringBuilder text = new StringBuilder("version=\"9\"\nlogging=\"no\"\n");
    for (String filter : filters) {
      String[] parts = filter.split(";", -1);
      text.append("name=\"Mine\"\nenabled=\"yes\"\ntype=\"" + parts[0] + "\"\n");
      for (int i = 2; i < parts.length; i++) {
        text.append("action=\"" + parts[i].replace("=", "\"\nactionValue=\"") + "\"\n");
      }
      text.append("condition=\"" + parts[1].replace("\"", "\\\"") + "\"\n");
    }
    return text.toString();
  }

  private static Imported imported(String text) throws Unreadable {
    return Format.of(text)
        .translate("f", text, new Workspace(Workspace.Neighbours.NONE, name -> false));
  }

  private void check(String filters, String... outcome) throws Unreadable {
    Map<String, List<String>> sections = new LinkedHashMap<>();
    imported(filters)
        .files()
        .forEach((name, text) -> sections.put("file " + name, text.lines().toList()));
    sections.put("message", MESSAGE.lines().toList());
    sections.put("outcome", List.of(outcome));
    new LanguageCase("", 0, sections).checkAs(imported(filters).files().toString(), temp);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          from=sam@mail.sender.example.org ~ true
          from=am@mail.sender.example.org ~ false
          from=sender.example.org ~ true
          from=ender.example.org ~ false
          from=*@*.example.org ~ true
          from=x@y.org, Sam ~ true
          from=Sam Smith ~ false
          from=me ~ false
          to=me;subject=prices wholesale ~ true
          to=carol@example.org;subject=sale ~ false
          to=carol@example.org;subject=CAFÉ ~ true
          subject=caf ~ false
          subject=$big ~ false
          subject=big $$$ ~ false
          subject="prices wholesale" ~ false
          subject=[prices] - day ~ true
          hasTheWord="noon or later" ~ true
          hasTheWord=absent noon OR later ~ false
          hasTheWord=(absent noon) | later ~ true
          hasTheWord={absent noon} AND -subject:(big absent) ~ true
          hasTheWord=-{absent noon} ~ false
          hasTheWord=cc:bob@example.org ~ false
          hasTheWord=list:(<webdev.lists.example.org>) deliveredto:alice@example.test ~ true
          hasTheWord=list:dev.lists.example.org ~ false
          hasTheWord=larger:100 smaller:1M -has:attachment -filename:pdf ~ true
          hasTheWord=older_than:1d ~ false
          doesNotHaveTheWord=absent noon ~ false
          doesNotHaveTheWord=absent sale ~ true
          size=1;sizeOperator=s_ss;sizeUnit=s_skb ~ true
          size=1;sizeOperator=s_sl;sizeUnit=s_skb ~ false
          """)
  void gmailSearches(String fields, boolean matches) throws Exception {
    assertThat(imported(gmail(fields + ";shouldTrash")).isWhole()).isTrue();
    check(gmail(fields + ";shouldTrash"), matches ? "kept in Trash" : "kept");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "hasTheWord=noon -category:social",
        "hasTheWord=(noon",
        "hasTheWord=noon)",
        "subject=!",
        "to=me;novel=x",
        "label=x",
        "hasTheWord=you AROUND 3 noon"
      })
  void aSearchThatIsNotUnderstoodTakesNothing(String fields) throws Exception {
    String filters = gmail(fields + ";shouldTrash;forwardTo=x@example.org");
    assertThat(imported(filters).isWhole()).isFalse();
    check(filters, "kept");
  }

  @ParameterizedTest
  @CsvSource({
    "shop.example, <news@shop.example>, true",
    "SHOP.example, <news@mail.shop.example>, true",
    ".shop.example, <news@mail.shop.example>, true",
    "*.shop.example, <news@mail.shop.example>, true",
    "@shop.example, <news@shop.example>, true",
    "@shop.example, <news@mail.shop.example>, false",
    "shop.example, <news@myshop.example>, false",
    "shop.example, <news@shop.example.org>, false",
    "shop.example, <shop.example@other.org>, false",
    "shop.example, \"news@shop.example\" <kim@other.org>, false",
    "john.smith, <john.smith@other.org>, true"
  })
  void aBareDomainIsTheEndOfTheSendersAddress(String search, String from, boolean matches)
      throws Exception {
    Scenario pep =
        new Scenario(temp)
            .rules(imported(gmail("from=" + search + ";shouldTrash")).files().get("mailrule"));
    Mail mail = pep.mail("From: " + from + "\n\nHello\n");
    assertThat(pep.deliver(mail).outcome().folder().isPresent()).isEqualTo(matches);
  }

  @Test
  void anExceptionToTrashingSparesWhatGmailMight() throws Exception {
    check(gmail("from=-sam@mail.sender.example;shouldTrash"), "kept");
  }

  @Test
  void gmailsFiltersCombineInAnyOrder() throws Exception {
    String label = "from=sam;label=A";
    String archive = "to=me;shouldArchive";
    check(gmail(label), "kept", "stored in A");
    check(gmail(archive, "from=kim;label=A"), "kept in Archive");
    check(gmail(archive, label), "kept in A");
    check(gmail(label, archive), "kept in A");
    check(
        gmail(label + ";shouldArchive", "to=me;label=B", "to=me;shouldNeverSpam"),
        "stored in A",
        "stored in B");
    check(
        gmail(label, "to=me;shouldTrash", "to=me;shouldMarkAsRead;forwardTo=x@example.org"),
        "kept in Trash as \\Seen",
        "sent from <sam@sender.example> to x@example.org");
  }

  @ParameterizedTest
  @CsvSource({"from=kim, Spam, 0", "from=sam, '', 1"})
  void junkIsLabelledAndForwardedOnlyIfItIsNeverSpam(String spared, String folder, int copies)
      throws Exception {
    String filters = gmail("to=me;label=A;forwardTo=x@example.org", spared + ";shouldNeverSpam");
    Scenario pep = new Scenario(temp).rules(imported(filters).files().getOrDefault("mailrule", ""));
    Mail mail = pep.mail(MESSAGE);
    Junk.MARKED.putOn(mail);
    assertThat(pep.deliver(mail).outcome().folder().orElse("")).isEqualTo(folder);
    assertThat(pep.stored()).hasSize(copies);
    assertThat(pep.sent()).hasSize(copies);
  }

  @Test
  void gmailsRulesArePlainAndEachApproximationIsSaidOnce() throws Exception {
    Imported imported =
        imported(gmail("from=a@b.org OR c@d.org;shouldStar", "from=@e.org;shouldTrash"));
    assertThat(imported.files())
        .containsEntry(
            "mailrule",
            """
            # Flags
            mark if fromaddress is "a@b.org" or "c@d.org" "starred"

            # Trash, whatever the labels
            move if fromaddress ends "@e.org" to "Trash"
            """);
    assertThat(imported.notes())
        .singleElement()
        .extracting(Note::render)
        .asString()
        .startsWith("f:2: approximate");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<?xml version='1.0'?>\n<!DOCTYPE feed [<!ENTITY a 'b'>]><feed/>",
        "<feed>\n<entry></feed>",
        "version=\"9\"\nname=x"
      })
  void aBrokenFileIsRefusedAtItsLine(String text) {
    assertThatThrownBy(() -> imported(text))
        .isInstanceOfSatisfying(Unreadable.class, e -> assertThat(e.render()).startsWith("f:2:"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      textBlock =
          """
          ALL ~ true
          AND (subject,contains,sale) AND (from,is,Sam Sender) ~ true
          AND (subject,contains,sale) AND (from,isn't,sam@mail.sender.example.org) ~ false
          OR (subject,is,x) OR (to or cc,begins with,Bob B) ~ true
          OR (to,ends with,Brown) ~ true
          OR (cc,is empty,) OR (all addresses,doesn't contain,carol) ~ false
          AND (subject,contains,"(a \\"big\\" day), c") ~ true
          AND ("Received",ends with,b.example) AND ("X-None",doesn't contain,x) ~ true
          AND (body,contains,at noon) ~ true
          AND (size,is,1) AND (size,is less than,2) ~ true
          AND (size,is less than,1) ~ false
          AND (age in days,is greater than,4) AND (age in days,is less than,6) ~ true
          AND (date,is after,27-Feb-2024) AND (date,is before,04-Mar-2024) ~ true
          AND (date,is before,27-Feb-2024) ~ false
          AND (priority,is higher than,Normal) AND (priority,is lower than,Highest) ~ true
          AND (priority,is,Normal) ~ false
          AND (status,isn't,read) AND (tag,is empty,) AND (junk status,isn't,2) ~ true
          AND (has attachment status,is,true) ~ false
          """)
  void thunderbirdConditions(String condition, boolean matches) throws Exception {
    String filters = thunderbird("17;" + condition + ";Delete");
    assertThat(imported(filters).isWhole()).isTrue();
    check(filters, matches ? "kept in Trash" : "kept");
  }

  @Test
  void thunderbirdsOrder() throws Exception {
    check(
        thunderbird(
            "17;ALL;" + MOVE + "A;Copy to folder=imap://a@h/B;Mark read", "17;ALL;Mark flagged"),
        "kept in A as \\Seen",
        "stored in B as \\Seen");
    check(
        thunderbird("17;ALL;Stop execution;Forward=x@example.org", "17;ALL;Delete"),
        "kept",
        "sent from <sam@sender.example> to x@example.org");
    check(
        thunderbird("16;ALL;Delete", "64;ALL;Delete", "48;ALL;Delete", "1;ALL;" + MOVE + "A"),
        "kept in A");
    check(thunderbird("17;ALL;Delete").replace("\"yes\"", "\"no\""), "kept");
    check(
        thunderbird(
            "17;ALL;AddTag=work;Mark read", "17;AND (tag,is,work);Mark unread;" + MOVE + "A"),
        "kept in A as work");
  }

  @Test
  void whatIsLeftOutOfThunderbirdsFiltersSendsNoMoreToTheBin() throws Exception {
    check(
        thunderbird(
            "17;AND (from,is in ab,jsaddrbook://abook.sqlite);Stop execution", "17;ALL;Delete"),
        "kept");
    check(thunderbird("17;ALL;Custom", "17;ALL;" + MOVE + "Junk"), "kept");
  }

  @Test
  void thunderbirdsFolderNamesAreDecoded() throws Exception {
    check(thunderbird("17;ALL;" + MOVE + "R&Dé"), "kept in R&Dé");
    assertThat(
            imported(thunderbird("17;AND (subject,contains,x);" + MOVE + "Entw&APw-rfe/A&-B%20C++"))
                .files())
        .containsEntry(
            "mailrule", "# Mine\nmove if subject contains \"x\" to \"Entwürfe/A&B C++\"\n");
  }
}
