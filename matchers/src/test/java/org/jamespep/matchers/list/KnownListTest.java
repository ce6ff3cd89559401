package org.jamespep.matchers.list;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.jamespep.matchers.BadSyntax;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KnownListTest {
  @ParameterizedTest
  @CsvSource({
    "Bob@Example.ORG, bob@example.org",
    "bob+shop@example.org., bob@example.org",
    "\"bob\"@example.org, bob@example.org",
    "prvs=1234abcdef=bob@example.org, bob@example.org",
    "SRS0=hh=tt=example.org=bob@other.example, srs0=hh=tt=example.org=bob@other.example",
    "Jörg@Bücher.example, jörg@xn--bcher-kva.example",
    "jo\u0308rg@xn--bcher-kva.example, jörg@xn--bcher-kva.example",
    "'#bob@example.org', '#bob@example.org'",
    "b*b@example.org, b*b@example.org"
  })
  void anAddressHasOneKeyWhoseLineReadsBack(String address, String key) throws BadSyntax {
    assertThat(KnownList.keyOf(address)).contains(key);
    assertThat(KnownList.entryOn(KnownList.lineFor(key))).contains(key);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "*@*",
        "*@example.org",
        "\"*\"@example.org",
        "*+x@example.org",
        "prvs=1234abcdef=*@example.org",
        "@example.org",
        "a@*.example",
        "\"a\n*\"@example.org",
        "a@example.org\n*@example.net",
        "\"a #\"@example.org",
        "\"a<b\"@example.org",
        "bob"
      })
  void textThatWouldWidenTheListHasNoKey(String text) {
    assertThat(KnownList.keyOf(text)).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "Bob Roe <bob@example.org> # work, bob@example.org",
    "@Example.org, *@example.org",
    "example.org, *@example.org",
    "*@bücher.example, *@xn--bcher-kva.example"
  })
  void aUserMayWriteALineInSeveralWays(String line, String entry) throws BadSyntax {
    assertThat(KnownList.entryOn(line)).contains(entry);
  }

  @ParameterizedTest
  @ValueSource(strings = {"*", "*@*", "*@*.example", "a@example.org, b@example.org", "bob"})
  void anythingElseIsABadLine(String line) {
    assertThatThrownBy(() -> KnownList.entryOn(line)).isInstanceOf(BadSyntax.class);
  }
}
