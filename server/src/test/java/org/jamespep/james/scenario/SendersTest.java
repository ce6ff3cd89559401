package org.jamespep.james.scenario;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.james.jdkim.DKIMSigner;
import org.apache.mailet.Mail;
import org.jamespep.james.dns.TestResolver;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.dns.AuthMethod;
import org.jamespep.matchers.dns.Authentication;
import org.jamespep.matchers.dns.Receipt;
import org.jamespep.matchers.message.MessageFile;
import org.jamespep.matchers.scope.Arrival;
import org.jamespep.matchers.scope.Envelope;
import org.jamespep.matchers.scope.Memory;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.scope.Stored;
import org.jamespep.matchers.text.Text;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** SPF, DKIM and DMARC, with zones on loopback. SendersIT compares them with other libraries. */
class SendersTest {
  private static final String CLIENT = "192.0.2.7";
  private static final String UNTOLD = "?";
  private static final String FROM_BANK = "From: kim@bank.example\r\nSubject: Hi\r\n\r\nHello\r\n";
  private static final String HOP =
      "Received: from out.bank.example (unknown [203.0.113.9]) by relay with ESMTP\r\n";

  private static KeyPair keys;

  private TestResolver dns;
  private Scenario pep;

  @BeforeAll
  static void makeKeys() throws Exception {
    keys = KeyPairGenerator.getInstance("RSA").generateKeyPair();
  }

  @BeforeEach
  void start(@TempDir Path base) throws IOException {
    dns = new TestResolver();
    dns.text("_dmarc.bank.example", "v=DMARC1; p=none")
        .text("bank.example", "v=spf1 ip4:203.0.113.9 -all")
        .text("evil.example", "v=spf1 +all");
    publish("s._domainkey.bank.example", "");
    pep =
        new Scenario(base)
            .sender("kim@bank.example")
            .setting("dnsResolvers", dns.address())
            .setting("dnsTimeout", "20s")
            .setting("dnsWaitPerDelivery", "5m");
  }

  @AfterEach
  void stop() {
    dns.close();
  }

  private void publish(String name, String tags) throws IOException {
    dns.text(name, tags + "p=" + Base64.getEncoder().encodeToString(keys.getPublic().getEncoded()));
  }

  private static String sign(String message, String domain, String tags) throws Exception {
    String template =
        "v=1; a=rsa-sha256; c=relaxed/relaxed; s=s; d=" + domain + "; h=from:subject; bh=; b=";
    template = tags.startsWith("a=") ? template.replace("a=rsa-sha256", tags) : tags + template;
    return new DKIMSigner(template, keys.getPrivate())
            .sign(new ByteArrayInputStream(message.getBytes(UTF_8)))
        + "\r\n"
        + message;
  }

  private static String signed() throws Exception {
    return sign(FROM_BANK, "bank.example", "");
  }

  private static String bogus(String algorithm, String domain, String selector) {
    return "DKIM-Signature: v=1; a=%s; d=%s; s=%s; h=from; bh=AA==; b=AA==\r\n"
        .formatted(algorithm, domain, selector);
  }

  /** As the SMTP hook leaves it. */
  private Mail received(String message, String helo, boolean loggedIn) throws Exception {
    Mail mail = pep.mail(message);
    Receipt.noteOn(mail, mail.getRemoteAddr(), helo, loggedIn);
    return mail;
  }

  private Scope scopeOf(Arrival arrival) throws BadSyntax {
    return new Scope(arrival, pep.server().account(Scenario.ALICE), List::of, new Memory());
  }

  private String verdicts(String message) throws Exception {
    return verdicts(received(message, "out.bank.example", false));
  }

  private String verdicts(Mail mail) throws BadSyntax {
    return verdicts(Arrival.of(mail, pep.server()));
  }

  /** Those of SPF, DKIM and DMARC, in that order. */
  private String verdicts(Arrival arrival) throws BadSyntax {
    List<String> words = new ArrayList<>();
    for (AuthMethod method : AuthMethod.values()) {
      try {
        List<Text> values = Authentication.values(scopeOf(arrival), method);
        words.add(values.isEmpty() ? "-" : values.get(0).value());
      } catch (CannotTell e) {
        words.add(UNTOLD);
      }
    }
    return String.join(" ", words);
  }

  @Test
  void eitherProofPassesDmarcAndAnotherDomainsDoesNot() throws Exception {
    assertThat(verdicts(FROM_BANK)).isEqualTo("fail none fail");
    assertThat(verdicts(signed())).isEqualTo("fail pass pass");
    assertThat(verdicts(signed().replace("Hello", "Pay"))).isEqualTo("fail fail fail");
    publish("s._domainkey.evil.example", "");
    pep.sender("x@evil.example");
    assertThat(verdicts(sign(FROM_BANK, "evil.example", ""))).isEqualTo("pass pass fail");
    assertThat(verdicts("From: x@evil.example\r\n\r\n")).isEqualTo("pass none none");
    pep.sender("kim@BANK.example").clientIp("203.0.113.9");
    assertThat(verdicts(FROM_BANK)).isEqualTo("pass none pass");
  }

  @ParameterizedTest
  @CsvSource({
    "a.co.uk, b.co.uk, '', fail",
    "a.co.uk, co.uk, '', fail",
    "a.github.io, b.github.io, '', fail",
    "a.co.uk, mail.a.co.uk, '', pass",
    "x.a.example, _y.a.example, '', pass",
    "a.example, xa.example, '', fail",
    "a.example, m.a.example, aspf=s, fail",
    "a.example, m.a.example, adkim=s, pass",
    "a.example, a.example, aspf=s, pass"
  })
  void alignment(String author, String sending, String tags, String dmarc) throws Exception {
    dns.text("_dmarc." + author, "v=DMARC1; p=reject; " + tags).text(sending, "v=spf1 +all");
    pep.sender("");
    assertThat(verdicts(received("From: a@" + author + "\r\n\r\n", sending, false)))
        .isEqualTo("pass none " + dmarc);
  }

  @Test
  void everyAuthorCounts() throws Exception {
    dns.text("_dmarc.evil.example", "v=DMARC1; p=none");
    pep.sender("x@evil.example");
    assertThat(verdicts("From: x@evil.example\r\n" + FROM_BANK)).endsWith(" fail");
    assertThat(verdicts("From: x@evil.example, kim@bank.example\r\n\r\n")).endsWith(" fail");
    assertThat(verdicts("From: x@evil.example, y@plain.example\r\n\r\n")).endsWith(" none");
    assertThat(verdicts("From: boss@bank.example\r\n" + signed())).isEqualTo("pass policy fail");
    assertThat(verdicts("Subject: nobody\r\n\r\n")).endsWith(" permerror");
  }

  @Test
  void aSignatureThatCannotBeCheckedIsNoFailureUnlessAnybodyCouldHaveWrittenIt() throws Exception {
    dns.text("new._domainkey.bank.example", "k=ed448; p=AAAA");
    assertThat(verdicts(bogus("ed448-sha512", "bank.example", "new") + FROM_BANK))
        .isEqualTo("fail neutral ?");
    for (String algorithm : List.of("ed448-sha512", "rsa-sha512", "nonsense")) {
      assertThat(verdicts(bogus(algorithm, "bank.example", "s") + FROM_BANK))
          .isEqualTo("fail neutral fail");
    }
    assertThat(verdicts(bogus("rsa-sha1", "bank.example", "s") + FROM_BANK))
        .isEqualTo("fail fail fail");
    assertThat(verdicts(bogus("rsa-sha256", "bank.example", "gone") + FROM_BANK))
        .isEqualTo("fail permerror fail");
  }

  @Test
  void aWeakSignatureNeitherPassesNorFails() throws Exception {
    assertThat(verdicts(sign(FROM_BANK, "bank.example", "a=rsa-sha1"))).isEqualTo("fail policy ?");
    assertThat(verdicts(sign(FROM_BANK, "bank.example", "l=7; ") + "Pay\r\n"))
        .isEqualTo("fail policy ?");
  }

  @Test
  void clocksMayDiffer() throws Exception {
    Instant end = Instant.parse("2100-01-01T00:00:00Z");
    String message = sign(FROM_BANK, "bank.example", "x=" + end.getEpochSecond() + "; ");
    pep.now(end.plusSeconds(600));
    assertThat(verdicts(message)).isEqualTo("fail pass pass");
    pep.now(end.plusSeconds(7200));
    assertThat(verdicts(message)).isEqualTo("fail fail fail");
  }

  @Test
  void aTemporaryFailureCannotTellUnlessItIsOnlyTheForgersOwn() throws Exception {
    dns.text("exists.example", "v=spf1 exists:x.evil.example -all").fail("evil.example A");
    dns.fail("evil.example TXT");
    pep.sender("x@exists.example");
    assertThat(verdicts(bogus("rsa-sha256", "evil.example", "s") + FROM_BANK))
        .isEqualTo("? ? fail");
    dns.fail("bank.example TXT");
    pep.setting("dnsTimeout", "20s"); // A new server has an empty cache.
    assertThat(verdicts(signed())).isEqualTo("? ? ?");
    Scope scope = scopeOf(Arrival.of(pep.mail(FROM_BANK), pep.server()));
    assertThatThrownBy(() -> Authentication.failsDmarc(scope)).isInstanceOf(CannotTell.class);
  }

  @Test
  void aFullRecordAmongManyTextsFitsTheBounds() throws Exception {
    StringBuilder record = new StringBuilder("V=SPF1");
    for (int i = 0; i < 40; i++) {
      dns.text("big.example", "t" + i);
    }
    for (int i = 0; i < 10; i++) {
      record.append(i < 2 ? " mx:mx" : " include:i").append(i).append(".example");
      dns.text("i" + i + ".example", i == 9 ? "v=spf1 +all" : "v=spf1 -all");
      dns.add("mx" + i % 2 + ".example", "MX", "10 h" + i + ".example.");
    }
    dns.text("big.example", record.toString());
    pep.sender("a@big.example");
    assertThat(verdicts(signed())).isEqualTo("pass pass pass");
    pep.setting("dnsLookupsPerCheck", "5");
    assertThat(verdicts(signed())).isEqualTo("? pass pass");
  }

  @Test
  void aFloodOfSignaturesIsBoundedAndDoesNotHideTheAuthors() throws Exception {
    String flood =
        IntStream.range(0, 500)
            .mapToObj(i -> bogus("rsa-sha256", "evil.example", "s" + i))
            .collect(Collectors.joining());
    assertThat(verdicts(flood + signed())).isEqualTo("fail pass pass");
    assertThat(verdicts(flood + FROM_BANK)).isEqualTo("fail policy fail");
    assertThat(Set.copyOf(dns.asked())).filteredOn(name -> name.contains("evil")).hasSize(10);
  }

  @Test
  void nothingIsAskedUntilARuleAsksAndThenOnceForAllRecipients() throws Exception {
    pep.setting("dnsCacheEntries", "0").rules("keep if * contains \"pass\"");
    pep.deliver(received(signed(), "", false));
    assertThat(dns.asked()).isEmpty();
    String rules = "folder if dmarc is pass and dkimdomain is bank.example and spf is fail to Bank";
    pep.rules(rules).file("bob@example.test", "mailrule", rules);
    assertThat(pep.deliver(signed(), Scenario.ALICE, "bob@example.test").outcomes().values())
        .hasSize(2)
        .allMatch(outcome -> outcome.fired().size() == 1);
    assertThat(dns.asked()).hasSize(3);
  }

  @Test
  void localMailDoesNotFail() throws Exception {
    assertThat(verdicts(received(FROM_BANK, "laptop", true))).isEqualTo("none none none");
    assertThat(verdicts(received(signed(), "laptop", true))).isEqualTo("none pass pass");

    Mail bounce = pep.mail(FROM_BANK);
    received("From: x@evil.example\r\n\r\n", "", false).attributes().forEach(bounce::setAttribute);
    bounce.setAttribute(Mail.SENT_BY_MAILET_ATTRIBUTE);
    assertThat(verdicts(bounce)).isEqualTo("none none none");

    pep.setting("trustedRelays", CLIENT);
    assertThat(verdicts(FROM_BANK)).isEqualTo("none none none");
    assertThat(verdicts(HOP.replace("113.9", "113.1").replace("ESMTP", "ESMTPSA") + FROM_BANK))
        .isEqualTo("none none none");
    String claim = HOP.replace("113.9", "113.1").replace("unknown", "a with ESMTPA");
    assertThat(verdicts(claim + FROM_BANK)).isEqualTo("fail none fail");
  }

  @Test
  void thawedMailHasNoReceiptSoOnlyItsClientCanFail() throws Exception {
    String line = "Received: from x (EHLO bank.example) ([" + CLIENT + "]) by james with ESMTP\r\n";
    assertThat(verdicts(pep.mail(line + FROM_BANK))).isEqualTo("fail none fail");
    assertThat(verdicts(pep.mail(line + signed()))).isEqualTo("fail pass pass");
    Mail changed = pep.mail(line + signed().replace("Hi", "Ho"));
    assertThat(verdicts(changed)).isEqualTo("fail neutral ?");
    assertThat(Authentication.failsDmarc(scopeOf(Arrival.of(changed, pep.server())))).isFalse();
    assertThat(verdicts(pep.mail(line.replace("ESMTP", "ESMTPA") + FROM_BANK)))
        .isEqualTo("none none none");
    assertThat(verdicts(pep.sender("").mail(line + FROM_BANK))).isEqualTo("fail none fail");
  }

  @Test
  void storedMailPassesOrCannotTell() throws Exception {
    pep.setting("trustedRelays", CLIENT);
    String report = "Authentication-Results: r; dmarc=fail\r\n" + HOP;
    assertThat(verdicts(stored(report + FROM_BANK))).isEqualTo("? none ?");
    assertThat(verdicts(stored(signed()))).isEqualTo("? pass pass");
    assertThat(verdicts(stored(signed().replace("s=s;", "s=old;")))).isEqualTo("? neutral ?");
  }

  private Arrival stored(String message) throws BadSyntax {
    return Arrival.ofStored(
        new Envelope("id", "x@evil.example", CLIENT),
        MessageFile.of(message.getBytes(UTF_8)),
        pep.server(),
        new Stored("INBOX", List.of(), Instant.EPOCH));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "r; spf=softfail; dkim=fail; DKIM = Pass header.d=a.example; dmarc=none | softfail pass none",
        "r; spf=fail (x; dmarc=pass (y) ; dkim=pass) smtp.mailfrom=\"a;dmarc=pass\"@b.example | fail - -",
        "r; spf=pass smtp.helo=a.example; dkim=temperror; dmarc=bestguesspass | - ? -",
        "r; dmarc=pass header.from=bank.example | - - pass",
        "r; dmarc=pass header.from=evil.example | - - ?",
        "r; none | - - -"
      })
  void onlyATrustedRelaysOwnReportIsRead(String report, String wanted) throws Exception {
    String header = "Authentication-Results: " + report + "\r\n";
    pep.setting("dnsResolvers", "none");
    assertThat(verdicts(header + HOP + FROM_BANK)).isEqualTo("- - -");
    pep.setting("trustedRelays", CLIENT);
    assertThat(verdicts(header + HOP + FROM_BANK)).isEqualTo(wanted);
    assertThat(verdicts(HOP + header + HOP + FROM_BANK)).isEqualTo("- - -");
    assertThat(verdicts("Received: by relay\r\n" + header + HOP + FROM_BANK)).isEqualTo("- - -");
    assertThat(verdicts(pep.clientIp("").mail(header + HOP + FROM_BANK))).isEqualTo("- - -");
  }

  @Test
  void whatTheRelayLeavesOutIsWorkedOut() throws Exception {
    pep.setting("trustedRelays", CLIENT).sender("SRS0=x@relay.example");
    String report = "Authentication-Results: r; spf=pass smtp.mailfrom=kim@bank.example\r\n";
    assertThat(verdicts(report + HOP + FROM_BANK)).isEqualTo("pass none pass");
    report = "Authentication-Results: r; dkim=pass header.i=@mail.bank.example\r\n";
    assertThat(verdicts(report + HOP + FROM_BANK)).isEqualTo("none pass pass");
  }

  @Test
  void aVariableOfTheNameStillHidesTheValue() throws Exception {
    pep.rules("set if true dmarc mine\ndelete if dmarc is mine");
    assertThat(pep.deliver(FROM_BANK).outcome().kept()).isFalse();
  }
}
