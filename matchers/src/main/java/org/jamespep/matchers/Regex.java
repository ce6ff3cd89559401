package org.jamespep.matchers;

import java.util.List;
import java.util.Optional;
import org.jamespep.matchers.regex.Pcre;
import org.jamespep.matchers.text.Template;

/** {@code regex}: the pattern is found in a value. A match sets {@code rx0}, {@code rx1}, … */
public final class Regex extends Comparison {
  @Override
  protected Clued criterion(List<Template.Piece> pieces) throws BadSyntax {
    Pcre regex = Pcre.compile(Template.join(pieces, Pcre::quote));
    return Clued.containing(
            regex.requiredLiterals(),
            (value, scope) -> {
              Optional<List<String>> groups = regex.find(value, scope.budget());
              groups.ifPresent(scope.memory()::setCaptures);
              return groups.isPresent();
            })
        .holding(regex.heapBytes());
  }

  @Override
  public ValueSyntax valueSyntax() {
    return ValueSyntax.REGEX;
  }
}
