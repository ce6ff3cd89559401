package org.jamespep.compiler.smtp;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.smtp.FilterFormat;
import org.jamespep.matchers.smtp.FilterLine;
import org.jamespep.matchers.smtp.Moment;
import org.jamespep.matchers.smtp.RuleSelector;

/** The rules of one file, indexed by when they run. Immutable. */
final class SmtpRuleFile {
  static final FilterFormat<SmtpRuleFile> FORMAT =
      new FilterFormat<>(Limit.RULE_FILE_BYTES, SmtpRuleFile::new);

  private final Map<Moment, List<SmtpRule>> unnamed = new EnumMap<>(Moment.class);

  /** For each header name, its rules and the * rules, in file order. */
  private final Map<String, List<SmtpRule>> named = new HashMap<>();

  private final Map<String, List<SmtpRule>> inParts = new HashMap<>();

  private SmtpRuleFile(String file, List<FilterLine> lines, List<FilterLine.Rejected> rejected) {
    for (FilterLine line : lines) {
      try {
        add(SmtpRule.parse(file, line));
      } catch (BadSyntax e) {
        rejected.add(line.reject(e));
      }
    }
  }

  private void add(SmtpRule rule) {
    RuleSelector selector = rule.selector();
    if (selector.header().isEmpty()) {
      unnamed.computeIfAbsent(selector.moment(), moment -> new ArrayList<>()).add(rule);
      if (selector.moment() == Moment.HEADER) {
        named.values().forEach(rules -> rules.add(rule));
      }
      return;
    }
    named
        .computeIfAbsent(selector.header(), key -> new ArrayList<>(unnamed(Moment.HEADER)))
        .add(rule);
    if (selector.covers(Moment.PART_HEADER)) {
      inParts.computeIfAbsent(selector.header(), key -> new ArrayList<>()).add(rule);
    }
  }

  private List<SmtpRule> unnamed(Moment moment) {
    return unnamed.getOrDefault(moment, List.of());
  }

  boolean hasRulesAt(Moment moment) {
    return moment == Moment.PART_HEADER
        ? !inParts.isEmpty()
        : unnamed.containsKey(moment) || (moment == Moment.HEADER && !named.isEmpty());
  }

  List<SmtpRule> rulesAt(Moment moment, String headerKey) {
    return (moment == Moment.PART_HEADER ? inParts : named)
        .getOrDefault(headerKey, unnamed(moment));
  }
}
