package org.jamespep.matchers;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.matchers.field.Fields;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.text.Excerpt;
import org.jamespep.matchers.text.Seen;
import org.jamespep.matchers.text.Template;
import org.jamespep.matchers.text.Text;
import org.jamespep.matchers.text.Word;
import org.jspecify.annotations.Nullable;

/** A test whose value is a pattern of some kind. One with no references is compiled only once. */
public abstract class Comparison extends FieldTest {
  /**
   * A criterion, with what any value that passes it is sure to have.
   *
   * @param others each would do in place of the clue
   */
  @SuppressWarnings("ProtectedMembersInFinalClass") // 0.1.0 released that constructor as protected.
  protected record Clued(
      Criterion criterion, Optional<Clue> clue, long patternBytes, List<Clue> others) {
    protected Clued(Criterion criterion, Optional<Clue> clue, long patternBytes) {
      this(criterion, clue, patternBytes, List.of());
    }

    Clued or(List<Clue> more) {
      return new Clued(criterion, clue, patternBytes, more);
    }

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
      constant = null;
      if (value().constant().isPresent()) {
        checkConstant(value().constant().get());
        constant = asSeenToo(value().pieces(""));
      }
    } catch (BadSyntax e) {
      throw value.error(e.reason());
    }
  }

  @Override
  protected final Criterion criterionIn(Scope scope) throws CannotTell {
    try {
      if (constant != null) {
        return constant.criterion();
      }
      List<Template.Piece> pieces = value().pieces(scope);
      if (Template.referencesGaveNothing(pieces) && isPointless(pieces)) {
        throw new CannotTell(
            "\""
                + Excerpt.of(value().source(), 80)
                + "\" leaves nothing to look for, as its references are empty; for a brace, write \\{");
      }
      return asSeenToo(pieces).criterion();
    } catch (BadSyntax e) {
      throw new CannotTell(e.reason());
    }
  }

  /** Refuses a value that has no references and makes no sense for the test. */
  void checkConstant(String text) throws BadSyntax {}

  /** Whether what the author wrote around empty references tests nothing. */
  boolean isPointless(List<Template.Piece> pieces) throws BadSyntax {
    return Seen.isNothing(plain(pieces));
  }

  /** A rule's text that was pasted from a message may itself have what a reader does not see. */
  private Clued asSeenToo(List<Template.Piece> pieces) throws BadSyntax {
    Clued written = criterion(pieces);
    if (!readsAsSeen() || Seen.ofPattern(plain(pieces)).isEmpty()) {
      return written;
    }
    Clued seen =
        criterion(
            pieces.stream()
                .map(piece -> new Template.Piece(Seen.text(piece.text()), piece.expanded()))
                .toList());
    return new Clued(
        (value, scope) ->
            written.criterion().passes(value, scope)
                || (value.kind() != Text.Kind.VERBATIM && seen.criterion().passes(value, scope)),
        Clue.either(written.clue(), seen.clue()));
  }

  /** If present, the test is false unless one of its fields' values has this. */
  public final Optional<Clue> clue() {
    return constant == null || isNegated() || triesRawText() ? Optional.empty() : constant.clue();
  }

  /** The {@link #clue}, and then any others that would do as well. */
  @Internal
  public final List<Clue> clues() {
    Optional<Clue> first = clue();
    return first.isEmpty() || constant == null
        ? List.of()
        : Stream.concat(first.stream(), constant.others().stream()).toList();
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
