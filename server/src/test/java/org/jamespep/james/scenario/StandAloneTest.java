package org.jamespep.james.scenario;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.jamespep.james.scenario.Scenario.ALICE;
import static org.jamespep.james.scenario.Scenario.MESSAGE;
import static org.jamespep.james.scenario.Scenario.recipientsOf;

import com.google.inject.Guice;
import com.google.inject.Injector;
import java.nio.file.Path;
import java.util.List;
import javax.mail.MessagingException;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Mail;
import org.apache.mailet.base.test.FakeMailContext;
import org.apache.mailet.base.test.FakeMailetConfig;
import org.apache.mailet.base.test.FakeMatcherConfig;
import org.jamespep.mailets.PepMailet;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.HandBack;
import org.jamespep.matchers.PepMatcher;
import org.jamespep.matchers.site.CurrentSite;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each matcher and mailet as James makes and calls one that is named in mailetcontainer.xml. */
class StandAloneTest {
  private final Injector injector = Guice.createInjector();
  private Scenario scenario;
  private Mail mail;

  @BeforeEach
  void setUp(@TempDir Path folder) throws Exception {
    scenario = new Scenario(folder).file(ALICE, "people", "*@sender.example");
    injector.getInstance(CurrentSite.class).offer(scenario.server());
    mail = scenario.mail(MESSAGE);
  }

  private PepMatcher matcher(String name, String condition) throws Exception {
    PepMatcher matcher =
        (PepMatcher) injector.getInstance(Class.forName("org.jamespep.matchers." + name));
    matcher.init(
        FakeMatcherConfig.builder()
            .matcherName(name)
            .condition(condition)
            .mailetContext(FakeMailContext.defaultContext())
            .build());
    return matcher;
  }

  private boolean matches(String name, String condition) throws Exception {
    return matcher(name, condition).match(mail).contains(new MailAddress(ALICE));
  }

  /** Parameters are written {@code name=value;name=value}. */
  private PepMailet mailet(String name, String parameters) throws Exception {
    FakeMailetConfig.Builder config =
        FakeMailetConfig.builder().mailetName(name).mailetContext(FakeMailContext.defaultContext());
    for (String parameter : parameters.split(";", -1)) {
      String[] pair = parameter.split("=", 2);
      if (pair.length == 2) {
        config.setProperty(pair[0], pair[1]);
      }
    }
    PepMailet mailet =
        (PepMailet) injector.getInstance(Class.forName("org.jamespep.mailets." + name));
    mailet.init(config.build());
    return mailet;
  }

  private void serve(String name, String parameters) throws Exception {
    mailet(name, parameters).service(mail);
  }

  @Test
  void headerEditsThatWaitMakeOneCopyWhenTheRulesEnd() throws Exception {
    serve("Insert", "name=To;value=x@example.org");
    serve("SetHeader", "name=Subject;value=[é] {subject};wait=true");
    serve("RemoveHeader", "name=To;wait=true");
    serve("Score", "points=1");
    assertThat(matches("Is", "subject \"[é] Lunch on Friday\"")).isTrue();
    assertThat(scenario.handedBack()).isEmpty();
    serve("Finish", "");
    assertThat(mail.getRecipients()).isEmpty();
    assertThat(scenario.handedBack())
        .singleElement()
        .extracting(Scenario.HandedBack::message)
        .asString()
        .contains("?= Lunch on Friday")
        .doesNotContain("To:");
  }

  @Test
  void aHeaderEditThatDoesNotWaitMakesItsCopyAtOnce() throws Exception {
    serve("RemoveHeader", "name=To");
    assertThat(scenario.handedBack()).hasSize(1);
  }

  @Test
  void aDuplicateIsTheSecondMailWithAnIdThatWasNotDeleted() throws Exception {
    String copy = "Message-ID: <1@sender.example>\n" + MESSAGE;
    mail = scenario.mail(copy);
    assertThat(matches("IsDuplicate", "")).isFalse();
    serve("Delete", "");
    mail = scenario.mail(copy);
    assertThat(matches("IsDuplicate", "")).isFalse();
    assertThat(matches("IsDuplicate", "not")).isTrue();
    mail = scenario.mail(copy);
    assertThat(matches("IsDuplicate", "")).isTrue();
    mail = scenario.mail(copy);
    HandBack.Mark.UNFILTERED.putOn(mail, ALICE);
    assertThat(matches("IsDuplicate", "")).isFalse();
  }

  @Test
  void aMailThatIsRenamedForASplitIsNotItsOwnDuplicate() throws Exception {
    mail = scenario.mail("Message-ID: <1@sender.example>\n" + MESSAGE, ALICE, "bob@example.test");
    mail.setName("mail!aaaa!bbbb!cccc!dddd");
    assertThat(matches("IsDuplicate", "")).isFalse();
    assertThat(matches("Is", "envelope-to " + ALICE)).isTrue();
    assertThat(mail.getName()).doesNotContain("!");
    assertThat(matches("IsDuplicate", "")).isFalse();
  }

  @Test
  void aCopyThatUsersRulesDeleteFreesTheIdThatAMatcherTook() throws Exception {
    String copy = "Message-ID: <1@sender.example>\n" + MESSAGE;
    mail = scenario.rules("delete if true\n").mail(copy);
    assertThat(matches("IsDuplicate", "")).isFalse();
    scenario.deliver(mail);
    mail = scenario.mail(copy);
    assertThat(matches("IsDuplicate", "")).isFalse();
  }

  @ParameterizedTest
  @CsvSource({"Finish, '', 1", "Folder, folder=Spam, 0", "Delete, '', 0"})
  void aVacationThatWaitsGoesByHowTheRulesEnd(String last, String parameters, int replies)
      throws Exception {
    scenario.file(ALICE, "far away", "Away.");
    serve("Vacation", "file=far away;wait=true");
    assertThat(scenario.sent()).isEmpty();
    serve(last, parameters);
    assertThat(scenario.sent()).hasSize(replies);
  }

  @Test
  void aFolderCopyIsStoredAtOnceAndNotAgainByALaterMailet() throws Exception {
    serve("FolderCopy", "folder=A");
    assertThat(scenario.stored()).hasSize(1);
    serve("FolderCopy", "folder=a");
    serve("Folder", "folder=A");
    assertThat(scenario.stored()).hasSize(1);
    assertThat(mail.getRecipients()).isEmpty();
  }

  @Test
  void aCopyForTheInboxOutlivesALaterDelete() throws Exception {
    serve("FolderCopy", "folder=inbox");
    assertThat(scenario.stored()).isEmpty();
    serve("Delete", "");
    assertThat(scenario.stored()).extracting(Scenario.Stored::folder).containsExactly("INBOX");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Always      | ''                       | not
      Is          | from sam@sender.example  | from sam
      Contains    | to,subject "on friday"   | subject monday
      Begins      | subject lunch            | subject friday
      Matches     | subject l*day            | subject l?day
      Regex       | subject "fri.ay$"        | subject ^friday
      IsIn        | from people              | from literal people
      IpMatches   | ip 192.0.2.0/24          | ip 10.0.0.0/8
      LessThan    | bytes 1000               | bytes 10
      GreaterThan | bytes 10                 | bytes 1000
      TimeFrame   | We 1230-1230             | Wk 1300-1200
      DateRange   | 2024-03-06 2024-03-06    | 2024-02-01 2024-02-31
      """)
  void aMatcherMatchesOrNot(String name, String holds, String fails) throws Exception {
    assertThat(matches(name, holds)).isTrue();
    assertThat(matches(name, "not " + holds)).isFalse();
    assertThat(matches(name, fails)).isFalse();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Always      | x                  | did not expect x
      Is          | ''                 | the header to test is missing
      Contains    | subject            | the value to test for is missing
      Begins      | subject two words  | needs double quotes
      Matches     | subject: x         | leave out the colon
      Regex       | subject (a         | )
      IsIn        | from               | the name of the list is missing
      IpMatches   | ip nowhere         | nowhere
      LessThan    | lenght:subject 3   | did you mean "length"?
      GreaterThan | bytes "1           | never closed
      TimeFrame   | Wk 0900-1760       | not a time of day
      DateRange   | 2024-01-01         | the last date is missing
      """)
  void aBadConditionStopsStartUp(String name, String condition, String cause) {
    assertThatThrownBy(() -> matcher(name, condition))
        .isInstanceOf(MessagingException.class)
        .hasMessageStartingWith(name + "=" + condition + ": ")
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Keep        | x=y                  | unknown parameter <x>
      Delete      | x=y                  | unknown parameter <x>
      Exit        | x=y                  | unknown parameter <x>
      Finish      | x=y                  | unknown parameter <x>
      Forward     | adress=a@example.org | did you mean "address"?
      Forward     | ''                   | <address> is missing
      Copy        | address=nobody       | <address>: "nobody" is not one mail address
      Bounce      | text=x               | unknown parameter <text>
      Save        | ''                   | <file> is missing
      Folder      | folder=a*            | <folder>:
      Score       | points=many          | <points>:
      Reset       | points=1.5           | <points>:
      Insert      | name=X A;value=b     | <name>:
      Insert      | value=b              | <name> is missing
      Append      | file=f               | <text> is missing
      Jump        | ''                   | <label> is missing
      Enable      | switch=multimach     | did you mean "multimatch"?
      Disable     | ''                   | <switch> is missing
      SetVariable | name=score;value=1   | <name>:
      SetDialect  | dialect=old          | <dialect>:
      SetTimeZone | zone=Mars            | <zone>:
      """)
  void aBadParameterStopsStartUp(String name, String parameters, String cause) {
    assertThatThrownBy(() -> mailet(name, parameters))
        .isInstanceOf(MessagingException.class)
        .hasMessageStartingWith(name + ": ")
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Keep    | ''                     | true  | ''
      Finish  | ''                     | true  | ''
      Delete  | ''                     | false | ''
      Exit    | ''                     | false | ''
      Forward | address=b@example.org  | false | b@example.org
      Copy    | address=b@example.org  | true  | b@example.org
      Bounce  | reason=No              | false | sam@sender.example
      Save    | file=box               | false | ''
      Save    | file=mailrule          | true  | ''
      Folder  | folder=Lunch           | true  | ''
      """)
  void aStoppingMailetSettlesTheMail(String name, String parameters, boolean kept, String sentTo)
      throws Exception {
    serve(name, parameters);

    assertThat(recipientsOf(mail)).hasSize(kept ? 1 : 0);
    assertThat(mail.getState()).isEqualTo(kept ? Mail.TRANSPORT : Mail.GHOST);
    assertThat(
            String.join(
                ",", scenario.sent().stream().flatMap(sent -> sent.recipients().stream()).toList()))
        .isEqualTo(sentTo);
    assertThat(matches("Always", "")).isFalse();
  }

  @Test
  void whatAMailetSetsReachesLaterMatchers() throws Exception {
    serve("Reset", "points=4");
    serve("Score", "points=+3");
    serve("SetVariable", "name=Meal;value={5 subject}");
    serve("SetTimeZone", "zone=Asia/Tokyo");
    assertThat(matches("Regex", "subject \"on (.*)\"")).isTrue();

    assertThat(matches("Is", "score 7")).isTrue();
    assertThat(matches("Is", "meal lunch")).isTrue();
    assertThat(matches("Is", "rx1 friday")).isTrue();
    assertThat(matches("TimeFrame", "2130-2130")).isTrue();
  }

  @Test
  void theDialectReachesLaterMatchers() throws Exception {
    mail = scenario.mail("A: 1\nA: 2\n\n");
    assertThat(matches("Is", "a 2")).isFalse();
    serve("SetDialect", "dialect=classic");
    assertThat(matches("Is", "a 2")).isTrue();
  }

  @Test
  void appendWritesAndJumpNamesAProcessor() throws Exception {
    serve("Append", "file=seen;text={subject}");
    serve("Jump", "label=spam");

    assertThat(scenario.path(ALICE, "seen")).hasContent("Lunch on Friday");
    assertThat(mail.getState()).isEqualTo("spam");
  }

  @Test
  void aMatcherThatCannotTellKeepsTheMailFromLaterMailets() throws Exception {
    assertThat(matches("IsIn", "not from missing")).isFalse();
    serve("Bounce", "");

    assertThat(recipientsOf(mail)).containsExactly(ALICE);
    assertThat(scenario.sent()).isEmpty();
  }

  @Test
  void aMailetThatMeetsAFaultKeepsTheMailFromLaterMailets() throws Exception {
    PepMailet faulty =
        new PepMailet(PepMailet.Role.STOPS, List.of()) {
          @Override
          protected Flow act(Delivery delivery, List<String> args) {
            throw new IllegalStateException("a fault");
          }
        };
    injector.injectMembers(faulty);
    faulty.init(FakeMailetConfig.builder().mailetContext(FakeMailContext.defaultContext()).build());

    faulty.service(mail);
    serve("Delete", "");

    assertThat(recipientsOf(mail)).containsExactly(ALICE);
  }

  @Test
  void underMultimatchTheMailGoesOnlyAtTheEnd() throws Exception {
    serve("Enable", "switch=multimatch");
    serve("Delete", "");
    assertThat(recipientsOf(mail)).containsExactly(ALICE);

    serve("Finish", "");
    assertThat(recipientsOf(mail)).isEmpty();
  }

  @Test
  void aHeaderInsertedBetweenADeleteAndAKeepIsThere() throws Exception {
    serve("Enable", "switch=multimatch");
    serve("Delete", "");
    serve("Insert", "name=X-A;value=b");
    serve("Disable", "switch=multimatch");
    serve("Keep", "");

    assertThat(recipientsOf(mail)).containsExactly(ALICE);
    assertThat(Scenario.headersFor(mail, ALICE)).containsExactly("X-A: b");
    assertThat(matches("Always", "")).isFalse();
  }
}
