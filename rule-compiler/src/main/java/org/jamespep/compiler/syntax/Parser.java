package org.jamespep.compiler.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.IsIn;
import org.jamespep.matchers.list.ListKind;
import org.jamespep.matchers.text.Spelling;
import org.jamespep.matchers.text.Word;
import org.jamespep.matchers.text.Words;

/** Reads a line of either generation of PEP syntax. No line affects how another is read. */
public final class Parser {
  private static final Pattern ASSIGNMENT = Pattern.compile("([A-Za-z_][\\w.-]*+)\\h*+=");
  private static final List<String[]> PHRASE_WORDS =
      TestName.PHRASES.stream().map(phrase -> phrase.text().split(" ", -1)).toList();

  private final Set<String> actions;
  private final Set<String> commands;

  /** Both sets are of lower-case keywords. */
  public Parser(Set<String> actions, Set<String> commands) {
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

  private static Statement rule(Word action, Words words) throws BadSyntax {
    words.take("if");
    boolean negated = words.take("not");
    if (words.take("true")) {
      return new Statement.Rule(action, negated, Optional.empty(), words.remaining());
    }
    if (words.atEnd()) {
      throw new BadSyntax(
          "the condition is missing; to match every message, write \"if true\"", words.position());
    }
    Word fields = words.next("the header to test");
    TestName.Phrase phrase = phrase(fields, words);
    ListKind kind = phrase.test() == TestName.IS_IN ? IsIn.readKind(words) : ListKind.WILDCARD;
    Word value =
        words.next(
            phrase.test() == TestName.IS_IN ? "the name of the list" : "the value to test for");
    return new Statement.Rule(
        action,
        negated != phrase.negated(),
        Optional.of(
            new Statement.Condition(
                fields, phrase.test(), kind, Sizes.withUnit(value, fields, words))),
        words.remaining());
  }

  private static TestName.Phrase phrase(Word fields, Words words) throws BadSyntax {
    for (int i = 0; i < PHRASE_WORDS.size(); i++) {
      if (words.take(PHRASE_WORDS.get(i))) {
        return TestName.PHRASES.get(i);
      }
    }
    if (fields.text().endsWith(",")) {
      throw new BadSyntax(
          "a list of headers has commas but no spaces", fields.offset() + fields.text().length());
    }
    Optional<BadSyntax> foreign = ForeignWords.inPlaceOfFields(fields);
    throw foreign.isPresent() ? foreign.get() : unknownTest(words);
  }

  private static BadSyntax unknownTest(Words words) throws BadSyntax {
    Word found = words.next("the test, such as \"contains\",");
    List<String> known = TestName.PHRASES.stream().map(TestName.Phrase::text).toList();
    // A test may be up to four words long.
    List<String> typed = new ArrayList<>(List.of(found.text()));
    while (typed.size() < 4 && !words.atEnd()) {
      typed.add(typed.get(typed.size() - 1) + " " + words.next("a word").text());
    }
    String hint =
        Stream.concat(
                typed.stream().flatMap(text -> ForeignWords.test(text).stream()),
                typed.stream().map(text -> Spelling.hint(text, known)))
            .filter(text -> !text.isEmpty())
            .findFirst()
            .orElse("");
    if (found.is("not") && hint.isEmpty()) {
      hint = "; \"not\" goes before the header, or write a test such as \"does not contain\"";
    }
    return found.error(
        "unknown test \""
            + found.text()
            + "\""
            + (hint.isEmpty() ? "; the tests are " + allTests() : hint));
  }

  private static String allTests() {
    List<String> all = Stream.of(TestName.values()).map(TestName::shortestPhrase).toList();
    return String.join(", ", all.subList(0, all.size() - 1)) + " and " + all.get(all.size() - 1);
  }
}
