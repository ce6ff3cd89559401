package org.jamespep.james.srs;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.james.server.PepServer;
import org.jamespep.matchers.BadSyntax;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShortSrsTest {
  private static final Instant START = Instant.parse("2024-03-06T12:30:00Z");
  private static final String LONG = "Kim".repeat(20) + "@x.example";
  @TempDir Path base;

  private ShortSrs on(int day) throws BadSyntax {
    PepServer server = new Scenario(base).now(START.plus(Duration.ofDays(day))).server();
    return new ShortSrs(scheme(server.clock()), server);
  }

  private static Srs scheme(Clock clock) {
    return new Srs("a secret for the tests", clock);
  }

  @Test
  void everyLengthFitsAndComesBack() throws Exception {
    ShortSrs srs = on(0);
    for (int length = 30; length <= 64; length++) {
      String sender = "K".repeat(length) + "@x.example";
      String address = srs.forward(sender, "example.test");
      assertThat(address.indexOf('@')).isLessThanOrEqualTo(64);
      assertThat(srs.reverse(address.toUpperCase(Locale.ROOT)).orElseThrow())
          .isEqualToIgnoringCase(sender);
    }
  }

  @Test
  void aLongAddressOfAnotherForwarderLeadsBackToThatForwarder() throws Exception {
    String sender = "SRS0=abcd=EF=x.example=" + "k".repeat(40) + "@f.example";
    String address = on(0).forward(sender, "example.test");
    assertThat(address.indexOf('@')).isLessThanOrEqualTo(64);
    assertThat(on(1).reverse(address)).contains(sender);
  }

  /** Release 0.1.0 issued these at {@link #START}. */
  @Test
  void addressesOfTheFirstReleaseStillComeBack() throws Exception {
    ShortSrs srs = on(1);
    String sixty = "k".repeat(60);
    String relayed = "=abcd=EF=x.example=" + "k".repeat(40);

    assertThat(srs.reverse("SRS0=ZUWMT34R=KM=example.org=sam@example.test"))
        .contains("sam@example.org");
    assertThat(srs.reverse("SRS0=TIX2L4VW=KM=example.org=" + sixty + "@example.test"))
        .contains(sixty + "@example.org");
    assertThat(srs.reverse("SRS1=NAT7HTD6=f.example=" + relayed + "@example.test"))
        .contains("SRS0" + relayed + "@f.example");
  }

  @Test
  void aSenderIsStoredForAsLongAsItsNewestAddressLasts() throws Exception {
    String first = on(0).forward(LONG, "example.test");
    String second = on(10).forward(LONG, "example.test");
    on(31).expire();
    assertThat(on(31).reverse(first)).isEmpty();
    assertThat(on(31).reverse(second)).contains(LONG);
    on(33).expire();
    assertThat(new Scenario(base).server().sharedFiles().list(".pep/srs")).isEmpty();
  }
}
