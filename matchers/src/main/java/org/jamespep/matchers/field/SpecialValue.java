package org.jamespep.matchers.field;

import java.util.List;

/** A value that PEP works out itself. It hides any real header of its name. */
record SpecialValue(String name, Kind kind, Field source) {
  enum Kind {
    /** Comes from the message or its envelope, and is covered by {@code *}. */
    PLAIN,
    /** Like {@code PLAIN}, but each value is an occurrence, as of a repeated header. */
    REPEATED,
    /** Is costly or a matter of chance, so it counts only for a rule that names it. */
    ON_REQUEST
  }

  Field field(Pick pick) {
    if (kind == Kind.REPEATED) {
      return (scope, form) -> pick.from(source.values(scope, form), scope);
    }
    return pick.index() == 0 ? source : (scope, form) -> List.of();
  }
}
