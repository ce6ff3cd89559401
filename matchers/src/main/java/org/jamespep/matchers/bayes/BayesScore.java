package org.jamespep.matchers.bayes;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.field.Field;
import org.jamespep.matchers.field.Form;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.scope.Slot;
import org.jamespep.matchers.text.Text;

/** {@code bfscore}: the verdict of the account's filter, worked out once in a delivery. */
public final class BayesScore implements Field {
  /** Empty until it is worked out. An untrained filter then has no score. */
  private static final Slot<Optional<OptionalInt>> SCORE =
      Slot.optional(
          "bfscore",
          text -> text.isEmpty() ? OptionalInt.empty() : OptionalInt.of(Integer.parseInt(text)),
          score -> score.isEmpty() ? "" : Integer.toString(score.getAsInt()));

  @Override
  public List<Text> values(Scope scope, Form form) throws CannotTell {
    if (scope.memory().get(SCORE).isEmpty()) {
      scope.memory().set(SCORE, Optional.of(compute(scope)));
    }
    OptionalInt score = scope.memory().get(SCORE).orElseThrow();
    return score.isEmpty() ? List.of() : List.of(Text.of(Integer.toString(score.getAsInt())));
  }

  private static OptionalInt compute(Scope scope) throws CannotTell {
    try {
      Model model = Model.read(scope.account().files(), scope.site().cache());
      // Asked first, so that an untrained account does not pay for reading the body.
      return model.isTrained()
          ? model.score(Tokens.of(scope.message().asFarAsRead()))
          : OptionalInt.empty();
    } catch (IOException e) {
      throw new CannotTell("the Bayesian filter cannot be read: " + e.getMessage());
    }
  }
}
