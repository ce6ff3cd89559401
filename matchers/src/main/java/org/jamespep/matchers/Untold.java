package org.jamespep.matchers;

import java.util.List;
import java.util.Optional;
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
    if (!(matcher instanceof FieldTest test)) {
      return Optional.empty();
    }
    String kind =
        test.fileUses().stream().map(use -> use.listKind().toString()).toList().toString();
    String all =
        String.join(
            " ",
            test.getClass().getSimpleName(),
            test.fields().source(),
            kind,
            test.value().source());
    return Optional.of("%08x".formatted(all.hashCode()));
  }

  static void note(PepMatcher matcher, Memory memory) {
    keyOf(matcher).ifPresent(key -> memory.set(KEYS, memory.get(KEYS) + " " + key));
  }

  public static boolean anyOf(List<String> keys, Memory memory) {
    return keys.stream().anyMatch(memory.get(KEYS)::contains);
  }
}
