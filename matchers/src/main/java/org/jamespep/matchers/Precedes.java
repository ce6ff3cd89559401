package org.jamespep.matchers;

import java.util.List;
import java.util.Optional;
import org.jamespep.matchers.field.Form;
import org.jamespep.matchers.text.Template;
import org.jamespep.matchers.text.Text;

/** {@code precedes}: a value sorts before the text. */
public final class Precedes extends Comparison {
  @Override
  protected Clued criterion(List<Template.Piece> pieces) {
    String bound = Text.fold(plain(pieces));
    return new Clued((value, scope) -> value.folded().compareTo(bound) < 0, Optional.empty());
  }

  @Override
  public Form form() {
    return Form.WHOLE;
  }

  @Override
  boolean readsAsSeen() {
    return false;
  }

  @Override
  boolean isPointless(List<Template.Piece> pieces) {
    return false;
  }
}
