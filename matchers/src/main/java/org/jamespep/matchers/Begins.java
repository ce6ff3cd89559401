package org.jamespep.matchers;

import java.util.List;
import org.jamespep.matchers.text.Template;
import org.jamespep.matchers.text.Text;

/** {@code begins}: a value starts with the text. */
public final class Begins extends Comparison {
  @Override
  protected Clued criterion(List<Template.Piece> pieces) {
    String wanted = Text.fold(plain(pieces));
    return Clued.containing(
        List.of(wanted),
        (value, scope) ->
            value.countsMatchOf(wanted.length()) && value.folded().startsWith(wanted));
  }

  @Override
  public ValueSyntax valueSyntax() {
    return ValueSyntax.LEADING_TEXT;
  }
}
