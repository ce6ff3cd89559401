package org.jamespep.matchers;

import java.util.List;
import java.util.Optional;
import org.jamespep.matchers.field.Fields;
import org.jamespep.matchers.text.Template;
import org.jamespep.matchers.text.Word;
import org.jamespep.matchers.text.Words;

/** {@code exists}: there is a value. A header counts even if it is empty. */
public final class Exists extends Comparison {
  @Override
  public void read(Words condition) throws BadSyntax {
    configure(Fields.parse(condition.next("the header to test")), new Word("", true, 0));
  }

  @Override
  protected Clued criterion(List<Template.Piece> pieces) {
    // A special value is empty for "none": the null sender, or no entry on a blocklist.
    boolean needsText =
        !fields().names().isEmpty() && fields().names().stream().allMatch(Fields::isSpecial);
    return new Clued(
        (value, scope) -> !needsText || !value.value().isEmpty(), Optional.of(new Clue.Present()));
  }

  @Override
  public ValueSyntax valueSyntax() {
    return ValueSyntax.NONE;
  }

  @Override
  boolean readsAsSeen() {
    return false;
  }
}
