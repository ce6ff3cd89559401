package org.jamespep.mailets.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.jamespep.matchers.scope.Memory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutcomeTest {
  private final Memory memory = new Memory();
  private final Outcome outcome = new Outcome(memory);

  @ParameterizedTest
  @CsvSource({
    "'', true",
    "release, false",
    "keep release, true",
    "release keep, true",
    "release doubt, true",
    "fail release, true"
  })
  void aMessageGoesOnlyIfItIsReleasedAndNothingKeepsIt(String steps, boolean kept) {
    Place place = new Place("mailrule", 1);
    for (String step : steps.split(" ", -1)) {
      switch (step) {
        case "keep", "release" -> outcome.keepOrRelease(step.equals("keep"));
        case "doubt" -> outcome.doubt(place, "why");
        case "fail" -> outcome.fail(place, "why");
        default -> {}
      }
    }

    // A later mailet has a new outcome, on the same memory.
    assertThat(new Outcome(memory).kept()).isEqualTo(kept);
  }

  @Test
  void theFirstFolderStands() {
    outcome.keepIn("First");
    outcome.keepIn("Second");

    assertThat(outcome.folder()).contains("First");
    assertThat(outcome.keptByRule()).isTrue();
  }

  @Test
  void eachSwitchHasItsOwnState() {
    Switch.HEADERS.set(memory, false);
    Switch.LOGGING.set(memory, true);

    assertThat(Stream.of(Switch.values()).filter(each -> each.isOn(memory)))
        .containsExactly(Switch.LOGGING, Switch.KEEPPAGE, Switch.KEEPFAX);
  }
}
