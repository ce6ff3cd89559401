package org.jamespep.mailets.delivery;

import java.util.regex.Pattern;
import org.jamespep.Internal;
import org.jamespep.matchers.scope.Scope;

/** Tells the mail that an account takes from the mail that it turns down or puts off. */
@Internal
public final class Fate {
  private static final Pattern IN_SPAM = Pattern.compile("(?is)spam(?:[/.].*)?");

  private Fate() {}

  /**
   * Whether the message is kept outside Spam, or is saved or sent on in place of that. A folder
   * copy does not count.
   */
  public static boolean isAccepted(Outcome outcome, Scope scope) {
    return outcome.kept()
        ? !isInSpam(outcome, scope)
        : !outcome.goesNowhereElse() && !isFrozen(outcome);
  }

  public static boolean isFrozen(Outcome outcome) {
    return outcome.hasEffect(Effect::postponesMessage);
  }

  /** Where no rule names a folder, the choice of Sieve or a JMAP filter stands. */
  private static boolean isInSpam(Outcome outcome, Scope scope) {
    return outcome
        .folder()
        .or(
            () ->
                scope
                    .arrival()
                    .mail()
                    .flatMap(mail -> Commit.folderFor(mail, scope.account().login())))
        .filter(IN_SPAM.asMatchPredicate())
        .isPresent();
  }
}
