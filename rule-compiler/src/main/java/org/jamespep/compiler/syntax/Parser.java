package org.jamespep.compiler.syntax;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.text.Spelling;
import org.jamespep.matchers.text.Word;
import org.jamespep.matchers.text.Words;

/** Reads a line of either generation of PEP syntax. No line affects how another is read. */
public final class Parser {
  private static final Pattern ASSIGNMENT = Pattern.compile("([A-Za-z_][\\w.-]*+)\\h*+=");

  private final Set<String> actions;
  private final Set<String> commands;

  private final Predicate<Statement.Rule> hasOneTest;

  /** Takes an {@code and} or {@code or} after the first test for a parameter, as 0.1.0 did. */
  public Parser(Set<String> actions, Set<String> commands) {
    this(actions, commands, rule -> true);
  }

  /**
   * Both sets are of lower-case keywords.
   *
   * @param hasOneTest whether a rule is meant whose first parameter is {@code and} or {@code or}
   */
  @Internal
  public Parser(Set<String> actions, Set<String> commands, Predicate<Statement.Rule> hasOneTest) {
    this.hasOneTest = hasOneTest;
    this.actions = actions;
    this.commands = commands;
  }

  /** Empty for a blank line or a comment. */
  public Optional<Statement> parse(String line) throws BadSyntax {
    Words words = new Words(line);
    int start = words.position();
    if (words.atEnd() || line.charAt(start) == '#') {
      return Optional.empty();
    }
    Matcher assignment = ASSIGNMENT.matcher(line).region(start, line.length());
    if (assignment.lookingAt() && !startsWithCommand(line)) {
      Word name = new Word(assignment.group(1), false, start);
      return Optional.of(new Statement.Assignment(name, new Words(line, assignment.end()).rest()));
    }
    Word first = words.next("an action");
    return Optional.of(
        line.charAt(start) == '@' ? label(first, words) : keyworded(first, words, line));
  }

  /** {@code reset =5} is no assignment. */
  private boolean startsWithCommand(String line) {
    return commands.stream().anyMatch(new Words(line)::take);
  }

  private static Statement label(Word first, Words words) throws BadSyntax {
    if (first.text().length() == 1) {
      throw first.error("a label's name follows the @ with no space");
    }
    words.expectEnd();
    return new Statement.Label(first.text().substring(1));
  }

  private Statement keyworded(Word first, Words words, String line) throws BadSyntax {
    if (!first.quoted() && actions.contains(first.lowerCase())) {
      return rule(first, words);
    }
    if (!first.quoted() && commands.contains(first.lowerCase())) {
      return new Statement.Command(first, words.position());
    }
    if (first.is("if")) {
      throw first.error(
          "a rule starts with its action, as in: delete if subject contains \"x\""
              + ForeignWords.laterAction(line));
    }
    List<String> known = Stream.concat(actions.stream(), commands.stream()).toList();
    throw first.error(
        "unknown action or command \""
            + first.text()
            + "\""
            + ForeignWords.action(first.text())
                .orElseGet(() -> Spelling.hint(first.text(), known)));
  }

  private Statement rule(Word action, Words words) throws BadSyntax {
    boolean hasIf = words.take("if");
    try {
      Term condition =
          new ConditionParser(words, first -> endsAt(first, action, words)).condition();
      List<Word> rest = words.remaining();
      Statement.Rule whole = new Statement.Rule(action, condition, rest);
      int end = rest.size() - 2;
      return end >= 0
              && rest.get(end).is("and")
              && rest.get(end + 1).is("continue")
              && !hasOneTest.test(whole)
          ? new Statement.Rule(action, condition, rest.subList(0, end), true)
          : whole;
    } catch (BadSyntax e) {
      throw hasIf ? e : ForeignWords.withoutCondition(action).orElse(e);
    }
  }

  private boolean endsAt(Term first, Word action, Words words) {
    int start = words.position();
    try {
      return hasOneTest.test(new Statement.Rule(action, first, words.remaining()));
    } catch (BadSyntax e) {
      return false;
    } finally {
      words.rewind(start);
    }
  }
}
