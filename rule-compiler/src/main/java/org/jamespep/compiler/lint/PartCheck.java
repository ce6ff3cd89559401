package org.jamespep.compiler.lint;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.chain.ChainCompiler;
import org.jamespep.compiler.chain.Step;
import org.jamespep.compiler.syntax.TestName;
import org.jamespep.mailets.PartMailet;
import org.jamespep.mailets.PepMailet;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.matchers.Always;
import org.jamespep.matchers.FieldTest;
import org.jamespep.matchers.GreaterThan;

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
              if (!(pair.mailet() instanceof PartMailet action)
                  || (pair.matcher() instanceof FieldTest test && !samples.canJudge(test))) {
                return pair;
              }
              Witness witness = new Witness(pair, action);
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
  private static String instead(Step.Pair rule) {
    if (!(rule.matcher() instanceof FieldTest test)) {
      int offset = Offsets.within(rule, Offsets.start(rule), "true");
      return Rewrite.at(rule, offset, "true", "realattachment matches \"*\"");
    }
    String field = HeaderNames.bare(test.fields().source().toLowerCase(Locale.ROOT));
    String text = test.value().constant().orElse("");
    if (!test.isNegated()) {
      return field.equals("size") && test instanceof GreaterThan && text.matches("[1-9]\\d{0,3}")
          ? "; a size is in bytes"
              + Rewrite.test(
                  rule, TestName.GREATER_THAN, false, text + (text.length() > 2 ? "K" : "M"))
          : "";
    }
    if (text.isEmpty() || !(NAMES.contains(field) || field.equals("mimetype"))) {
      return "";
    }
    // Unlike a negated test, this is false of a part that has no name.
    String start = NAMES.contains(field) ? "^(?!" : "^(?!text/|";
    return AsRegex.fromStart(test, text)
        .map(regex -> Rewrite.test(rule, TestName.REGEX, false, start + regex + ")"))
        .orElse("");
  }

  /** Runs a part rule with an outcome of its own, so that no other rule hides what it does. */
  private static final class Witness extends PepMailet {
    private final Step.Pair rule;
    private final PartMailet action;
    private int taken;

    Witness(Step.Pair rule, PartMailet action) {
      super(Role.CARRIES_ON, List.of());
      this.rule = rule;
      this.action = action;
    }

    @Override
    protected Flow act(Delivery delivery, List<String> args) {
      Delivery alone = new Delivery(delivery.scope(), delivery.server());
      action.decideForParts(alone, rule.matcher(), rule.source());
      taken += alone.outcome().replacements().size();
      return Flow.NEXT;
    }
  }
}
