package org.jamespep.compiler.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.Budget;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.regex.Pcre;
import org.jamespep.matchers.text.Text;

/** The first line is a pattern, which is refused or else tried on the rest. */
public final class RegexFuzzer {
  private RegexFuzzer() {}

  public static void fuzzerTestOneInput(byte[] input) {
    String[] halves = new String(input, UTF_8).split("\n", 2);
    Text text = Text.of(halves[halves.length - 1]);
    try {
      Pcre.compile(halves[0])
          .find(text, new Budget(Duration.ofMillis(20)))
          .ifPresent(
              groups -> groups.forEach(group -> assertThat(text.composed()).contains(group)));
    } catch (BadSyntax e) {
      assertThat(e.offset()).isBetween(0, halves[0].length());
    } catch (CannotTell e) {
      assertThat(e.reason()).isNotBlank();
    }
  }
}
