package org.jamespep.james.upgrade;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.jamespep.james.scenario.Scenario.ALICE;

import com.google.inject.Guice;
import com.google.inject.Injector;
import java.nio.file.Path;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Attribute;
import org.apache.mailet.AttributeName;
import org.apache.mailet.AttributeValue;
import org.apache.mailet.Mail;
import org.apache.mailet.base.test.FakeMailContext;
import org.apache.mailet.base.test.FakeMailetConfig;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.mailets.PepMailet;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.HandBack;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.delivery.Switch;
import org.jamespep.mailets.dispatch.PageText;
import org.jamespep.matchers.dns.Blocklist;
import org.jamespep.matchers.scope.Arrival;
import org.jamespep.matchers.scope.Memory;
import org.jamespep.matchers.scope.MemoryAttribute;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.site.CurrentSite;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.text.Template;
import org.jamespep.matchers.text.Text;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Mail that waits in James's spool during an upgrade has the rules' state on it. */
class SpooledMemoryTest {
  private static final AttributeName NAME = AttributeName.of("org.jamespep.memory.v1." + ALICE);

  /** In the form that release 0.1.0 gave it. */
  private static final String SPOOLED =
      """
      #Sun Dec 20 07:15:35 UTC 2026
      variable.colour=grün
      note.THAWED=
      note.waiting.0.action=savepart
      dice=42
      note.maxForwards=3
      note.REPLYCACHE=true
      note.MULTIMATCH=true
      score=7
      note.maxEffects=2
      note..pep/replies0ead4434923e74966efc9cdbb7c071e6=
      note.waiting=1
      note.waiting.0.arg0=got.txt
      note.replyinterval=PT48H
      note.KEEPPAGE=false
      note.folder=Lunch
      note.waiting.0.part=0
      doubt=false
      finished=false
      note.dnsbltxt=Listed
      note.maxpagelength=9
      note.keep=
      note.pagermessage=NEW\\: {subject}
      note.hostname=mx.sender.example
      note.maxInsertedHeaders=1
      note.release=
      note.notifyto=boss@example.org
      note.done\\ alice@example.test=
      note.dnsbl=127.0.0.2 127.0.0.4
      note.listheaders=List-Id\\:<l.example.test>\\n
      rx.1=L
      rx.0=Lunch
      note.bfscore=61
      """;

  private Scenario pep;
  private Mail mail;
  private MailAddress alice;

  @BeforeEach
  void setUp(@TempDir Path base) throws Exception {
    pep =
        new Scenario(base)
            .file(ALICE, "away.txt", "Subject: Away\n\nBack soon.\n")
            .file(ALICE, "members", "m@example.org\n");
    mail = pep.mail(Scenario.MESSAGE);
    alice = new MailAddress(ALICE);
    spool(SPOOLED);
  }

  private void spool(String text) {
    mail.setAttribute(new Attribute(NAME, AttributeValue.of(text)));
  }

  private Delivery load() throws Exception {
    Memory memory = MemoryAttribute.load(mail, alice);
    return new Delivery(
        Scope.of(Arrival.of(mail, pep.server()), mail, alice, memory), pep.server());
  }

  private void serve(String mailet, String... parameters) throws Exception {
    Injector injector = Guice.createInjector();
    injector.getInstance(CurrentSite.class).offer(pep.server());
    FakeMailetConfig.Builder config =
        FakeMailetConfig.builder()
            .mailetName(mailet)
            .mailetContext(FakeMailContext.defaultContext());
    for (int i = 0; i < parameters.length; i += 2) {
      config.setProperty(parameters[i], parameters[i + 1]);
    }
    PepMailet action =
        (PepMailet) injector.getInstance(Class.forName("org.jamespep.mailets." + mailet));
    action.init(config.build());
    action.service(mail);
  }

  @Test
  void theFateIsRead() throws Exception {
    assertThat(load().outcome().kept()).isTrue();
    assertThat(load().outcome().folder()).contains("Lunch");

    spool(SPOOLED.replace("note.keep=\n", ""));
    assertThat(load().outcome().kept()).isFalse();
  }

  @Test
  void switchesMarksCountsAndValuesAreRead() throws Exception {
    Delivery delivery = load();

    assertThat(delivery.isOn(Switch.MULTIMATCH)).isTrue();
    assertThat(delivery.isOn(Switch.KEEPPAGE)).isFalse();
    assertThat(HandBack.Mark.THAWED.isOn(delivery)).isTrue();
    assertThat(HandBack.Mark.UNFILTERED.isOn(delivery)).isFalse();
    assertThatThrownBy(() -> delivery.count(Limit.FORWARDS, "forwards"))
        .isInstanceOf(Refusal.class);
    assertThat(PageText.of(delivery.scope())).isEqualTo("NEW: Lunc");
    assertThat(
            Template.parse("{colour} {score} {%} {rx1} {bfscore} {hostname} {dnsbltxt}")
                .expand(delivery.scope()))
        .isEqualTo("grün 7 42 L 61 mx.sender.example Listed");
    assertThat(Blocklist.codes(delivery.scope()))
        .extracting(Text::value)
        .containsExactly("127.0.0.2", "127.0.0.4");
  }

  @Test
  void laterMailetsGoOnFromIt() throws Exception {
    // The reply has been planned already.
    serve("Reply", "file", "away.txt");
    assertThat(pep.sent()).isEmpty();

    spool(SPOOLED.replace("maxForwards=3", "maxForwards=0"));
    serve("Post", "file", "members");
    assertThat(pep.sent().get(0).message()).contains("List-Id: <l.example.test>");

    serve("Notify");
    assertThat(pep.sent().get(1).recipients()).containsExactly("boss@example.org");

    serve("Finish");
    assertThat(pep.path(ALICE, "got.txt")).content().contains("Shall we?");
  }

  @Test
  void typedValuesAreWrittenAsTheyWereThen() throws Exception {
    mail.removeAttribute(NAME);
    pep.rules(
        """
        enable multimatch
        enable replycache
        disable keeppage
        replyinterval 2d
        notifyto boss@example.org
        pagermessage NEW: {subject}
        maxpagelength 9
        listheader if true List-Id "<l.example.test>"
        insert if true X-A b
        reply if true away.txt
        folder if true Lunch
        done if true alice@example.test
        """);
    Delivery delivery = pep.decide(mail, alice);
    MemoryAttribute.save(delivery.memory(), mail, alice);
    String text = mail.getAttribute(NAME).orElseThrow().getValue().value().toString();

    // The marks of planned effects and flags are newer than that release, which carries them along
    // unread.
    assertThat(text.lines().filter(line -> line.matches("note\\.(?!maxEffects|planned|flags).*")))
        .hasSize(14)
        .isSubsetOf(SPOOLED.lines().toList());
  }
}
