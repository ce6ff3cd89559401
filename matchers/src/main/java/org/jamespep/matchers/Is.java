package org.jamespep.matchers;

import java.util.List;
import org.jamespep.matchers.text.Template;
import org.jamespep.matchers.text.Text;

/** {@code is}: a value equals the text. */
public final class Is extends Comparison {
  @Override
  protected Clued criterion(List<Template.Piece> pieces) {
    String wanted = Text.fold(plain(pieces));
    return Clued.containing(List.of(wanted), (value, scope) -> value.folded().equals(wanted));
  }

  @Override
  public ValueSyntax valueSyntax() {
    return ValueSyntax.WHOLE_TEXT;
  }

  @Override
  boolean isPointless(List<Template.Piece> pieces) {
    return false;
  }
}
