package org.jamespep.editor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.editor.outline.LooseRule;
import org.jamespep.mailets.delivery.DeliveryDetails;
import org.jamespep.mailets.delivery.Place;
import org.jamespep.mailets.delivery.Remark;
import org.jamespep.matchers.site.Limits;

/** Tells the rules of a delivery from what was recorded of them. */
final class PastRules {
  /**
   * A line that fired.
   *
   * @param identity the same for the lines of one rule or setting, wherever they stand
   */
  record Rule(String identity, boolean isSign, Map<String, Object> json) {}

  /** The actions that 0.1.0 recorded for the inner workings of the shipped files. */
  private static final Set<String> STEPS_OF_SHIPPED_FILES = Set.of("jump", "set", "score");

  private final Limits limits;
  private final Map<List<String>, List<LooseRule>> readByLines = new HashMap<>();

  PastRules(Limits limits) {
    this.limits = limits;
  }

  List<Rule> of(History.Entry entry) {
    List<Remark> fired = entry.rules();
    if (entry.details().isEmpty()) {
      return fired.stream().filter(rule -> !isInnerWorking(rule)).map(PastRules::untold).toList();
    }
    List<DeliveryDetails.Rule> told = entry.details().get().rules();
    List<LooseRule> read = read(fired, told);
    List<Rule> rules = new ArrayList<>();
    for (int i = 0; i < fired.size(); i++) {
      if (!told.get(i).setting().isEmpty() && cameToNothing(fired.get(i), entry.details().get())) {
        continue;
      }
      rules.add(
          told.get(i).text().isEmpty()
              ? untold(fired.get(i))
              : told(fired.get(i), told.get(i), read.get(i)));
    }
    return rules;
  }

  /** Some lines of a setting are true of all mail, and act only by how the rules end. */
  private static boolean cameToNothing(Remark rule, DeliveryDetails details) {
    List<DeliveryDetails.Deed.Kind> done =
        details.deeds().stream().map(DeliveryDetails.Deed::kind).toList();
    return switch (rule.text()) {
      case "stop" -> true;
      case "vacation" -> !done.contains(DeliveryDetails.Deed.Kind.ANSWERED);
      case "mirror" -> !done.contains(DeliveryDetails.Deed.Kind.FORWARDED);
      default -> false;
    };
  }

  private static boolean isInnerWorking(Remark rule) {
    return !rule.place().file().equals(RuleFinder.MAILRULE)
        && STEPS_OF_SHIPPED_FILES.contains(rule.text());
  }

  /** Lines that stood together are read together, since a rule has one for each action. */
  private List<LooseRule> read(List<Remark> fired, List<DeliveryDetails.Rule> told) {
    List<LooseRule> rules = new ArrayList<>();
    for (int end = 1; end <= fired.size(); end++) {
      Place last = fired.get(end - 1).place();
      if (end == fired.size()
          || !fired.get(end).place().equals(new Place(last.file(), last.line() + 1))) {
        List<String> lines =
            told.subList(rules.size(), end).stream().map(PastRules::wholeLine).toList();
        rules.addAll(readByLines.computeIfAbsent(lines, same -> LooseRule.ofEach(lines, limits)));
      }
    }
    return rules;
  }

  /** A line that was cut short could be read as another rule. */
  private static String wholeLine(DeliveryDetails.Rule rule) {
    return rule.isReason() || rule.text().endsWith("…") ? "" : rule.text();
  }

  private static Rule told(Remark fired, DeliveryDetails.Rule rule, LooseRule read) {
    Map<String, Object> json = json(fired, rule.isReason() ? "reason" : "text", rule.text());
    String setting = rule.setting();
    if (!setting.isEmpty()) {
      json.put("setting", setting.substring(0, 1).toUpperCase(Locale.ROOT) + setting.substring(1));
      return new Rule("setting " + setting, false, json);
    }
    if (rule.points() != 0) {
      json.put("points", rule.points());
    }
    if (read.sentence().isEmpty()) {
      return new Rule("text " + rule.text(), rule.points() != 0, json);
    }
    json.put("sentence", read.sentence());
    return new Rule("text " + read.text(), false, json);
  }

  private static Rule untold(Remark fired) {
    return new Rule("action " + fired, false, json(fired, "action", fired.text()));
  }

  /** The kind says what the rule is given as: its text, the reason for it, or only its action. */
  private static Map<String, Object> json(Remark fired, String kind, String rule) {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("file", fired.place().file());
    json.put("line", fired.place().line());
    json.put("action", fired.text());
    json.put("kind", kind);
    json.put("rule", rule);
    return json;
  }
}
