package org.jamespep.james.activity;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jamespep.mailets.delivery.DeliveryDetails;
import org.jamespep.mailets.delivery.DeliveryDetails.Deed;
import org.jamespep.mailets.delivery.DeliveryDetails.Rule;
import org.jamespep.matchers.text.Excerpt;

/**
 * The line that follows an {@link Event}'s own, with its details. It has tabs between {@code
 * details}, the event's time, From, List-Id and the spam points, and then two more fields for each
 * rule and deed. It starts with no time, so 0.1.0 passes over it.
 */
final class DetailsLine {
  private static final String MARK = "details";
  private static final String RULE = "rule";
  private static final String REASON = "reason";
  private static final int FIRST_PAIR = 5;
  private static final int MAX_FIELD_CHARS = 500;

  private DetailsLine() {}

  static String of(Instant time, DeliveryDetails details) {
    List<String> fields =
        new ArrayList<>(
            List.of(
                MARK,
                time.toString(),
                details.from(),
                details.listId(),
                Long.toString(details.spamPoints())));
    for (Rule rule : details.rules()) {
      fields.add(rule.isReason() ? REASON + rule.points() : RULE);
      fields.add(rule.text());
    }
    for (Deed deed : details.deeds()) {
      fields.add(deed.kind().name().toLowerCase(Locale.ROOT));
      fields.add(deed.object());
    }
    return fields.stream()
        .map(field -> Excerpt.of(field, MAX_FIELD_CHARS))
        .collect(Collectors.joining("\t"));
  }

  /** Empty if the line is damaged, or is not this event's. */
  static Optional<DeliveryDetails> parse(String line, Event event) {
    String[] fields = line.split("\t", -1);
    if (fields.length < FIRST_PAIR
        || fields.length % 2 == 0
        || !fields[0].equals(MARK)
        || !fields[1].equals(event.time().toString())) {
      return Optional.empty();
    }
    try {
      List<Rule> rules = new ArrayList<>();
      List<Deed> deeds = new ArrayList<>();
      for (int i = FIRST_PAIR; i < fields.length; i += 2) {
        String kind = fields[i];
        if (kind.equals(RULE)) {
          rules.add(new Rule(fields[i + 1], false, 0));
        } else if (kind.startsWith(REASON)) {
          rules.add(new Rule(fields[i + 1], true, Long.parseLong(kind.substring(REASON.length()))));
        } else {
          deeds.add(new Deed(Deed.Kind.valueOf(kind.toUpperCase(Locale.ROOT)), fields[i + 1]));
        }
      }
      return rules.size() == event.rules().size()
          ? Optional.of(
              new DeliveryDetails(fields[2], fields[3], rules, Long.parseLong(fields[4]), deeds))
          : Optional.empty();
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }
}
