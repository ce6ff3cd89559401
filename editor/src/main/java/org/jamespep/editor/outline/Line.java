package org.jamespep.editor.outline;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jamespep.compiler.chain.ChainCompiler;
import org.jamespep.compiler.chain.Step;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.compiler.syntax.Statement;
import org.jamespep.mailets.Stopping;
import org.jamespep.matchers.site.Limits;
import org.jamespep.matchers.text.Words;

/**
 * A line of a rule file.
 *
 * @param ending empty at the end of the file, and for a line that is new
 * @param step what it does, or would do if it were switched on
 * @param rule what the step says, if it is a rule
 */
record Line(String text, String ending, Optional<Step> step, Optional<Statement.Rule> rule) {
  static final Line BLANK = new Line("", "");

  /** Every version reads a line that starts so as a comment. */
  private static final String OFF = "#off:";

  private static final Pattern WITH_ENDING =
      Pattern.compile("(?!\\z)([^\\r\\n]*+)(\\r\\n?+|\\n|\\z)");

  private Line(String text, String ending) {
    this(text, ending, Optional.empty(), Optional.empty());
  }

  static List<Line> allOf(String text, Limits limits) throws Unfit {
    List<Line> plain =
        WITH_ENDING
            .matcher(text)
            .results()
            .map(line -> new Line(line.group(1), line.group(2)))
            .toList();
    String allOn = plain.stream().map(Line::code).collect(Collectors.joining("\n"));
    Map<Integer, Step> steps =
        ChainCompiler.READER
            .read(RuleFinder.MAILRULE, allOn.getBytes(UTF_8), limits)
            .steps()
            .stream()
            .collect(Collectors.toMap(Step::line, step -> step));
    List<Line> lines = new ArrayList<>();
    for (Line line : plain) {
      Step step = steps.get(lines.size() + 1);
      // A file that is past a limit has no steps but the one that says so.
      if (step == null && line.hasCode()) {
        throw new Unfit("These rules are too large to list. Edit them as text.");
      }
      lines.add(step == null ? line : line.doing(step));
    }
    return lines;
  }

  static Line of(Step step) {
    return new Line(step.source(), "").doing(step);
  }

  static Line comment(String text) {
    return new Line(text, "");
  }

  private Line doing(Step compiled) {
    Optional<Statement.Rule> said =
        compiled instanceof Step.Pair
                && ChainCompiler.statementOf(compiled) instanceof Statement.Rule read
            ? Optional.of(read)
            : Optional.empty();
    return new Line(text, ending, Optional.of(compiled), said);
  }

  private boolean hasCode() {
    return code().chars().dropWhile(Words::isBlank).findFirst().orElse('#') != '#';
  }

  Line withText(String other) {
    return new Line(other, ending, step, rule);
  }

  static boolean isOff(String text) {
    return text.startsWith(OFF + " ") || text.equals(OFF);
  }

  boolean isOff() {
    return isOff(text);
  }

  /** The line as it is when it is switched on. */
  String code() {
    return isOff() ? text.substring(Math.min(text.length(), OFF.length() + 1)) : text;
  }

  Line switched(boolean on) {
    return withText(on ? code() : text.isEmpty() ? OFF : OFF + " " + text);
  }

  boolean isBlank() {
    return text.chars().allMatch(Words::isBlank);
  }

  boolean isName() {
    return step.isEmpty() && Comments.isName(text);
  }

  Optional<Step.Pair> pair() {
    return step.filter(Step.Pair.class::isInstance).map(Step.Pair.class::cast);
  }

  /** Whether the next line is another action of the same rule. */
  boolean runsInto(Line next) {
    return isOff() == next.isOff()
        && pair().filter(pair -> pair.mailet().stopping() == Stopping.NEVER).isPresent()
        && condition().filter(own -> next.condition().equals(Optional.of(own))).isPresent();
  }

  private Optional<String> condition() {
    return pair()
        .filter(pair -> pair.mailet().jumpLabel().isEmpty())
        .flatMap(pair -> rule)
        .map(said -> said.condition().text());
  }

  /** Whether it is a command or a variable, which holds for the lines below it. */
  boolean setsUp() {
    return pair().isPresent() && rule.isEmpty();
  }

  /** Whether the lines below it may mean something else without it. */
  boolean bearsOnOthers() {
    return setsUp() || step.filter(Step.Include.class::isInstance).isPresent();
  }
}
