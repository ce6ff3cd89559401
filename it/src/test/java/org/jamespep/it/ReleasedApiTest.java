package org.jamespep.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Code that was built against a release still links. */
class ReleasedApiTest {
  /** New since the last release, and for operators to name in James's files. */
  private static final Set<String> FOR_OUTSIDE_USE =
      Set.of(
          "Internal",
          "james/PepHandler",
          "james/PepRoutes",
          "mailets/FolderCopy",
          "mailets/AddHeader",
          "mailets/Remember",
          "mailets/AddFlag",
          "mailets/RemoveFlag",
          "mailets/Mark",
          "mailets/Alert",
          "mailets/Stop",
          "mailets/Assign",
          "mailets/SetHeader",
          "mailets/RemoveHeader",
          "mailets/Vacation",
          "mailets/Mirror",
          "matchers/And",
          "matchers/AtLeast",
          "matchers/AtMost",
          "matchers/Ends",
          "matchers/Exists",
          "matchers/Follows",
          "matchers/Precedes",
          "matchers/Not",
          "matchers/Or",
          "matchers/IsDuplicate",
          "matchers/IsKnown",
          "matchers/IsTaken",
          "matchers/IsJunk");

  private static Classes classes;
  private static Set<String> released;
  private static Set<String> releasedTypes;

  @BeforeAll
  static void read() throws IOException {
    classes = Classes.in(Path.of(".."));
    released = Set.copyOf(Files.readAllLines(Path.of("src/test/resources/api/0.1.0.txt")));
    releasedTypes = released.stream().map(ReleasedApiTest::typeOf).collect(Collectors.toSet());
  }

  private static String typeOf(String fact) {
    return fact.substring(0, fact.indexOf(' '));
  }

  @Test
  void everyReleasedTypeAndMemberIsStillThere() {
    Set<String> now = Signatures.of(classes, true);
    // A method that was abstract may have been given a body.
    assertThat(
            released.stream()
                .filter(
                    fact -> !now.contains(fact) && !now.contains(fact.replace(" abstract ", " ")))
                .sorted())
        .isEmpty();
  }

  @Test
  void noReleasedTypeAsksMoreOfThoseWhoImplementIt() {
    assertThat(Signatures.of(classes, false))
        .filteredOn(
            fact ->
                fact.contains(" abstract ")
                    && released.contains(typeOf(fact) + " open")
                    && !released.contains(fact))
        .isEmpty();
  }

  @Test
  void everyNewPublicTypeIsForOutsideUseOrMarkedInternal() {
    assertThat(
            Signatures.of(classes, false).stream()
                .map(ReleasedApiTest::typeOf)
                .distinct()
                .filter(type -> !releasedTypes.contains(type)))
        .containsExactlyInAnyOrderElementsOf(FOR_OUTSIDE_USE);
  }
}
