package org.jamespep.compiler.lint;

import java.util.EnumSet;
import java.util.Set;
import java.util.stream.Stream;
import org.jamespep.compiler.chain.Step;
import org.jamespep.mailets.Assignment;
import org.jamespep.mailets.Keeping;
import org.jamespep.mailets.PepMailet;
import org.jamespep.mailets.delivery.Switch;
import org.jamespep.matchers.CatchAll;
import org.jamespep.matchers.text.Word;
import org.jspecify.annotations.Nullable;

/** Checks for an {@code exit} or a {@code reply} that loses all mail, which its word hides. */
final class LossCheck {
  private final RuleSet rules;
  private final Findings findings;
  private final Set<Switch> mayBeOn = EnumSet.noneOf(Switch.class);
  private boolean mayHaveKept;
  private boolean hasSeenOtherFiles;
  private @Nullable Boolean keepsAll;

  LossCheck(RuleSet rules, Findings findings) {
    this.rules = rules;
    this.findings = findings;
    if (rules.isIncluded()) {
      passOtherFiles();
    }
  }

  /** Takes the steps in order. */
  void check(Step step) {
    if (step instanceof Step.Include) {
      passOtherFiles();
    } else if (step instanceof Step.Pair pair) {
      if (pair.mailet().keeping(mayBeOn::contains) == Keeping.DROPPED) {
        warnOfLoss(pair);
      }
      pass(pair);
      // A jump may take mail past an exit.
      mayHaveKept |= pair.mailet().jumpLabel().isPresent();
    }
  }

  private void warnOfLoss(Step.Pair pair) {
    PepMailet mailet = pair.mailet();
    if (mailet.role() == PepMailet.Role.COMMAND && !mayHaveKept) {
      findings.warn(
          pair,
          Offsets.start(pair),
          mailet.keyword()
              + " drops each message that no rule has kept, and no rule before it keeps any"
              + Rewrite.of(pair, 0, pair.source().length(), "keep if true"));
    } else if (mailet.keeping(Switch.KEEPREPLY::equals) == Keeping.KEPT
        && CatchAll.is(pair.matcher())
        && !(mayBeOn.contains(Switch.MULTIMATCH) && keepsAll())) {
      Word action = Offsets.rule(pair).orElseThrow().action();
      findings.warn(
          pair,
          action.offset(),
          "this rule answers every message and then drops it, unless \"enable keepreply\" comes first"
              + (mailet.arguments().size() == 1 ? Rewrite.of(pair, action, "vacation") : ""));
    }
  }

  private boolean keepsAll() {
    if (keepsAll == null) {
      keepsAll =
          rules.pairs().stream().anyMatch(pair -> CatchAll.is(pair.matcher()) && keeps(pair));
    }
    return keepsAll;
  }

  private void passOtherFiles() {
    if (!hasSeenOtherFiles) {
      hasSeenOtherFiles = true;
      rules.pairsOfOtherFiles().forEach(this::pass);
    }
  }

  private void pass(Step.Pair pair) {
    mayHaveKept |= keeps(pair);
    if (pair.mailet().assignment().orElse(null) instanceof Assignment.OfSwitch change) {
      Stream.of(Switch.values())
          .filter(each -> change.valuesAfter(each, Set.of(false)).contains(true))
          .forEach(mayBeOn::add);
    }
  }

  private boolean keeps(Step.Pair pair) {
    return pair.mailet().keeping(mayBeOn::contains) == Keeping.KEPT;
  }
}
