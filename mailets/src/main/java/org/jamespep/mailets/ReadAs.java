package org.jamespep.mailets;

import java.util.Optional;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.list.ListKind;
import org.jamespep.matchers.scope.RuleFacts;

/** The {@code <readAs>} of an {@code Append} that stands by itself: its file is such a list. */
record ReadAs(ListKind kind) implements RuleFacts {
  static RuleFacts named(String name) throws BadSyntax {
    for (ListKind kind : ListKind.values()) {
      if (kind.name().equalsIgnoreCase(name)) {
        return new ReadAs(kind);
      }
    }
    throw new BadSyntax("expected wildcard, literal, regex or iplist");
  }

  @Override
  public Optional<ListKind> readsAsList(String file) {
    return Optional.of(kind);
  }

  @Override
  public boolean appendsTo(String file) {
    return false;
  }

  @Override
  public boolean includes(String file) {
    return false;
  }
}
