package org.jamespep.james.srs;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Locale;
import org.apache.james.core.MailAddress;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SrsTest {
  private static final String SECRET = "a secret for the tests";

  private static Srs on(int day, String secret) {
    Instant now = Instant.parse("2024-03-06T12:00:00Z").plus(Duration.ofDays(day));
    return new Srs(secret, Clock.fixed(now, ZoneOffset.UTC));
  }

  private final Srs srs = on(0, SECRET);
  private final String sam = srs.forward("sam@example.org", "example.test");

  @ParameterizedTest
  @ValueSource(strings = {"Sam@Example.org", "a=b+c@x.org", "\"a b@c\"@x.org", "s@[192.0.2.1]"})
  void comesBackInAnyLetterCase(String sender) throws Exception {
    String address = new MailAddress(srs.forward(sender, "example.test")).asString();
    assertThat(address).contains("SRS0=").endsWith("@example.test");
    assertThat(srs.reverse(address)).contains(sender);
    assertThat(srs.reverse(address.toLowerCase(Locale.ROOT)))
        .contains(sender.toLowerCase(Locale.ROOT));
  }

  @ParameterizedTest
  @CsvSource({"-2,false", "-1,true", "21,true", "22,false", "1024,false"})
  void expires(int day, boolean valid) {
    assertThat(on(day, SECRET).reverse(sam).isPresent()).isEqualTo(valid);
  }

  @Test
  void refusesWhatItDidNotSign() {
    assertThat(srs.reverse(sam.replace("=sam@", "=pam@"))).isEmpty();
    assertThat(srs.reverse(sam.replace("example.org", "example.net"))).isEmpty();
    assertThat(on(0, "another").reverse(sam)).isEmpty();
    assertThat(srs.reverse("SRS0=@example.test")).isEmpty();
  }

  @Test
  void laterHopsPointAtTheFirst() {
    Srs third = on(0, "third");
    String twice = on(0, "second").forward(sam, "two.example");
    String thrice = third.forward(twice, "three.example");
    assertThat(thrice).startsWith("SRS1=").doesNotContain("two.example");
    assertThat(third.reverse(thrice)).contains(sam);
    assertThat(third.reverse(twice)).isEmpty();
  }
}
