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
      fields.add(rule.isReason() ? REASON + " " + rule.points() : RULE + " " + rule.setting());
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
        String[] kind = fields[i].split(" ", 2);
        String more = kind.length > 1 ? kind[1] : "";
        String text = fields[i + 1];
        switch (kind[0]) {
          case RULE -> rules.add(new Rule(text, false, 0, more));
          case REASON -> rules.add(new Rule(text, true, Long.parseLong(more), ""));
          default -> deeds.add(new Deed(Deed.Kind.valueOf(kind[0].toUpperCase(Locale.ROOT)), text));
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
