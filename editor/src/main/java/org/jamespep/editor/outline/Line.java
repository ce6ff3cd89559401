package org.jamespep.editor.outline;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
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
 */
record Line(String text, String ending, Optional<Step> step) {
  static final Line BLANK = new Line("", "", Optional.empty());

  /** Every version reads a line that starts so as a comment. */
  private static final String OFF = "#off:";

  private static final Pattern WITH_ENDING =
      Pattern.compile("(?!\\z)([^\\r\\n]*+)(\\r\\n?+|\\n|\\z)");

  static List<Line> allOf(String text, Limits limits) {
    List<Line> lines = new ArrayList<>();
    WITH_ENDING
        .matcher(text)
        .results()
        .forEach(line -> lines.add(new Line(line.group(1), line.group(2), Optional.empty())));
    String allOn = lines.stream().map(Line::code).collect(Collectors.joining("\n"));
    for (Step step :
        ChainCompiler.READER.read(RuleFinder.MAILRULE, allOn.getBytes(UTF_8), limits).steps()) {
      Line line = lines.get(step.line() - 1);
      lines.set(step.line() - 1, new Line(line.text, line.ending, Optional.of(step)));
    }
    return lines;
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
    return new Line(on ? code() : text.isEmpty() ? OFF : OFF + " " + text, ending, step);
  }

  /** It will get the ending that the file has. */
  Line asNew() {
    return new Line(text, "", step);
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
        .map(ChainCompiler::statementOf)
        .filter(Statement.Rule.class::isInstance)
        .map(rule -> ((Statement.Rule) rule).condition().text());
  }

  /** Whether it is a command or a variable, which holds for the lines below it. */
  boolean setsUp() {
    return pair()
        .filter(pair -> !(ChainCompiler.statementOf(pair) instanceof Statement.Rule))
        .isPresent();
  }

  /** Whether the lines below it may mean something else without it. */
  boolean bearsOnOthers() {
    return setsUp() || step.filter(Step.Include.class::isInstance).isPresent();
  }
}
