package org.jamespep.matchers;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jamespep.Internal;
import org.jamespep.matchers.scope.Memory;
import org.jamespep.matchers.scope.Slot;

/**
 * The tests in mailetcontainer.xml that could not tell. By this a mailet there knows that it stands
 * behind a jump that may have been meant to pass over it.
 */
@Internal
public final class Untold {
  private static final Slot<String> KEYS = Slot.text("untold");

  private Untold() {}

  /**
   * The same for tests that say the same, in a rule file or in XML. Empty if it can always tell.
   */
  public static Optional<String> keyOf(PepMatcher matcher) {
    String all =
        matcher.plainTerms().stream()
            .filter(term -> !(term instanceof Always))
            .map(Untold::textOf)
            .collect(Collectors.joining(" "));
    return all.isEmpty() ? Optional.empty() : Optional.of("%08x".formatted(all.hashCode()));
  }

  private static String textOf(PepMatcher term) {
    String name = term.getClass().getSimpleName();
    if (!(term instanceof FieldTest test)) {
      return name;
    }
    String kind =
        test.fileUses().stream().map(use -> use.listKind().toString()).toList().toString();
    return String.join(" ", name, test.fields().source(), kind, test.value().source());
  }

  static void note(PepMatcher matcher, Memory memory) {
    keyOf(matcher).ifPresent(key -> memory.set(KEYS, memory.get(KEYS) + " " + key));
  }

  public static boolean anyOf(List<String> keys, Memory memory) {
    return keys.stream().anyMatch(memory.get(KEYS)::contains);
  }
}
