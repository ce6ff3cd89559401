package org.jamespep.editor.outline;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.chain.ChainCompiler;
import org.jamespep.compiler.chain.Step;
import org.jamespep.compiler.importing.model.Phrase;
import org.jamespep.compiler.importing.model.Untranslatable;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.editor.outline.FormRule.Then;
import org.jamespep.editor.outline.FormRule.When;
import org.jamespep.editor.settings.SettingLines;
import org.jamespep.matchers.CatchAll;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Limits;
import org.jamespep.matchers.text.Excerpt;

/** Turns the form into lines. What the user has typed only ever stands in them as text. */
@Internal
public final class RuleWriter {
  static final int MAX_CONDITIONS = 50;
  static final int MAX_ACTIONS = 20;

  private final Predicate<String> isOwnAddress;
  private final Limits limits;

  public RuleWriter(Predicate<String> isOwnAddress, Limits limits) {
    this.isOwnAddress = isOwnAddress;
    this.limits = limits;
  }

  /** A rule that is fit to be saved. */
  public static final class Written {
    private final FormRule rule;
    private final List<Line> body;

    private Written(FormRule rule, List<Line> body) {
      this.rule = rule;
      this.body = body;
    }

    /** As its lines are read again. */
    public FormRule rule() {
      return rule;
    }

    public String text() {
      return lines().stream().map(line -> line.text() + "\n").collect(Collectors.joining());
    }

    List<Line> name() {
      return Comments.forName(rule.name()).stream().map(Line::comment).toList();
    }

    /** One line for each action. */
    List<Line> body() {
      return body;
    }

    List<Line> lines() {
      return Stream.concat(name().stream(), body.stream()).toList();
    }
  }

  public Written write(FormRule typed) throws Unfit {
    if (typed.actions().isEmpty()) {
      throw new Unfit("Add an action, to say what to do with the message.");
    }
    if (typed.conditions().size() > MAX_CONDITIONS || typed.actions().size() > MAX_ACTIONS) {
      throw new Unfit(
          "A rule has at most %d conditions and %d actions."
              .formatted(MAX_CONDITIONS, MAX_ACTIONS));
    }
    List<When> conditions = tidyConditions(typed.conditions());
    List<Then> actions = tidyActions(typed.actions());
    Contradictions.checkConditions(typed.needsAll(), conditions);
    Contradictions.checkActions(actions);
    checkForwards(actions);
    List<Step.Pair> steps = compile(lines(typed.needsAll(), conditions, actions));
    int delete = actions.indexOf(new Then(FormAction.DELETE, ""));
    if (delete >= 0 && CatchAll.is(steps.get(0).matcher())) {
      throw new Unfit("This would delete all your mail. Add a condition that only some mail meets.")
          .inAction(delete);
    }
    List<Line> body = steps.stream().map(Line::of).toList();
    FormRule read = RuleReader.read(body).orElseThrow();
    return new Written(read.named(ValueKind.oneLine(typed.name())), body);
  }

  private static List<When> tidyConditions(List<When> typed) throws Unfit {
    List<When> tidy = new ArrayList<>();
    for (When each : typed) {
      try {
        tidy.add(new When(each.field(), each.test(), each.test().kind().tidy(each.value())));
      } catch (Unfit e) {
        throw e.inCondition(tidy.size());
      }
    }
    return tidy;
  }

  private static List<Then> tidyActions(List<Then> typed) throws Unfit {
    List<Then> tidy = new ArrayList<>();
    for (Then each : typed) {
      try {
        tidy.add(new Then(each.action(), each.action().kind().tidy(each.value())));
      } catch (Unfit e) {
        throw e.inAction(tidy.size());
      }
    }
    return tidy;
  }

  private void checkForwards(List<Then> actions) throws Unfit {
    int forwards = 0;
    for (int i = 0; i < actions.size(); i++) {
      if (actions.get(i).action().kind() != ValueKind.TARGET) {
        continue;
      }
      if (isOwnAddress.test(actions.get(i).value())) {
        throw new Unfit("That is your own address. Forward to another one.").inAction(i);
      }
      if (++forwards > limits.get(Limit.FORWARDS)) {
        throw new Unfit("This server does not forward a message to that many addresses.")
            .inAction(i);
      }
    }
  }

  private static List<String> lines(boolean needsAll, List<When> conditions, List<Then> actions)
      throws Unfit {
    List<Then> inTurn =
        actions.stream().sorted(Comparator.comparingInt(each -> each.action().turn())).toList();
    try {
      StringJoiner condition = new StringJoiner(needsAll ? " and " : " or ").setEmptyValue("true");
      for (When each : conditions) {
        FormTest test = each.test();
        condition.add(
            test.spellings().get(0).write(test.isNegated(), test.kind().write(each.value())));
      }
      List<String> lines = new ArrayList<>();
      for (Then each : inTurn) {
        boolean continues = each.action().stops() && lines.size() < inTurn.size() - 1;
        String rest = " if " + condition + parameter(each) + (continues ? " and continue" : "");
        String line = each.action().keyword() + rest;
        // The settings take one line of the manual's for their own, but not under its other
        // keyword.
        boolean isTaken = !new SettingLines(line).spans().isEmpty();
        lines.add(isTaken ? each.action().mailet() + rest : line);
      }
      return lines;
    } catch (Untranslatable e) {
      throw noRule(e.reason());
    }
  }

  private static String parameter(Then then) throws Untranslatable {
    FormAction action = then.action();
    if (action.kind() == ValueKind.NONE) {
      return action.flag().isEmpty() ? "" : " " + action.flag();
    }
    return (action.marks() ? " " : " to ") + Phrase.of(action.kind().write(then.value())).inRule();
  }

  private List<Step.Pair> compile(List<String> lines) throws Unfit {
    byte[] text = String.join("\n", lines).getBytes(UTF_8);
    Chain chain = ChainCompiler.READER.read(RuleFinder.MAILRULE, text, limits);
    if (!chain.errors().isEmpty()) {
      throw noRule(chain.errors().get(0).message());
    }
    return chain.steps().stream().map(Step.Pair.class::cast).toList();
  }

  private static Unfit noRule(String reason) {
    return new Unfit("That makes no valid rule: " + Excerpt.of(reason, 300) + ".");
  }
}
