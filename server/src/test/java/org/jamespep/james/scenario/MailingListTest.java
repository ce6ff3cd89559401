package org.jamespep.james.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import javax.mail.internet.InternetAddress;
import javax.mail.internet.MimeMessage;
import org.jamespep.james.dns.TestResolver;
import org.jamespep.mailets.delivery.Outcome;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MailingListTest {
  @TempDir Path folder;
  private Scenario pep;

  private void list(String variables) throws IOException {
    pep =
        new Scenario(folder)
            .alias("l@example.test")
            .rules("ListName=l\nDomainName=example.test\n" + variables + "\ninclude mailinglist")
            .file(Scenario.ALICE, "l.members", "# members\nM <m@x.org>\n*@x.org\n");
  }

  private Outcome mail(String sender, String headers) throws Exception {
    return pep.sender(sender).deliver("From: " + sender + "\n" + headers + "\n\nHi\n").outcome();
  }

  private String last() {
    return pep.sent().get(pep.sent().size() - 1).message();
  }

  private String answer() {
    return "Subject: Re: " + last().replaceAll("(?s).*(confirm \\w{32}).*", "$1");
  }

  private String members() throws IOException {
    return Files.readString(pep.path(Scenario.ALICE, "l.members"));
  }

  @ParameterizedTest
  @CsvSource({
    "ListType=open,s@x.org,true",
    "ListType=open,'',false",
    "ListType=closed,M@x.org,true",
    "ListType=closed,p@y.org,true",
    "'',s@x.org,false",
    "ListType=oneway,m@x.org,false",
    "ListType=oneway,p@y.org,true",
    "AdminAddress=s@x.org,s@x.org,true"
  })
  void whoMayPost(String variable, String sender, boolean posted) throws Exception {
    list(variable);
    pep.file(Scenario.ALICE, "l.posters", "*@y.org");
    Outcome outcome = mail(sender, "ListType: open\nListHasAuthor: yes");
    assertThat(outcome.problems()).isEmpty();
    assertThat(outcome.kept()).isEqualTo(!posted);
    assertThat(pep.sent()).hasSize(posted ? 1 : 0);
  }

  @ParameterizedTest
  @CsvSource({"Hay,[l*] Hay", "Re: [l*] Hay,Re: [l*] Hay", "[ll] Hay,[l*] [ll] Hay"})
  void aPostHasTheListsHeadersAndOneTag(String subject, String tagged) throws Exception {
    list("SubjectTag=[l*]\nReplyToList=yes\nKeepCopy=yes");
    Outcome outcome = mail("m@x.org", "List-Help: x\nReply-To: m@x.org\nSubject: " + subject);
    assertThat(outcome.problems()).isEmpty();
    assertThat(outcome.kept()).isTrue();
    assertThat(last().lines())
        .contains("Subject: " + tagged, "List-Id: <l.example.test>", "Reply-To: l@example.test")
        .contains("From: m@x.org", "List-Post: <mailto:l@example.test>")
        .doesNotContain("List-Help: x", "Reply-To: m@x.org");
    assertThat(last()).containsOnlyOnce("Subject:");
  }

  @ParameterizedTest
  @ValueSource(strings = {"s@x.org", "#s@x.org", "*?@y.org", "{subject}@x.org"})
  void joinsAndLeavesOnceConfirmed(String address) throws Exception {
    list("Subscribe=yes");
    String before = members();
    pep.alias("l-subscribe@example.test");
    assertThat(mail(address, "Subject: please").kept()).isFalse();
    mail(address, "Subject: please");
    assertThat(pep.sent()).hasSize(1);
    String joining = answer();
    assertThat(members()).isEqualTo(before);
    assertThat(mail(address, joining).problems()).isEmpty();

    pep.alias("l@example.test");
    mail(address, "Subject: hello");
    assertThat(pep.sent().get(2).recipients()).containsExactly("m@x.org", "*@x.org", address);

    pep.alias("l-unsubscribe@example.test");
    mail(address, "Subject: enough");
    mail(address, answer());
    pep.alias("l-subscribe@example.test");
    assertThat(mail(address, joining).kept()).isTrue();
    assertThat(members()).isEqualTo(before);
  }

  @Test
  void automaticWrongAndLateAnswersConfirmNothing() throws Exception {
    list("Subscribe=yes");
    pep.alias("l-subscribe@example.test");
    mail("s@x.org", "Subject: please");
    String answer = answer();
    mail("", answer);
    mail("s@x.org", answer + "\nAuto-Submitted: auto-replied");
    mail("s@x.org", answer + "\nPrecedence: bulk");
    mail("s@x.org", "Subject: confirm " + "0".repeat(32));
    pep.now(Instant.parse("2024-03-09T12:30:00Z"));
    assertThat(mail("s@x.org", answer).kept()).isTrue();
    assertThat(members()).doesNotContain("s@x.org");
    pep.now(Instant.parse("2024-03-09T12:29:00Z"));
    mail("s@x.org", answer);
    assertThat(members()).contains("s@x.org");
  }

  @ParameterizedTest
  @CsvSource({
    "'',X: y,false",
    "m@x.org,Auto-Submitted: auto-replied,false",
    "m@x.org,Precedence: auto_reply,false",
    "m@x.org,X-Autoreply: yes,false",
    "m@x.org,Content-Type: multipart/report; report-type=delivery-status,false",
    "m@x.org,'Auto-Submitted: auto-generated\nSubject: Automatic reply: Hay',false",
    "m@x.org,'Auto-Submitted: auto-generated\nSubject: Réponse automatique : Hay',false",
    "m@x.org,'Auto-Submitted: auto-generated\nIn-Reply-To: <1@x.org>\nX-Auto-Response-Suppress: All',true",
    "m@x.org,Subject: Out of office next week,true",
    "m@x.org,Auto-Submitted: auto-generated,true",
    "no-reply@x.org,Precedence: bulk,true"
  })
  void bouncesAndAutomaticRepliesAreKeptFromMembers(String sender, String header, boolean sent)
      throws Exception {
    list("");
    for (String rules :
        List.of("distribute if true l.members", "post if true l.members\ndelete if true")) {
      pep.rules(rules);
      Outcome outcome = mail(sender, header);
      assertThat(outcome.sends()).hasSize(sent ? 1 : 0);
      assertThat(outcome.kept()).isEqualTo(!sent);
      assertThat(outcome.problems()).isEmpty();
    }
  }

  private MimeMessage postUnderDmarc(String variables, String headers) throws Exception {
    list("ListType=open\n" + variables);
    return sendUnderDmarc(headers);
  }

  private MimeMessage sendUnderDmarc(String headers) throws Exception {
    try (TestResolver dns = new TestResolver()) {
      dns.add("_dmarc.strict.example", "TXT", "\"v=DMARC1; p=\" \"reject; rua=mailto:r@x.org\"")
          .add("_dmarc.wary.example", "TXT", "\"v=DMARC1; sp=none; p=quarantine\"")
          .add("_dmarc.open.strict.example", "TXT", "\"v=DMARC1; p=none\"")
          .add("_dmarc.other.example", "TXT", "\"v=spf1; p=reject\"")
          .fail("broken.example TXT");
      pep.setting("dnsResolvers", dns.address()).setting("dnsTimeout", "20s");
      assertThat(pep.deliver(headers + "\n\nHi\n").outcome().problems()).isEmpty();
    }
    return RepliesTest.parse(last());
  }

  @ParameterizedTest
  @CsvSource({
    "strict.example,true",
    "a.b.strict.example,true",
    "wary.example,true",
    "broken.example,true",
    "a.wary.example,false",
    "open.strict.example,false",
    "other.example,false"
  })
  void aPostThatDmarcWouldStopIsFromTheList(String domain, boolean changed) throws Exception {
    MimeMessage post = postUnderDmarc("", "From: Kim <kim@" + domain + ">");
    assertThat(post.getHeader("From"))
        .containsExactly(changed ? "Kim via l <l@example.test>" : "Kim <kim@" + domain + ">");
    assertThat(post.getHeader("Reply-To", ",")).isEqualTo(changed ? "kim@" + domain : null);
  }

  @Test
  void theAuthorsNameStaysTextAndRepliesGoWhereBothAsked() throws Exception {
    MimeMessage post =
        postUnderDmarc(
            "ReplyToList=yes",
            "From: =?UTF-8?Q?M=C3=BCller=2C_<a@b.example>?= <kim@strict.example>\nReply-To: kim@home.example");
    assertThat(InternetAddress.parse(post.getHeader("From", ",")))
        .extracting(InternetAddress::getPersonal)
        .containsExactly("Müller, <a at b.example> via l");
    assertThat(post.getHeader("Reply-To")).containsExactly("l@example.test, kim@home.example");
  }

  @ParameterizedTest
  @CsvSource({
    "listheader if true Subject x,From : Subject,true",
    "listheader if true Subject x,'',true",
    "listheader if true List-Id <l.example.test>,from:list-post,true",
    "insert if true X-A 1,from:x-a,true",
    "listheader if true X-A 1,from:subject,false",
    "insert if true X-A 1,from:subject,false",
    "insert if true X-A 1,'',false",
    "'',from:subject,false"
  })
  void distributeSpeaksForAnAuthorWhoseSignatureItBreaks(
      String rule, String signed, boolean changed) throws Exception {
    list("");
    pep.rules(rule + "\ndistribute if true l.members");
    String signature =
        signed.isEmpty() ? "" : "DKIM-Signature: v=1; bh=x;\n h=" + signed + "; b=y\n";

    MimeMessage post = sendUnderDmarc(signature + "From: Kim <kim@strict.example>");

    assertThat(post.getHeader("From"))
        .containsExactly(changed ? "Kim via l <l@example.test>" : "Kim <kim@strict.example>");
    assertThat(post.getHeader("Precedence", ",")).isEqualTo(changed ? "list" : null);
    assertThat(pep.sent().get(0).sender()).isEqualTo(changed ? Scenario.ALICE : Scenario.SENDER);
  }

  @ParameterizedTest
  @CsvSource({
    "post if true l.members,list",
    "listheader if true Precedence bulk|post if true l.members,bulk",
    "listheader if true List-Id <l.example.test>|distribute if true l.members,list",
    "distribute if true l.members,first-class"
  })
  void aPostHasThePrecedenceOfAList(String rules, String precedence) throws Exception {
    list("");
    pep.rules(rules.replace('|', '\n'));
    mail("s@x.org", "Precedence: first-class");

    assertThat(RepliesTest.parse(last()).getHeader("Precedence")).containsExactly(precedence);
  }
}
