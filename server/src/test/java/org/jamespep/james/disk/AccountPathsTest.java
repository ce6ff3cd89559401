package org.jamespep.james.disk;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.jamespep.matchers.BadSyntax;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AccountPathsTest {
  private static final Path BASE = Path.of("/james");

  @ParameterizedTest
  @CsvSource({
    "accounts/{user}@{domain}, Ann.Lee, /james/accounts/ann.lee@example.org",
    "/srv/{domain}/{user}, ann, /srv/example.org/ann",
    "/home/{user}/pep, {domain}, /home/{domain}/pep"
  })
  void fillsInTheAddress(String pattern, String user, Path expected) throws BadSyntax {
    assertThat(AccountPaths.parse(pattern, BASE).of(user, "Example.ORG")).contains(expected);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"", ".", "..", ".hidden", "a/b", "a..b", "a\\b", "a\0", "a\n", "\u212Aim"})
  void anUnsafeAddressHasNoFolder(String part) throws BadSyntax {
    AccountPaths paths = AccountPaths.parse("{domain}/{user}", BASE);
    assertThat(paths.of(part, "example.org")).isEmpty();
    assertThat(paths.of("ann", part)).isEmpty();
  }

  @Test
  void aNameMustFitTheFileSystem() throws BadSyntax {
    AccountPaths paths = AccountPaths.parse("{user}@{domain}", BASE);
    assertThat(paths.of("a".repeat(250), "x.org")).isEmpty();
    assertThat(paths.of("a".repeat(249), "x.org")).isPresent();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "accounts/{domain}",
        "{user}/{host}",
        "{user",
        "{user}.{domain}",
        "{user}/..",
        "{user}\0"
      })
  void refusesABadPattern(String pattern) {
    assertThatThrownBy(() -> AccountPaths.parse(pattern, BASE)).isInstanceOf(BadSyntax.class);
  }
}
