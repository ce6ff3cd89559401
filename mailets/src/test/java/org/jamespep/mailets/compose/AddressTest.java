package org.jamespep.mailets.compose;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.jamespep.matchers.BadSyntax;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AddressTest {
  @ParameterizedTest
  @ValueSource(
      strings = {" b@x.example ", "<b@x.example>", "Zoë <b@x.example>", "Doe, J <b@x.example>"})
  void theNameIsLeftOut(String text) throws BadSyntax {
    assertThat(Address.parse(text)).isEqualTo("b@x.example");
  }

  @Test
  void aQuotedLocalPartKeepsItsQuotes() throws BadSyntax {
    assertThat(Address.parse("\"a b\"@x.example")).isEqualTo("\"a b\"@x.example");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "bob",
        "a@x.example, b@x.example",
        "<a@x.example>, <b@x.example>",
        "a..b@x.example",
        "a@x..example",
        "é@x.example",
        "a@x.example\r\nBcc: b@y"
      })
  void anythingButOneAddressIsRefused(String text) {
    assertThatThrownBy(() -> Address.parse(text))
        .isInstanceOf(BadSyntax.class)
        .hasMessageContaining("is not one mail address");
  }
}
