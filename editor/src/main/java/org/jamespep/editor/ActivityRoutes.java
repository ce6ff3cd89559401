package org.jamespep.editor;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jamespep.editor.History.Shelved;
import org.jamespep.mailets.delivery.DeliveryDetails;
import org.jamespep.mailets.delivery.Remark;

/** What has lately happened to an account's mail. It never reads today's rules. */
final class ActivityRoutes {
  /** A message that is set aside has the time of its delivery. */
  private record Arrival(Instant time, String sender, String subject) {}

  private final WaitingMail waiting;
  private final PastRules pastRules;
  private final Map<Arrival, Map<String, String>> unclaimed = new HashMap<>();

  /** By what is counted, each as the newest message has it. */
  private final Map<String, Map<String, Object>> hits = new LinkedHashMap<>();

  ActivityRoutes(WaitingMail waiting) {
    this.waiting = waiting;
    this.pastRules = new PastRules(waiting.server().limits());
  }

  Map<String, ?> json() throws IOException {
    List<History.Entry> entries = waiting.history().recent(waiting.account());
    var frozen = shelf(WaitingMail.FROZEN, waiting.frozen());
    var held = shelf(WaitingMail.HELD, waiting.history().held(waiting.account()));
    List<Map<String, ?>> recent = new ArrayList<>();
    for (History.Entry entry : entries) {
      List<PastRules.Rule> rules = pastRules.of(entry);
      count(rules);
      recent.add(json(entry, rules));
    }
    return Map.of("recent", recent, "hits", hits(), "frozen", frozen, "held", held);
  }

  private Map<String, ?> json(History.Entry entry, List<PastRules.Rule> rules) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("time", entry.time().toString());
    json.put("sender", entry.sender());
    json.put("from", entry.details().map(DeliveryDetails::from).orElse(""));
    json.put("listId", entry.details().map(DeliveryDetails::listId).orElse(""));
    json.put("subject", entry.subject());
    json.put("fate", entry.fate());
    json.put("rules", rules.stream().map(PastRules.Rule::json).toList());
    json.put("spamPoints", entry.details().map(DeliveryDetails::spamPoints).orElse(0L));
    json.put("problems", entry.problems().stream().map(Remark::toString).toList());
    Map<String, String> shelved =
        unclaimed.remove(new Arrival(entry.time(), entry.sender(), entry.subject()));
    if (shelved != null) {
      json.put("waiting", shelved);
    }
    json.put("deeds", DeedWords.of(entry, shelved == null ? "" : shelved.getOrDefault("kind", "")));
    return json;
  }

  /** A message counts once for a rule or a setting. Signs of spam are nobody's rules. */
  private void count(List<PastRules.Rule> rules) {
    Set<String> counted = new HashSet<>();
    for (PastRules.Rule rule : rules) {
      if (!rule.isSign() && counted.add(rule.identity())) {
        Map<String, Object> hit =
            hits.computeIfAbsent(rule.identity(), first -> new LinkedHashMap<>(rule.json()));
        hit.put("count", countOf(hit) + 1);
      }
    }
  }

  private static int countOf(Map<String, Object> hit) {
    return (Integer) hit.getOrDefault("count", 0);
  }

  private List<Map<String, Object>> hits() {
    return hits.values().stream()
        .sorted(Comparator.comparingInt(ActivityRoutes::countOf).reversed())
        .toList();
  }

  private List<Map<String, String>> shelf(String kind, List<Shelved> mail) {
    List<Map<String, String>> json = new ArrayList<>();
    for (Shelved each :
        mail.stream().sorted(Comparator.comparing(Shelved::time).reversed()).toList()) {
      unclaimed.put(
          new Arrival(each.time(), each.sender(), each.subject()),
          Map.of("kind", kind, "id", each.id()));
      json.add(
          Map.of(
              "id", each.id(),
              "time", each.time().toString(),
              "sender", each.sender(),
              "subject", each.subject()));
    }
    return json;
  }
}
