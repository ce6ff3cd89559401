package org.jamespep.matchers;

import java.util.List;
import org.jamespep.matchers.text.Template;
import org.jamespep.matchers.text.Text;
import org.jamespep.matchers.text.Wildcard;

/** {@code contains}: the text occurs in a value. */
public final class Contains extends Comparison {
  /** A plain search takes the product of the two lengths at worst, and cannot be interrupted. */
  private static final int LONGEST_PLAIN_SEARCH = 128;

  @Override
  protected Clued criterion(List<Template.Piece> pieces) {
    String text = plain(pieces);
    if (text.length() > LONGEST_PLAIN_SEARCH) {
      Wildcard anywhere = Wildcard.builder().pattern("*").literal(text).pattern("*").build();
      return Clued.containing(
          anywhere.requiredLiterals(), (value, scope) -> anywhere.matches(value, scope.budget()));
    }
    String wanted = Text.fold(text);
    return Clued.containing(
        List.of(wanted),
        (value, scope) -> value.countsMatchOf(wanted.length()) && value.folded().contains(wanted));
  }

  @Override
  public ValueSyntax valueSyntax() {
    return ValueSyntax.INNER_TEXT;
  }
}
