package org.jamespep.matchers.message;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AddressesTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
      Bob <bob@x.example> | [bob@x.example]
      bob@x.example (Bob, (the) boss@y) | [bob@x.example]
      Ann Lee, Member <a@x.example> | [a@x.example]
      "Lee, \\"Ann\\" <c@z>" <a@x>, b@y | [a@x, b@y]
      Undisclosed recipients:; | []
      Team: a@x, B <b@y>;, c@z | [a@x, b@y, c@z]
      a@x; b@y c@z | [a@x, b@y, c@z]
      <a@x> b@y | [a@x, b@y]
      a@x, @, bad@, <>, @bad, b@y | [a@x, b@y]
      A <a@x, b@y | [a@x, b@y]
      "A <a@x>, b@y | [a@x, b@y]
      "A <a@x>, b@y, "C" <c@z> | [a@x, b@y, c@z]
      A :-( <a@x>, b@y | [a@x, b@y]
      boss@bank.example <a@x> | [a@x]
      "boss@bank.example" | []
      =?utf-8?q?<boss@bank.example>,?= <a@x> | [a@x]
      "a b"@x | ["a b"@x]
      a(one) @ (two)x.example | [a@x.example]
      <@r1,@r2,@r3:a@x> | [a@x]
      a@[IPv6:::1], b@[192.0.2.1] | [a@[IPv6:::1], b@[192.0.2.1]]
      SRS0=h=t=x=a@y | [SRS0=h=t=x=a@y]
      José <josé@bücher.example> | [josé@bücher.example]
      """)
  void finds(String header, String addresses) {
    assertThat(Addresses.in(header)).hasToString(addresses);
  }
}
