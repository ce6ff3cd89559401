package org.jamespep.matchers;

import java.util.List;
import org.jamespep.matchers.text.Template;
import org.jamespep.matchers.text.Wildcard;

/** {@code matches}: a whole value fits the wildcard pattern. */
public final class Matches extends Comparison {
  private static final int SHORTEST_OTHER_CLUE = 4;

  @Override
  protected Clued criterion(List<Template.Piece> pieces) {
    Wildcard.Builder builder = Wildcard.builder();
    for (Template.Piece piece : pieces) {
      builder = piece.expanded() ? builder.literal(piece.text()) : builder.pattern(piece.text());
    }
    Wildcard wildcard = builder.build();
    return Clued.containing(
            wildcard.requiredLiterals(), (value, scope) -> wildcard.matches(value, scope.budget()))
        .or(
            wildcard.literals().stream()
                .filter(
                    literal ->
                        literal.length() >= SHORTEST_OTHER_CLUE
                            && !wildcard.requiredLiterals().contains(literal))
                .<Clue>map(literal -> new Clue.AnyOf(List.of(literal)))
                .toList());
  }
}
