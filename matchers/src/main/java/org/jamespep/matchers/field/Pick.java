package org.jamespep.matchers.field;

import java.util.List;
import org.jamespep.matchers.scope.Scope;

/**
 * Which occurrences of a repeated header a field means.
 *
 * @param index from 0, counted from the front or from the back
 */
public record Pick(Kind kind, int index) {
  static final Pick USUAL = new Pick(Kind.USUAL, 0);
  static final Pick ALL = new Pick(Kind.ALL, 0);

  /** {@code USUAL} is the first, or all of them in the classic dialect. */
  public enum Kind {
    USUAL,
    ALL,
    FROM_FRONT,
    FROM_BACK
  }

  <T> List<T> from(List<T> occurrences, Scope scope) {
    return switch (kind) {
      case ALL -> occurrences;
      case USUAL -> occurrences.size() <= 1 || scope.isClassic() ? occurrences : at(occurrences, 0);
      case FROM_FRONT -> at(occurrences, index);
      case FROM_BACK -> at(occurrences, occurrences.size() - 1 - index);
    };
  }

  private static <T> List<T> at(List<T> occurrences, int position) {
    return position >= 0 && position < occurrences.size()
        ? occurrences.subList(position, position + 1)
        : List.of();
  }
}
