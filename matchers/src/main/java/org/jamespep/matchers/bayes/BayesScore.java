package org.jamespep.matchers.bayes;

import java.io.IOException;
import java.util.List;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.field.Field;
import org.jamespep.matchers.field.Form;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.text.Text;

/** {@code bfscore}: the verdict of the account's filter, worked out once in a delivery. */
public final class BayesScore implements Field {
  private static final String NOTE = "bfscore";

  @Override
  public List<Text> values(Scope scope, Form form) throws CannotTell {
    String score = scope.memory().note(NOTE).orElse(null);
    if (score == null) {
      score = compute(scope);
      scope.memory().setNote(NOTE, score);
    }
    return score.isEmpty() ? List.of() : List.of(Text.of(score));
  }

  private static String compute(Scope scope) throws CannotTell {
    try {
      Model model = Model.read(scope.account().files(), scope.site().cache());
      // Asked first, so that an untrained account does not pay for reading the body.
      return model.isTrained()
          ? Integer.toString(model.score(Tokens.of(scope.message())).orElseThrow())
          : "";
    } catch (IOException e) {
      throw new CannotTell("the Bayesian filter cannot be read: " + e.getMessage());
    }
  }
}
