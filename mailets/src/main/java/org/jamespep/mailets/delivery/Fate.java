package org.jamespep.mailets.delivery;

import java.util.List;
import java.util.Optional;
import org.jamespep.Internal;
import org.jamespep.matchers.scope.Scope;

/** Tells the mail that an account takes from the mail that it turns down or puts off. */
@Internal
public final class Fate {
  private Fate() {}

  /**
   * Whether the message is kept outside the junk and trash folders, or is saved or sent on in place
   * of that. The copy of a {@code foldercopy} does not count.
   */
  public static boolean isAccepted(Outcome outcome, Scope scope, UnwantedFolders folders) {
    List<String> places = outcome.filing().places();
    if (places.stream().anyMatch(folders::isUnwanted)) {
      return false;
    }
    return outcome.kept()
        ? folderOf(outcome, scope).filter(folders::isUnwanted).isEmpty()
        : (!places.isEmpty() || !outcome.goesNowhereElse()) && !isFrozen(outcome);
  }

  /** Whether a forward, a copy or a distribution takes the message to this address. */
  public static boolean isSentOn(Outcome outcome, String address) {
    return outcome.hasEffect(
        effect ->
            effect.preservesMessage()
                && effect.send().stream()
                    .flatMap(send -> send.to().stream())
                    .anyMatch(address::equalsIgnoreCase));
  }

  public static boolean isFrozen(Outcome outcome) {
    return outcome.hasEffect(Effect::postponesMessage);
  }

  /** Where no rule names a folder, the choice of Sieve or a JMAP filter stands. */
  static Optional<String> folderOf(Outcome outcome, Scope scope) {
    return outcome
        .folder()
        .or(
            () ->
                scope
                    .arrival()
                    .mail()
                    .flatMap(mail -> Commit.folderFor(mail, scope.account().login())));
  }
}
