package org.jamespep.matchers;

import java.io.IOException;
import org.jamespep.matchers.scope.DuplicateCheck;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.text.Words;

/** {@code duplicate}: another mail has lately brought this account the same Message-ID. */
public final class IsDuplicate extends PepMatcher {
  @Override
  public void read(Words condition) {}

  @Override
  protected Verdict evaluate(Scope scope) {
    try {
      return Verdict.of(DuplicateCheck.of(scope).ask(scope));
    } catch (CannotTell e) {
      return Verdict.untold(e);
    } catch (IOException e) {
      return Verdict.unknown("cannot tell whether it is a duplicate: " + e.getMessage());
    }
  }
}
