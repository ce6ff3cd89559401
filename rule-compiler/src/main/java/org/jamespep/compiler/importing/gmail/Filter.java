package org.jamespep.compiler.importing.gmail;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jamespep.compiler.importing.model.Condition;
import org.jamespep.compiler.importing.model.Source;
import org.jamespep.compiler.importing.model.Workspace;
import org.jamespep.compiler.syntax.TestName;
import org.jamespep.compiler.syntax.WholeCondition;

/** One of Gmail's filters, with its fields joined into a condition. */
record Filter(Feed.Entry entry, Condition when) {
  static final Condition JUNK = new Condition.Whole(false, WholeCondition.JUNK);

  private static final Map<String, String> SIZE_OPERATORS =
      Map.of("s_sl", "larger", "s_ss", "smaller");
  private static final Map<String, String> SIZE_UNITS =
      Map.of("s_sb", "", "s_skb", "K", "s_smb", "M");
  private static final Set<String> NO_TESTS =
      Set.of(
          "label",
          "forwardTo",
          "smartLabelToApply",
          "cannedResponse",
          "excludeChats",
          "sizeOperator",
          "sizeUnit");

  static Filter of(Feed.Entry entry, String owner, Workspace workspace) {
    boolean isRisky = entry.says("shouldTrash") || !entry.values("forwardTo").isEmpty();
    Terms terms = new Terms(owner, isRisky, how -> workspace.approximateOnce(entry.source(), how));
    List<Condition> fields =
        entry.properties().stream()
            .filter(each -> !NO_TESTS.contains(each.name()) && !each.name().startsWith("should"))
            .filter(each -> !each.equals(new Feed.Property("hasAttachment", "false")))
            .map(each -> field(each, entry, terms))
            .toList();
    return new Filter(
        entry,
        fields.isEmpty()
            ? new Condition.Unknown("the filter tests nothing")
            : Condition.all(fields));
  }

  private static Condition field(Feed.Property field, Feed.Entry entry, Terms terms) {
    return switch (field.name()) {
      case "from", "to", "subject" -> Search.of(field.name(), field.value(), terms);
      case "hasTheWord" -> Search.of("", field.value(), terms);
      case "doesNotHaveTheWord" -> Search.noneOf(field.value(), terms);
      case "hasAttachment" -> terms.of("has", "attachment", false);
      case "size" -> {
        String operator = SIZE_OPERATORS.get(String.join("", entry.values("sizeOperator")));
        String unit = SIZE_UNITS.get(String.join("", entry.values("sizeUnit")));
        yield operator == null || unit == null
            ? new Condition.Unknown("the size has no known operator or unit")
            : terms.of(operator, field.value() + unit, false);
      }
      default -> new Condition.Unknown("the field " + field.name() + " is not known");
    };
  }

  Source source() {
    return entry.source();
  }

  List<String> labels() {
    return entry.values("label");
  }

  boolean trashes() {
    return entry.says("shouldTrash");
  }

  boolean archives() {
    return entry.says("shouldArchive");
  }

  boolean isNeverSpam() {
    return entry.says("shouldNeverSpam");
  }

  /** False only if no message can match both, as when they name different senders. */
  boolean mayOverlap(Filter other) {
    List<String> mine = senderEndings(when);
    List<String> theirs = senderEndings(other.when);
    return mine.stream()
        .anyMatch(one -> theirs.stream().anyMatch(two -> one.endsWith(two) || two.endsWith(one)));
  }

  /** The sender of any message that matches ends in one of these. */
  private static List<String> senderEndings(Condition condition) {
    if (condition instanceof Condition.Joined joined) {
      Stream<List<String>> each = joined.terms().stream().map(Filter::senderEndings);
      return joined.needsAll()
          ? each.filter(endings -> !endings.contains("")).findFirst().orElse(List.of(""))
          : each.flatMap(List::stream).toList();
    }
    return condition instanceof Condition.Test test
            && !test.negated()
            && test.fields().equals("fromaddress")
            && test.name() != TestName.MATCHES
        ? test.keys().stream()
            .map(key -> key.constant().orElse("").toLowerCase(Locale.ROOT))
            .toList()
        : List.of("");
  }
}
