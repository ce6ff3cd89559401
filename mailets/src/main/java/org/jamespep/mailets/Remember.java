package org.jamespep.mailets;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Effect;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.HandBack;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.forward.Loops;
import org.jamespep.mailets.reply.Ledger;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.scope.DuplicateCheck;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.text.Excerpt;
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

  @Override
  protected Flow act(Delivery delivery, List<String> args)
      throws Refusal, BadSyntax, CannotTell, IOException {
    Scope scope = delivery.scope();
    delivery.memory().setVariable(args.get(0), "");
    if (args.get(1).isBlank() || hasBeenHere(delivery)) {
      return Flow.NEXT;
    }
    // An entry has the time at which it expires, and a hash of the name of the first mail.
    Ledger ledger = new Ledger(delivery.files(), FILE);
    String key = Ledger.keyOf(args.get(1));
    String name = Ledger.keyOf(scope.arrival().lastingName());
    Instant now = scope.arrival().time();
    Optional<String> first =
        Optional.ofNullable(ledger.read().get(key))
            .filter(entry -> entry.time().isAfter(now))
            .map(Ledger.Entry::value)
            // A line that was cut short may be this mail's own.
            .filter(holder -> holder.length() == name.length());
    if (first.filter(holder -> !holder.equals(name)).isPresent()) {
      delivery.memory().setVariable(args.get(0), "yes");
    }
    if (first.isEmpty() || args.size() > 3) {
      Ledger.Entry entry =
          new Ledger.Entry(now.plus(Interval.parse(args.get(2))), first.orElse(name));
      delivery.plan(
          Effect.of(
              "remember \"" + Excerpt.of(args.get(1), 100) + "\"",
              () -> ledger.put(key, entry, old -> !old.time().isAfter(now))),
          key);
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
