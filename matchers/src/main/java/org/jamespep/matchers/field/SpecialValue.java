package org.jamespep.matchers.field;

import java.util.List;

/** A value that PEP works out itself. It hides any real header of its name. */
record SpecialValue(String name, Kind kind, Field source) {
  enum Kind {
    /** Comes from the message or its envelope, and is covered by {@code *}. */
    PLAIN,
    /** Like {@code PLAIN}, but each value is an occurrence, as of a repeated header. */
    REPEATED,
    /**
     * Comes from the message alone, but is part of another or costly, so {@code *} leaves it out.
     */
    DERIVED,
    /** Depends on more than the message, so it counts only for a rule that names it. */
    ON_REQUEST,
    /** One for each part or link, all of which are tested. Only a rule that names it sees it. */
    EVERY_PART
  }

  Field field(Pick pick) {
    if (kind == Kind.REPEATED) {
      return (scope, form) -> pick.from(source.values(scope, form), scope);
    }
    if (kind == Kind.EVERY_PART) {
      Pick parts = pick.equals(Pick.USUAL) ? Pick.ALL : pick;
      return (scope, form) -> parts.from(source.values(scope, form), scope);
    }
    return pick.index() == 0 ? source : (scope, form) -> List.of();
  }
}
