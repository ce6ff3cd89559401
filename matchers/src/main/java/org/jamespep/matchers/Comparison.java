package org.jamespep.matchers;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jamespep.matchers.field.Fields;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.text.Template;
import org.jamespep.matchers.text.Word;
import org.jspecify.annotations.Nullable;

/** A test whose value is a pattern of some kind. One with no references is compiled only once. */
public abstract class Comparison extends FieldTest {
  /** A criterion, with what any value that passes it is sure to have. */
  protected record Clued(Criterion criterion, Optional<Clue> clue, long patternBytes) {
    Clued(Criterion criterion, Optional<Clue> clue) {
      this(criterion, clue, 0);
    }

    Clued holding(long bytes) {
      return new Clued(criterion, clue, bytes);
    }

    static Clued containing(List<String> literals, Criterion criterion) {
      return new Clued(criterion, Clue.anyOf(literals));
    }
  }

  private @Nullable Clued constant;

  /** Pieces that were expanded from a reference must count as plain text. */
  protected abstract Clued criterion(List<Template.Piece> pieces) throws BadSyntax;

  @Override
  public final void configure(Fields fields, Word value) throws BadSyntax {
    super.configure(fields, value);
    try {
      constant = value().constant().isPresent() ? criterion(value().pieces("")) : null;
    } catch (BadSyntax e) {
      throw value.error(e.reason());
    }
  }

  @Override
  protected final Criterion criterionIn(Scope scope) throws CannotTell {
    try {
      return (constant != null ? constant : criterion(value().pieces(scope))).criterion();
    } catch (BadSyntax e) {
      throw new CannotTell(e.reason());
    }
  }

  /** If present, the test is false unless one of its fields' values has this. */
  public final Optional<Clue> clue() {
    return constant == null || isNegated() || triesRawText() ? Optional.empty() : constant.clue();
  }

  /** The estimated heap bytes of a compiled pattern that is much larger than its text. */
  public final long patternBytes() {
    return constant == null ? 0 : constant.patternBytes();
  }

  /** The pieces as one text, for tests in which no character is special. */
  protected static String plain(List<Template.Piece> pieces) {
    return Template.join(pieces, UnaryOperator.identity());
  }
}
