package org.jamespep.mailets;

import java.io.IOException;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.mailets.compose.Address;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.reply.ReplyFile;
import org.jamespep.mailets.reply.VacationReply;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.scope.Slot;
import org.jamespep.matchers.text.Interval;

/**
 * {@code vacation FILE [DAYS [ADDRESSES [HANDLE]]]}: the file answers personal mail, once in so
 * many days.
 */
public final class Vacation extends PepMailet {
  private static final String DEFAULT_DAYS = "7";
  private static final Pattern DAYS = Pattern.compile("(?i)0*+([1-9]\\d{0,3})d?");
  private static final Pattern SHORTER = Pattern.compile("(?i)\\d++(?:s|min|h)");
  private static final Slot<Boolean> CHOSEN = Slot.flag("vacation");

  /** The days, a space and the file, for a mailet that waits for the rules to end. */
  private static final Slot<Optional<String>> WAITING = Slot.optionalText("vacation.waiting");

  private static final Slot<String> ADDRESSES = Slot.text("vacation.addresses");
  private static final Slot<String> HANDLE = Slot.text("vacation.handle");

  public Vacation() {
    super(
        Role.CARRIES_ON,
        List.of(
            Reply.FILE,
            Parameter.line("days", Vacation::days).optional(),
            Parameter.line("addresses", Vacation::addresses).optional(),
            Parameter.of("handle", Parameter.Kind.LINE).optional()));
  }

  private static Duration days(String text) throws BadSyntax {
    if (SHORTER.matcher(text).matches()) {
      return Interval.parse(text);
    }
    Matcher days = DAYS.matcher(text);
    if (!days.matches()) {
      throw new BadSyntax(
          "expected a number of days from 1 to 9999 after the file, or a time such as 12h, not \""
              + text
              + "\"");
    }
    return Duration.ofDays(Long.parseLong(days.group(1)));
  }

  /** In lower case. */
  private static Set<String> addresses(String text) throws BadSyntax {
    Set<String> addresses = new HashSet<>();
    for (String each : text.split(",", -1)) {
      if (!each.isBlank()) {
        addresses.add(Address.parse(each).toLowerCase(Locale.ROOT));
      }
    }
    return addresses;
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

    if ((given.has("addresses") && !given.has("days"))
        || (given.has("handle") && !given.has("addresses"))) {
      throw new BadSyntax("<addresses> needs <days>, and <handle> needs both");
    }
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
    if (args.size() > 2) {
      delivery.memory().set(ADDRESSES, args.get(2));
      delivery.memory().set(HANDLE, args.size() > 3 ? args.get(3) : "");
    }
    if (waits() && !delivery.isMuted()) {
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
    Set<String> others = addresses(delivery.memory().get(ADDRESSES));
    String sender = delivery.scope().envelope().sender();
    if (others.contains(sender.toLowerCase(Locale.ROOT))) {
      delivery.remark("no reply is sent: " + sender + " is this account's own address");
    } else if (Addressees.includeAny(others, delivery) || Addressees.includeUser(delivery)) {
      VacationReply.plan(delivery, text, days(days), delivery.memory().get(HANDLE));
    } else {
      delivery.remark("no reply is sent: the message names none of this account's addresses");
    }
  }
}
