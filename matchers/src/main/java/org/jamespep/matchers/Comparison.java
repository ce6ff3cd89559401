package org.jamespep.matchers;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jamespep.matchers.field.Fields;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.text.Template;
import org.jamespep.matchers.text.Word;
import org.jspecify.annotations.Nullable;

/** A test whose value is a pattern of some kind. One with no references is compiled only once. */
public abstract class Comparison extends FieldTest {
  private @Nullable Criterion constant;

  /** Pieces that were expanded from a reference must count as plain text. */
  protected abstract Criterion criterion(List<Template.Piece> pieces) throws BadSyntax;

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
      return constant != null ? constant : criterion(value().pieces(scope));
    } catch (BadSyntax e) {
      throw new CannotTell(e.reason());
    }
  }

  /** The pieces as one text, for tests in which no character is special. */
  protected static String plain(List<Template.Piece> pieces) {
    return Template.join(pieces, UnaryOperator.identity());
  }
}
