package org.jamespep.mailets.delivery;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jamespep.Internal;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.Content;
import org.jamespep.mailets.store.Rotation;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.text.Excerpt;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The account's pep.log: every problem, and every rule that fired while logging was on. */
public final class UserLog {
  public static final String FILE = "pep.log";

  private static final Logger LOG = LoggerFactory.getLogger(UserLog.class);
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss xx");
  private static final int MOST_RULES = 100;

  private UserLog() {}

  /** A log that cannot be written changes nothing for the message. */
  static void write(Delivery delivery) {
    Outcome outcome = delivery.outcome();
    List<String> events = new ArrayList<>();
    outcome.fired().stream()
        .filter(Fired::logged)
        .limit(MOST_RULES)
        .forEach(rule -> events.add(rule.place() + ": " + Excerpt.of(rule.rule(), 200)));
    if (!events.isEmpty()) {
      outcome.remarks().forEach(remark -> events.add(remark.toString()));
    }
    outcome
        .problems()
        .forEach(problem -> events.add(problem.place() + ": PROBLEM: " + problem.text()));
    if (events.isEmpty()) {
      return;
    }
    append(
        delivery.server(),
        delivery.scope().account(),
        delivery.scope().now(),
        events,
        about(delivery));
  }

  /** For what concerns no one message. */
  @Internal
  public static void write(Server server, Account account, List<String> events) {
    append(
        server,
        account,
        ZonedDateTime.now(server.clock()),
        events.stream().map(event -> Excerpt.of(event, 600)).toList(),
        "\n");
  }

  private static void append(
      Server server, Account account, ZonedDateTime now, List<String> events, String about) {
    String stamp = STAMP.format(now);
    String lines =
        events.stream().map(event -> stamp + " " + event + about).collect(Collectors.joining());
    try {
      AccountFiles files = server.filesOf(account);
      Rotation.ifLarger(files, FILE, server.limits().get(Limit.LOG_BYTES), 1);
      files.append(FILE, Content.of(lines.getBytes(UTF_8)));
    } catch (IOException e) {
      LOG.warn("cannot write the log of {}: {}", account.address(), e.getMessage());
    }
  }

  private static String about(Delivery delivery) {
    return " | %s | from <%s> | %s\n"
        .formatted(
            delivery.outcome().isStored() ? "kept" : "not kept",
            Excerpt.of(delivery.scope().envelope().sender(), 100),
            delivery.subject(100));
  }
}
