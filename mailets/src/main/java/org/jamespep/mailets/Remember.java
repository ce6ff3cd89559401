package org.jamespep.mailets;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jamespep.Internal;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.HandBack;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.duplicate.Claim;
import org.jamespep.mailets.duplicate.Holders;
import org.jamespep.mailets.forward.Loops;
import org.jamespep.mailets.reply.Ledger;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.scope.DuplicateCheck;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.text.Interval;

/**
 * {@code remember NAME TEXT INTERVAL [renew]}: the variable tells whether another mail has lately
 * brought the same text.
 */
public final class Remember extends PepMailet {
  private static final String FILE = AccountFiles.STATE + "remembered";

  public Remember() {
    super(
        Role.CARRIES_ON,
        List.of(
            Parameter.line("name", SetVariable::checkName),
            Parameter.of("text", Parameter.Kind.LINE),
            Parameter.line("interval", Interval::parse),
            Parameter.line("mode", Remember::checkMode).optional()));
  }

  private static void checkMode(String word) throws BadSyntax {
    if (!word.equalsIgnoreCase("renew")) {
      throw new BadSyntax("only \"renew\" may follow the interval, which is one word such as 12h");
    }
  }

  @Override
  public Optional<Assignment> assignment() {
    return Optional.of(new Assignment.OfVariable(arguments().get(0), Optional.empty()));
  }

  @Internal
  @Override
  public OnStoredMail onStoredMail() {
    return OnStoredMail.NOTHING;
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args)
      throws Refusal, BadSyntax, CannotTell, IOException {
    Scope scope = delivery.scope();
    delivery.memory().setVariable(args.get(0), "");
    if (args.get(1).isBlank() || hasBeenHere(delivery)) {
      return Flow.NEXT;
    }
    // An entry has the time at which it expires.
    Instant now = scope.arrival().time();
    Holders holders =
        new Holders(new Ledger(delivery.files(), FILE), entry -> !entry.time().isAfter(now), scope);
    String text = args.get(1);
    boolean isRepeat = holders.isHeldByAnother(text);
    boolean renews = args.size() > 3;
    if (isRepeat) {
      delivery.memory().setVariable(args.get(0), "yes");
    }
    if (!isRepeat || renews) {
      Instant expiry = now.plus(Interval.parse(args.get(2)));
      Optional<String> emptyVariable = isRepeat ? Optional.empty() : Optional.of(args.get(0));
      delivery.plan(new Claim(holders, text, expiry, renews, emptyVariable), Ledger.keyOf(text));
    }
    return Flow.NEXT;
  }

  /** Such mail has a new name, and would be taken for a repeat of itself. */
  private static boolean hasBeenHere(Delivery delivery) throws CannotTell {
    Scope scope = delivery.scope();
    return HandBack.Mark.THAWED.isOn(delivery)
        || DuplicateCheck.of(scope).isAssumedFirst()
        || Loops.hasComeBack(scope);
  }
}
