package org.jamespep.mailets;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.reply.ReplyFile;
import org.jamespep.mailets.reply.VacationReply;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.scope.Slot;

/** {@code vacation FILE [DAYS]}: the file answers personal mail, once in so many days. */
public final class Vacation extends PepMailet {
  private static final String DEFAULT_DAYS = "7";
  private static final Pattern DAYS = Pattern.compile("(?i)0*+([1-9]\\d{0,3})d?");
  private static final Slot<Boolean> CHOSEN = Slot.flag("vacation");

  /** The days, a space and the file, for a mailet that waits for the rules to end. */
  private static final Slot<Optional<String>> WAITING = Slot.optionalText("vacation.waiting");

  private boolean waits;

  public Vacation() {
    super(Role.CARRIES_ON, List.of(Reply.FILE, Parameter.line("days", Vacation::days).optional()));
  }

  private static Duration days(String text) throws BadSyntax {
    Matcher days = DAYS.matcher(text);
    if (!days.matches()) {
      throw new BadSyntax(
          "expected a number of days from 1 to 9999 after the file, not \"" + text + "\"");
    }
    return Duration.ofDays(Long.parseLong(days.group(1)));
  }

  @Override
  public boolean maySend() {
    return true;
  }

  @Override
  public boolean dependsOnFate() {
    return true;
  }

  @Override
  void readOwn(XmlParameters given) throws BadSyntax {
    waits = WaitingParts.isAskedFor(given);
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args)
      throws Refusal, BadSyntax, CannotTell, IOException {
    String days = args.size() > 1 ? args.get(1) : DEFAULT_DAYS;
    if (delivery.memory().get(CHOSEN)) {
      delivery.remark("no reply is sent: an earlier vacation rule applies");
      return Flow.NEXT;
    }
    delivery.memory().set(CHOSEN, true);
    if (waits && !delivery.isMuted()) {
      delivery.memory().set(WAITING, Optional.of(days + " " + args.get(0)));
    } else {
      answer(delivery, args.get(0), days);
    }
    return Flow.NEXT;
  }

  /** For the mailet in mailetcontainer.xml that ends the rules. */
  static void decideWaiting(Delivery delivery) {
    Optional<String[]> waiting = delivery.memory().get(WAITING).map(text -> text.split(" ", 2));
    if (waiting.isPresent()) {
      delivery.memory().set(WAITING, Optional.empty());
      delivery.setMuted(false);
      try {
        answer(delivery, waiting.get()[1], waiting.get()[0]);
      } catch (Refusal | BadSyntax | CannotTell | IOException e) {
        delivery.outcome().fail(delivery.place(), "cannot vacation: " + e.getMessage());
      }
    }
  }

  private static void answer(Delivery delivery, String file, String days)
      throws Refusal, BadSyntax, CannotTell, IOException {
    ReplyFile text = ReplyFile.named(file, delivery.scope());
    if (Addressees.includeUser(delivery)) {
      VacationReply.plan(delivery, text, days(days));
    } else {
      delivery.remark("no reply is sent: the message names none of this account's addresses");
    }
  }
}
