package org.jamespep.compiler.lint;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.chain.ChainCompiler;
import org.jamespep.compiler.chain.Step;
import org.jamespep.compiler.syntax.Term;
import org.jamespep.compiler.syntax.TestName;
import org.jamespep.mailets.PartMailet;
import org.jamespep.mailets.PepMailet;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.matchers.Always;
import org.jamespep.matchers.PepMatcher;
import org.jamespep.matchers.field.Fields;

/**
 * Finds the part rules that would take the text out of plain letters, and sees that no warning
 * suggests one. It comes after every other check.
 */
final class PartCheck {
  private static final List<OrdinaryMail> LETTERS =
      OrdinaryMail.ALL.stream().map(OrdinaryMail::asLetter).toList();
  private static final Set<String> NAMES = Set.of("filename", "attachment", "realattachment");

  private final Samples samples;
  private final Findings findings;

  PartCheck(Samples samples, Findings findings) {
    this.samples = samples;
    this.findings = findings;
  }

  void check(Chain chain) {
    Set<Integer> advised = findings.linesWithRewrites();
    for (Step.Pair rule : takingText(chain)) {
      findings.warn(
          rule,
          Offsets.start(rule),
          "this rule would take the text out of ordinary mail, as the text is a part too"
              + (advised.contains(rule.line()) ? "" : instead(rule)));
    }
    findings.replaceRewrites(
        line ->
            takingText(ChainCompiler.READER.read(samples.fileName(), line.getBytes(UTF_8))).stream()
                .findFirst()
                .map(PartCheck::instead));
  }

  private List<Step.Pair> takingText(Chain chain) {
    List<Witness> witnesses = new ArrayList<>();
    Chain watched =
        Samples.watching(
            chain,
            pair -> {
              if (!(pair.mailet() instanceof PartMailet action)) {
                return pair;
              }
              Witness witness = new Witness(pair, samples.judgeable(pair, test -> false), action);
              witnesses.add(witness);
              return new Step.Pair(pair.line(), pair.source(), new Always(), witness);
            });
    if (!witnesses.isEmpty()) {
      samples.run(watched, LETTERS, (mail, outcome) -> {});
    }
    return witnesses.stream()
        .filter(witness -> Samples.areMost(witness.taken))
        .map(witness -> witness.rule)
        .toList();
  }

  /** The end of a warning, with a line that spares the text if there is one. */
  private static String instead(Step.Pair pair) {
    WrittenRule rule = WrittenRule.of(pair).orElseThrow();
    if (pair.matcher() instanceof Always) {
      return Rewrite.term(pair, rule.condition(), "realattachment matches \"*\"");
    }
    return rule.tests().stream()
        .map(test -> test.isDenied() ? guarded(rule, test) : withUnit(test))
        .filter(end -> !end.isEmpty())
        .findFirst()
        .orElse("");
  }

  private static String withUnit(PlacedTest placed) {
    Term.Test test = placed.written();
    String text = test.value().text();
    return field(placed).equals("size")
            && (test.name() == TestName.GREATER_THAN || test.name() == TestName.AT_LEAST)
            && text.matches("[1-9]\\d{0,3}")
        ? "; a size is in bytes"
            + Rewrite.test(
                placed, test.name(), test.negated(), text + (text.length() > 2 ? "K" : "M"))
        : "";
  }

  /** A negated test is true of the text, which has no name. */
  private static String guarded(WrittenRule rule, PlacedTest placed) {
    String field = field(placed);
    if (Tests.ignoresValue(placed.test()) || !(NAMES.contains(field) || field.equals("mimetype"))) {
      return "";
    }
    Term old = rule.condition();
    boolean isChoice = old instanceof Term.Joined joined && !joined.needsAll() && !old.negated();
    return Rewrite.term(
        rule.pair(),
        old,
        (NAMES.contains(field) ? field + " exists" : "mimetype does not begin \"text/\"")
            + " and "
            + (isChoice ? "(" + old.text() + ")" : old.text()));
  }

  private static String field(PlacedTest placed) {
    return Fields.bare(placed.written().fields().lowerCase());
  }

  /** Runs a part rule with an outcome of its own, so that no other rule hides what it does. */
  private static final class Witness extends PepMailet {
    private final Step.Pair rule;
    private final PepMatcher condition;
    private final PartMailet action;
    private int taken;

    Witness(Step.Pair rule, PepMatcher condition, PartMailet action) {
      super(Role.CARRIES_ON, List.of());
      this.rule = rule;
      this.condition = condition;
      this.action = action;
    }

    @Override
    protected Flow act(Delivery delivery, List<String> args) {
      Delivery alone = new Delivery(delivery.scope(), delivery.server());
      action.decideForParts(alone, condition, rule.source());
      taken += alone.outcome().replacements().size();
      return Flow.NEXT;
    }
  }
}
