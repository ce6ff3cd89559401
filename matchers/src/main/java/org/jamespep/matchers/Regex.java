package org.jamespep.matchers;

import java.util.List;
import java.util.Optional;
import org.jamespep.matchers.regex.Pcre;
import org.jamespep.matchers.text.Template;
import org.jamespep.matchers.text.Text;

/** {@code regex}: the pattern is found in a value. A match sets {@code rx0}, {@code rx1}, … */
public final class Regex extends Comparison {
  @Override
  protected Clued criterion(List<Template.Piece> pieces) throws BadSyntax {
    Pcre exact = Pcre.compile(Template.join(pieces, Pcre::quote));
    Optional<Pcre> loose = fields().mayBeProse() ? exact.withLooseSpaces() : Optional.empty();
    Pcre forProse = loose.orElse(exact);
    return Clued.containing(
            forProse.requiredLiterals(),
            (value, scope) -> {
              Pcre regex = value.kind() == Text.Kind.PROSE ? forProse : exact;
              Optional<List<String>> groups = regex.find(value, scope.budget());
              groups.ifPresent(scope.memory()::setCaptures);
              return groups.isPresent();
            })
        .holding(exact.heapBytes() + loose.map(Pcre::heapBytes).orElse(0L));
  }

  @Override
  public ValueSyntax valueSyntax() {
    return ValueSyntax.REGEX;
  }

  @Override
  boolean readsAsSeen() {
    return false;
  }

  @Override
  boolean isPointless(List<Template.Piece> pieces) throws BadSyntax {
    return Pcre.compile(Template.join(pieces, Pcre::quote)).matchesAnything();
  }
}
