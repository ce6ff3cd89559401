package org.jamespep.james.activity;

import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jamespep.Internal;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.DeliveryDetails;
import org.jamespep.mailets.delivery.Place;
import org.jamespep.mailets.delivery.Remark;
import org.jamespep.mailets.delivery.Summary;
import org.jamespep.matchers.text.Excerpt;

/**
 * A delivery in which a rule fired or a problem arose. Its line has tabs between the first four
 * fields, and then four more for each rule and problem: which it is, file, line and text.
 *
 * @param sender empty for the null sender
 * @param fate as in the log, such as {@code kept in Lists} or {@code not kept}
 * @param rules the text of each is its action
 * @param details from the {@link DetailsLine}, which 0.1.0 did not write
 */
public record Event(
    Instant time,
    String sender,
    String subject,
    String fate,
    List<Remark> rules,
    List<Remark> problems,
    @Internal Optional<DeliveryDetails> details) {
  private static final int MOST_PROBLEMS = 5;
  private static final int LONGEST_FIELD = 300;
  private static final String RULE = "rule";

  /** An event with no details. */
  public Event(
      Instant time,
      String sender,
      String subject,
      String fate,
      List<Remark> rules,
      List<Remark> problems) {
    this(time, sender, subject, fate, rules, problems, Optional.empty());
  }

  static Event of(Delivery delivery) {
    Summary summary = new Summary(delivery.outcome());
    return new Event(
        delivery.scope().arrival().time(),
        delivery.scope().envelope().sender(),
        delivery.subject(200),
        summary.fate(),
        summary.rulesInWords().stream()
            .map(rule -> new Remark(rule.place(), rule.action()))
            .toList(),
        delivery.outcome().problems().stream().limit(MOST_PROBLEMS).toList(),
        Optional.of(DeliveryDetails.of(delivery)));
  }

  List<String> lines() {
    return details
        .map(all -> List.of(line(), DetailsLine.of(time, all)))
        .orElseGet(() -> List.of(line()));
  }

  /** This event with the details on the next line, if they are there. */
  Event followedBy(String line) {
    return new Event(time, sender, subject, fate, rules, problems, DetailsLine.parse(line, this));
  }

  private String line() {
    List<String> fields = new ArrayList<>(List.of(time.toString(), sender, subject, fate));
    rules.forEach(rule -> fields.addAll(fields(RULE, rule)));
    problems.forEach(problem -> fields.addAll(fields("problem", problem)));
    return fields.stream()
        .map(field -> Excerpt.of(field, LONGEST_FIELD))
        .collect(Collectors.joining("\t"));
  }

  private static List<String> fields(String kind, Remark remark) {
    Place place = remark.place();
    return List.of(kind, place.file(), Integer.toString(place.line()), remark.text());
  }

  /** Empty for a damaged line. */
  static Optional<Event> parse(String line) {
    String[] fields = line.split("\t", -1);
    if (fields.length % 4 != 0) {
      return Optional.empty();
    }
    try {
      List<Remark> rules = new ArrayList<>();
      List<Remark> problems = new ArrayList<>();
      for (int i = 4; i < fields.length; i += 4) {
        Place place = new Place(fields[i + 1], Integer.parseInt(fields[i + 2]));
        (fields[i].equals(RULE) ? rules : problems).add(new Remark(place, fields[i + 3]));
      }
      return Optional.of(
          new Event(Instant.parse(fields[0]), fields[1], fields[2], fields[3], rules, problems));
    } catch (NumberFormatException | DateTimeException e) {
      return Optional.empty();
    }
  }
}
