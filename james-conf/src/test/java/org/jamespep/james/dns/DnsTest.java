package org.jamespep.james.dns;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.Guice;
import java.io.IOException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.mailet.Mail;
import org.apache.mailet.base.test.FakeMailContext;
import org.apache.mailet.base.test.FakeMailetConfig;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.james.server.Host;
import org.jamespep.james.server.PepServer;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.dns.DnsNames;
import org.jamespep.matchers.scope.Arrival;
import org.jamespep.matchers.scope.Memory;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.site.CurrentSite;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.xbill.DNS.Type;

class DnsTest {
  private static final String POINTER = "7.2.0.192.in-addr.arpa";
  private static final String LISTED = "7.2.0.192.bl.test";

  private TestResolver dns;
  private Scenario pep;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    dns = new TestResolver();
    pep = new Scenario(folder).setting("dnsResolvers", dns.address()).setting("dnsTimeout", "20s");
  }

  @AfterEach
  void stop() {
    dns.close();
  }

  private Outcome run(String rules) throws Exception {
    return pep.rules(rules).deliver(Scenario.MESSAGE).outcome();
  }

  private String valueAfter(String commands, String value) throws Exception {
    Scenario.Result result =
        pep.rules(commands + "\ninsert if true with X-Value \"[" + value + "]\"")
            .deliver(Scenario.MESSAGE);
    assertThat(result.outcome().problems()).isEmpty();
    return Scenario.headersFor(result.mail(), Scenario.ALICE)
        .get(0)
        .substring("X-Value: ".length());
  }

  @Test
  void hostnameIsLookedUpOnlyWhenAskedFor() throws Exception {
    dns.add(POINTER, "PTR", "mail.sender.example.");
    assertThat(valueAfter("delete if * contains nowhere", "{hostname}")).isEqualTo("[]");
    assertThat(dns.asked()).isEmpty();
    assertThat(valueAfter("resolve", "{hostname}")).isEqualTo("[mail.sender.example]");
    assertThat(valueAfter("dialect classic", "{hostname}")).isEqualTo("[mail.sender.example]");
    assertThat(dns.asked()).containsExactly(POINTER + " PTR");
  }

  @Test
  void noNameIsNoValueButAFailureIsDoubt() throws Exception {
    String rules = "resolve\ndelete if hostname does not match *";
    assertThat(run(rules).kept()).isFalse();
    dns.fail("PTR");
    pep.clientIp("192.0.2.8");
    assertThat(run(rules).kept()).isTrue();
    assertThat(run("resolve\ndelete if true").kept()).isFalse();
  }

  @ParameterizedTest
  @CsvSource({
    "'', 7.2.0.192",
    "198.51.100.1, 1.100.51.198",
    "::ffff:198.51.100.1, 1.100.51.198",
    "2001:db8::1f, f.1.0.0.0.0.0.0.0.0.0.0.0.0.0.0.0.0.0.0.0.0.0.0.8.b.d.0.1.0.0.2",
    "{senderdomain}, sender.example",
    "Bücher.Example., xn--bcher-kva.example"
  })
  void findsAListing(String subject, String labels) throws Exception {
    dns.add(labels + ".bl.test", "A", "127.0.0.2")
        .add(labels + ".bl.test", "TXT", "\"see \" \"{ip}\"");
    assertThat(valueAfter("dnsbl bl.test " + subject, "{dnsbl} {dnsbltxt}"))
        .isEqualTo("[127.0.0.2 see {ip}]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"miss", "127.255.255.254", "192.0.2.1"})
  void anythingButAListingEmptiesBoth(String answer) throws Exception {
    dns.add(LISTED, "A", "127.0.0.2")
        .add(LISTED, "TXT", "listed")
        .add("7.2.0.192.other.test", "TXT", "why");
    if (!answer.equals("miss")) {
      dns.add("7.2.0.192.other.test", "A", answer);
    }
    assertThat(valueAfter("dnsbl bl.test\ndnsbl other.test", "{dnsbl}{dnsbltxt}")).isEqualTo("[]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"fail", "hang", "refuse addresses", "refuse domains"})
  void afterAFailedLookUpItsTestsCannotTell(String fault) throws Exception {
    String subject = "{ip}";
    switch (fault) {
      case "fail" -> dns.fail("bl.test A");
      case "hang" -> {
        dns.hang("bl.test A");
        pep.setting("dnsTimeout", "300ms");
      }
      case "refuse addresses" ->
          dns.add(LISTED, "A", "127.0.0.2").add("1.0.0.127.bl.test", "A", "127.0.0.2");
      default -> {
        subject = "{senderdomain}";
        dns.add("sender.example.bl.test", "A", "127.0.0.2")
            .add("invalid.bl.test", "A", "127.0.0.2");
      }
    }
    String ask = "dnsbl bl.test " + subject + "\n";

    for (String test : List.of("dnsbl matches *", "not dnsbl matches *", "not dnsbltxt is x")) {
      Outcome outcome = run(ask + "delete if " + test);
      assertThat(outcome.kept()).as(test).isTrue();
      assertThat(outcome.problems()).singleElement().asString().contains("bl.test gave no answer");
    }
    assertThat(run(ask + "dnsbl other.test\ndelete if not dnsbl matches *").kept()).isFalse();
  }

  @Test
  void textThatIsNoNameIsNotAsked() throws Exception {
    for (String text :
        List.of("", ".", "a..b", "a b", "a@b", "a\\.b", "x".repeat(64), "abc.".repeat(62) + "d")) {
      assertThat(DnsNames.inZone(text, "bl.test")).as(text).isEmpty();
    }
    assertThat(valueAfter("dnsbl bl.test {subject}\ndnsbl bl.test {x-absent}", "{dnsbl}"))
        .isEqualTo("[]");
    assertThat(dns.asked()).isEmpty();
  }

  @Test
  void recipientsShareOneLookUp() throws Exception {
    pep.setting("dnsCacheEntries", "0")
        .rules("dnsbl bl.test")
        .file("bob@example.test", "mailrule", "dnsbl BL.test.");
    pep.deliver(Scenario.MESSAGE, Scenario.ALICE, "bob@example.test");
    assertThat(dns.asked()).containsExactly(LISTED + " A");
  }

  @Test
  void lookUpsAreBoundedInNumber() throws Exception {
    pep.setting("dnsLookupsPerDelivery", "2");
    run("dnsbl a.test\ndnsbl b.test\ndnsbl c.test");
    assertThat(dns.asked()).containsExactly("7.2.0.192.a.test A", "7.2.0.192.b.test A");
  }

  @Test
  void lookUpsAreBoundedInTime() throws Exception {
    dns.hang("A");
    pep.setting("dnsTimeout", "300ms").setting("dnsWaitPerDelivery", "100ms");
    assertThat(run("dnsbl a.test\nresolve\ndelete if hostname is x").problems())
        .singleElement()
        .asString()
        .contains("dnsWaitPerDelivery");
  }

  @Test
  void theNextResolverIsAskedAndAnswersLastForTheirTtl() throws Exception {
    try (var broken = new TestResolver()) {
      broken.fail("");
      dns.add(LISTED, "A", "127.0.0.2");
      var now = new AtomicReference<>(Instant.EPOCH);
      var client =
          new DnsClient(
              DnsSettings.read(
                  new XmlParameters(
                      Map.of(
                          "dnsResolvers",
                          broken.address() + "," + dns.address(),
                          "dnsTimeout",
                          "20s"))),
              now::get);
      for (int second : new int[] {0, 299, 300}) {
        now.set(Instant.ofEpochSecond(second));
        assertThat(client.await(LISTED, Type.A, Deadline.after(Duration.ofSeconds(20)))).hasSize(1);
        assertThat(dns.asked()).hasSize(second < 300 ? 1 : 2);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "dnsResolvers, ''",
    "dnsResolvers, dns.test",
    "dnsResolvers, 127.0.0.1:0",
    "dnsTimeout, 1d",
    "callback, maybe",
    "callback, on"
  })
  void aBadSettingIsNamed(String name, String value) {
    assertThatThrownBy(() -> pep.setting(name, value).server())
        .hasMessageContaining("<" + name + ">");
  }

  @Test
  void aDryRunAsksNothing() throws Exception {
    Host real = pep.setting("callback", "on").setting("callbackHelo", "mx.test").server().host();
    Host dry =
        (Host)
            Proxy.newProxyInstance(
                Host.class.getClassLoader(),
                new Class<?>[] {Host.class},
                (self, method, args) ->
                    method.getName().equals("mayAskOthers") ? false : method.invoke(real, args));
    PepServer server = PepServer.of(pep.server().settings(), dry);
    Mail mail =
        pep.rules(
                "resolve\ndnsbl bl.test\nkeep if hostname,dnsbl matches *\ndelete if callback is ok")
            .mail(Scenario.MESSAGE);
    var delivery =
        new Delivery(
            Scope.of(
                Arrival.of(mail, server),
                mail,
                mail.getRecipients().iterator().next(),
                new Memory()),
            server);
    server.decide(delivery);
    assertThat(delivery.outcome().kept()).isFalse();
    assertThat(dns.asked()).isEmpty();
  }

  private CurrentSite site() throws BadSyntax {
    var site = new CurrentSite(Guice.createInjector());
    site.offer(pep.server());
    return site;
  }

  private Mail through(WarningMailet mailet, String name, String value, String headers)
      throws Exception {
    mailet.init(
        FakeMailetConfig.builder()
            .mailetContext(FakeMailContext.defaultContext())
            .setProperty(name, value)
            .build());
    Mail mail = pep.mail(headers + Scenario.MESSAGE);
    mailet.service(mail);
    return mail;
  }

  @Test
  void aZoneThatHangsHoldsUpNoOther() throws Exception {
    pep.setting("dnsTimeout", "2s");
    dns.hang("slow.test A");
    dns.hang("mute.test TXT");
    dns.add(LISTED, "A", "127.0.0.2")
        .add(LISTED, "TXT", "\"bad\\013\\010Bcc: x\"")
        .add("7.2.0.192.mute.test", "A", "127.0.0.3")
        .add("7.2.0.192.error.test", "A", "127.255.255.254");
    Mail mail =
        through(
            new RblWarning(site()),
            "zones",
            "slow.test bl.test error.test mute.test",
            "X-RBL-Warning: forged\n");
    assertThat(mail.getMessage().getHeader("X-RBL-Warning"))
        .containsExactly("(bl.test) bad Bcc: x", "(mute.test) 192.0.2.7 is listed");
  }

  @Test
  void aTrustedRelayIsBelievedAndLookedPast() throws Exception {
    pep.setting("trustedRelays", "10.0.0.1").clientIp("10.0.0.1");
    dns.add(LISTED, "A", "127.0.0.2").add(LISTED, "TXT", "bad");
    Mail mail =
        through(
            new RblWarning(site()),
            "zones",
            "bl.test",
            "Received: from x (x [192.0.2.7]) by relay.test\nX-RBL-Warning: (relay.test) seen\n");
    assertThat(mail.getMessage().getHeader("X-RBL-Warning"))
        .containsExactlyInAnyOrder("(relay.test) seen", "(bl.test) bad");
  }

  @ParameterizedTest
  @CsvSource({
    "spammers, bounce@*, true",
    "spammers, SAM@sender.example, true",
    "spammers, ann@*, false",
    "missing, *, false"
  })
  void warnsOfListedSenders(String list, String entry, boolean warned) throws Exception {
    pep.sender("bounce@bulk.example").globalFile("spammers", entry);
    Mail mail = through(new FadWarning(site()), "list", list, "X-FAD-Warning: forged\n");
    assertThat(mail.getMessage().getHeader("X-FAD-Warning", ","))
        .isEqualTo(warned ? "Sender address is on this server's list of known spammers." : null);
  }

  @Test
  void aWrongParameterStopsStartUp() {
    assertThatThrownBy(() -> through(new RblWarning(site()), "zone", "bl.test", ""))
        .hasMessageContaining("<zone>");
    assertThatThrownBy(() -> through(new RblWarning(site()), "zones", "a..b", ""))
        .hasMessageContaining("<zones>");
    assertThatThrownBy(() -> through(new FadWarning(site()), "list", "../x", ""))
        .hasMessageContaining("<list>");
  }
}
