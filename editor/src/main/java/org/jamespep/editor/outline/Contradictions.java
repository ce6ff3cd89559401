package org.jamespep.editor.outline;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jamespep.editor.outline.FormRule.Then;
import org.jamespep.editor.outline.FormRule.When;
import org.jamespep.matchers.NumberTest;

/** Finds the parts of a rule that defeat each other. The later of two is blamed. */
final class Contradictions {
  private Contradictions() {}

  static void checkConditions(boolean needsAll, List<When> conditions) throws Unfit {
    for (int i = 0; i < conditions.size(); i++) {
      When later = conditions.get(i);
      for (When earlier : conditions.subList(0, i)) {
        if (earlier.field() != later.field()) {
          continue;
        }
        if (areOpposites(earlier, later)) {
          throw new Unfit("Two conditions say the opposite of each other. Remove one.")
              .inCondition(i);
        }
        if (!needsAll && leaveNobodyOut(earlier, later)) {
          throw new Unfit("Every message meets one of these. Choose “all of these”, or remove one.")
              .inCondition(i);
        }
        if (needsAll && (excludes(earlier, later) || excludes(later, earlier))) {
          throw new Unfit("No message can meet all of these. Choose “any of these”, or remove one.")
              .inCondition(i);
        }
      }
    }
  }

  private static boolean areOpposites(When one, When other) {
    return one.test().plainId().equals(other.test().plainId())
        && one.test().isNegated() != other.test().isNegated()
        && one.value().equalsIgnoreCase(other.value());
  }

  /** Nobody is both a and b, so "is not a, or is not b" is true of everybody. */
  private static boolean leaveNobodyOut(When one, When other) {
    return one.test().isNegated() && other.test().isNegated() && nameDifferentOnes(one, other);
  }

  private static boolean excludes(When one, When other) {
    if (one.test().id().equals("over") && other.test().id().equals("under")) {
      return bytes(one) >= bytes(other);
    }
    if (one.test().id().equals("not-exists")) {
      return !other.test().isNegated();
    }
    return !one.test().isNegated() && !other.test().isNegated() && nameDifferentOnes(one, other);
  }

  private static boolean nameDifferentOnes(When one, When other) {
    return one.field().isSingle()
        && namesOne(one)
        && namesOne(other)
        && !covers(one, other)
        && !covers(other, one);
  }

  private static double bytes(When size) {
    return NumberTest.limit(size.value()).orElseThrow();
  }

  private static boolean namesOne(When condition) {
    return Set.of("is", "exactly").contains(condition.test().plainId());
  }

  private static boolean covers(When one, When other) {
    String wide = one.value().toLowerCase(Locale.ROOT);
    String narrow = other.value().toLowerCase(Locale.ROOT);
    boolean hasSubdomains = one.field() == FormField.DOMAIN && one.test().plainId().equals("is");
    return wide.equals(narrow) || (hasSubdomains && narrow.endsWith("." + wide));
  }

  static void checkActions(List<Then> actions) throws Unfit {
    boolean isStored =
        actions.stream().noneMatch(each -> each.action().letsGo())
            || actions.stream().anyMatch(each -> each.action() == FormAction.COPY);
    for (int i = 0; i < actions.size(); i++) {
      for (Then earlier : actions.subList(0, i)) {
        Optional<String> clash = clash(earlier, actions.get(i));
        if (clash.isPresent()) {
          throw new Unfit(clash.get()).inAction(i);
        }
      }
      if (!isStored && actions.get(i).action().marks()) {
        throw new Unfit("The message is not kept, so there is nothing to mark.").inAction(i);
      }
    }
  }

  private static Optional<String> clash(Then earlier, Then later) {
    FormAction one = earlier.action();
    FormAction other = later.action();
    Set<FormAction> both = EnumSet.of(one, other);
    if (one.kind() == other.kind()
        && (one == other || !later.value().isEmpty())
        && earlier.value().equalsIgnoreCase(later.value())) {
      return Optional.of("The rule does that already. Remove one of the two.");
    }
    if (!one.stops() || !other.stops()) {
      return Optional.empty();
    }
    if (both.contains(FormAction.DELETE)) {
      return Optional.of(
          both.contains(FormAction.FORWARD) || both.contains(FormAction.FORWARD_COPY)
              ? "In place of these two, choose “" + FormAction.FORWARD.label() + "”."
              : "A message cannot be both kept and deleted. Remove one of the two.");
    }
    if (one.letsGo() != other.letsGo()) {
      return Optional.of(
          "The rule keeps the message, so choose “" + FormAction.FORWARD_COPY.label() + "”.");
    }
    return one.kind() == ValueKind.TARGET || other.kind() == ValueKind.TARGET
        ? Optional.empty()
        : Optional.of(
            "A message goes to one place. For a second, choose “" + FormAction.COPY.label() + "”.");
  }
}
