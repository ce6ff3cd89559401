package org.jamespep.mailets.delivery;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.Internal;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.list.KnownList;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.scope.Scope;

/**
 * What a committed delivery came to, in a form that stays true when the rules change.
 *
 * @param from the From address; empty unless there is just one
 * @param listId without its brackets; empty if there is none
 * @param rules one for each of {@link Summary#rulesInWords}
 * @param spamPoints the sum of every sign, also of those that are not among the rules
 */
@Internal
public record DeliveryDetails(
    String from, String listId, List<Rule> rules, long spamPoints, List<Deed> deeds) {
  private static final int MAX_DEEDS = 20;
  private static final int MAX_NAMED_RECIPIENTS = 3;
  private static final Pattern LIST_ID = Pattern.compile("<([^<>\\s]{1,255}+)>[^<>]*+$");
  private static final int MAX_NAME_CHARS = 255;
  private static final Pattern POINTS = Pattern.compile("[+-]?\\d{1,12}");

  /**
   * A rule that fired.
   *
   * @param text its line, or the reason that a global file gives for it; empty if it is another
   *     account's
   * @param points what it adds as a sign of spam; 0 for any other rule
   * @param setting the name of the editor's setting that it was part of, or empty
   */
  public record Rule(String text, boolean isReason, long points, String setting) {}

  /** Something that was done with the message, and the folder, flag or addresses if it has any. */
  public record Deed(Kind kind, String object) {
    /** The names are stored. */
    public enum Kind {
      FILED,
      FLAGGED,
      DELETED,
      FROZEN,
      SAVED,
      FORWARDED,
      ANSWERED,
      BOUNCED,
      REPORTED,
      PAGED,
      FAXED
    }
  }

  public static DeliveryDetails of(Delivery delivery) {
    Outcome outcome = delivery.outcome();
    return new DeliveryDetails(
        fromOf(delivery.message()),
        listIdOf(delivery.message()),
        new Summary(outcome).rulesInWords().stream().map(rule -> told(rule, outcome)).toList(),
        outcome.fired().stream().mapToLong(rule -> told(rule, outcome).points()).sum(),
        deedsOf(outcome, delivery.scope()));
  }

  /** Empty unless there is just one From address. */
  public static String fromOf(MessageView message) {
    try {
      return KnownList.authorOf(message).filter(DeliveryDetails::isName).orElse("");
    } catch (CannotTell e) {
      return "";
    }
  }

  /** What the List-Id has in its brackets. Empty if there is none. */
  public static String listIdOf(MessageView message) {
    try {
      return message
          .header("list-id")
          .map(header -> LIST_ID.matcher(header.raw().value()))
          .filter(Matcher::find)
          .map(found -> found.group(1).toLowerCase(Locale.ROOT))
          .filter(DeliveryDetails::isName)
          .orElse("");
    } catch (CannotTell e) {
      return "";
    }
  }

  /** A rule that was made from a shortened name would match nothing. */
  private static boolean isName(String text) {
    return text.length() <= MAX_NAME_CHARS;
  }

  private static Rule told(Fired rule, Outcome outcome) {
    Optional<String> reason = outcome.reasonFor(rule.place());
    if (reason.isEmpty()) {
      return new Rule(
          outcome.isWithheld(rule.place()) ? "" : rule.rule(),
          false,
          0,
          outcome.settingOf(rule.place()));
    }
    String points = String.join(" ", rule.args());
    boolean isSign = rule.action().equals("score") && POINTS.matcher(points).matches();
    return new Rule(reason.get(), true, isSign ? Long.parseLong(points) : 0, "");
  }

  private static List<Deed> deedsOf(Outcome outcome, Scope scope) {
    List<Deed> deeds = new ArrayList<>();
    if (outcome.isThrownAway()) {
      deeds.add(new Deed(Deed.Kind.DELETED, ""));
    }
    if (outcome.kept()) {
      deeds.add(new Deed(Deed.Kind.FILED, Fate.folderOf(outcome, scope).orElse(MailFolders.INBOX)));
    }
    outcome.copyFolders().forEach(folder -> deeds.add(new Deed(Deed.Kind.FILED, folder)));
    outcome.carriedOut().forEach(effect -> deedOf(effect).ifPresent(deeds::add));
    outcome.flags().forEach(flag -> deeds.add(new Deed(Deed.Kind.FLAGGED, flag)));
    return deeds.stream().distinct().limit(MAX_DEEDS).toList();
  }

  private static Optional<Deed> deedOf(Effect effect) {
    if (effect.postponesMessage()) {
      return Optional.of(new Deed(Deed.Kind.FROZEN, ""));
    }
    if (effect.send().isEmpty() && effect.preservesMessage()) {
      return Optional.of(new Deed(Deed.Kind.SAVED, ""));
    }
    return effect.send().map(send -> new Deed(kindOf(send), named(send.to())));
  }

  private static Deed.Kind kindOf(Send send) {
    return switch (send.kind()) {
      case FORWARD -> Deed.Kind.FORWARDED;
      case REPLY, CHALLENGE -> Deed.Kind.ANSWERED;
      case BOUNCE -> Deed.Kind.BOUNCED;
      case NOTICE -> Deed.Kind.REPORTED;
      case PAGE -> Deed.Kind.PAGED;
      case FAX -> Deed.Kind.FAXED;
    };
  }

  private static String named(List<String> addresses) {
    return addresses.size() > MAX_NAMED_RECIPIENTS
        ? addresses.size() + " addresses"
        : String.join(", ", addresses);
  }
}
