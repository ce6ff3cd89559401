package org.jamespep.compiler.syntax;

import java.util.Locale;
import java.util.function.Supplier;
import org.jamespep.Internal;
import org.jamespep.matchers.Always;
import org.jamespep.matchers.IsDuplicate;
import org.jamespep.matchers.IsJunk;
import org.jamespep.matchers.IsKnown;
import org.jamespep.matchers.IsTaken;
import org.jamespep.matchers.PepMatcher;

/** The table of conditions that are one word. */
@Internal
@SuppressWarnings("ImmutableEnumChecker") // Constructors have no state.
public enum WholeCondition {
  TRUE(Always::new),
  JUNK(IsJunk::new),
  DUPLICATE(IsDuplicate::new),
  TAKEN(IsTaken::new),
  KNOWN(IsKnown::new);

  private final Supplier<PepMatcher> constructor;

  WholeCondition(Supplier<PepMatcher> constructor) {
    this.constructor = constructor;
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  public PepMatcher create() {
    return constructor.get();
  }
}
