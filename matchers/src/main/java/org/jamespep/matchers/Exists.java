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

    boolean needsText =
        !fields().names().isEmpty() && fields().names().stream().allMatch(Exists::isEmptyForNone);
    return new Clued(
        (value, scope) -> !needsText || !value.value().isEmpty(), Optional.of(new Clue.Present()));
  }

  /** As for the null sender, or no entry on a blocklist. An attachment may just have no name. */
  private static boolean isEmptyForNone(String name) {
    return Fields.isSpecial(name) && !name.endsWith("attachment");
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
