package org.jamespep.matchers;

import java.util.List;
import org.jamespep.matchers.text.Template;
import org.jamespep.matchers.text.Text;

/** {@code ends}: a value ends with the text. */
public final class Ends extends Comparison {
  @Override
  protected Clued criterion(List<Template.Piece> pieces) {
    String wanted = Text.fold(plain(pieces));
    return Clued.containing(
        List.of(wanted),
        (value, scope) -> value.countsMatchOf(wanted.length()) && value.folded().endsWith(wanted));
  }

  @Override
  public ValueSyntax valueSyntax() {
    return ValueSyntax.TRAILING_TEXT;
  }
}
