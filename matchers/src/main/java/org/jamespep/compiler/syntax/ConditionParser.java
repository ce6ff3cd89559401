package org.jamespep.compiler.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jamespep.Internal;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.IsIn;
import org.jamespep.matchers.list.ListKind;
import org.jamespep.matchers.text.Word;
import org.jamespep.matchers.text.Words;

/** Reads a condition, and leaves the words after it. */
@Internal
public final class ConditionParser {
  /** Bounds the stack, here and wherever a condition is walked. */
  private static final int MAX_DEPTH = 32;

  private static final List<String[]> PHRASE_WORDS =
      TestName.PHRASES.stream().map(phrase -> phrase.text().split(" ", -1)).toList();

  /** The header named "not", with the number of an occurrence. */
  private static final Pattern NTH_NOT = Pattern.compile("(?i)not\\((?:\\d++|#(?:-\\d++)?)\\)");

  private final Words words;
  private final Predicate<Term> endsAt;
  private boolean isFirst = true;
  private boolean ended;

  /** For a text that is a condition and nothing more. */
  public static Term parse(String text) throws BadSyntax {
    Words words = new Words(text);
    Term condition = new ConditionParser(words, first -> false).condition();
    words.expectEnd();
    return condition;
  }

  /**
   * @param endsAt whether the first test is the whole condition, though a joint comes next
   */
  ConditionParser(Words words, Predicate<Term> endsAt) {
    this.words = words;
    this.endsAt = endsAt;
  }

  Term condition() throws BadSyntax {
    if (words.atEnd()) {
      throw new BadSyntax(
          "the condition is missing; to match every message, write \"if true\"", words.position());
    }
    int start = words.position();
    List<Term> terms = new ArrayList<>(List.of(term()));
    if (ended || !isJointNext()) {
      return terms.get(0);
    }
    List<String> written = new ArrayList<>(List.of(words.since(start)));
    List<Word> joints = new ArrayList<>();
    while (isJointNext()) {
      joints.add(joint());
      int from = words.position();
      terms.add(term());
      written.add(words.since(from));
    }
    if (!joints.stream().allMatch(joint -> joint.is(joints.get(0).text()))) {
      throw ConditionErrors.mixed(written, joints);
    }
    return new Term.Joined(false, words.since(start), joints.get(0).is("and"), List.copyOf(terms));
  }

  private boolean isJointNext() {
    int start = words.position();
    boolean found = !isAtContinue() && takeJoint();
    words.rewind(start);
    return found;
  }

  private boolean isAtContinue() {
    int start = words.position();
    boolean found = words.take("and", "continue") && words.atEnd();
    words.rewind(start);
    return found;
  }

  private boolean takeJoint() {
    return words.takeBeforeBracket("and") || words.takeBeforeBracket("or");
  }

  private Word joint() throws BadSyntax {
    int start = words.position();
    takeJoint();
    Word joint = new Word(words.since(start), false, start);
    if (words.atEnd() || words.atClosingBracket()) {
      throw joint.error("a test is missing after " + joint);
    }
    return joint;
  }

  private Term term() throws BadSyntax {
    int start = words.position();
    int nots = 0;
    while (takeNot(nots > 0)) {
      nots++;
    }
    int open = words.position();
    if (!words.openBracket()) {
      return plain(start, nots % 2 == 1);
    }
    if (words.bracketDepth() > MAX_DEPTH) {
      throw new BadSyntax("brackets may be nested at most " + MAX_DEPTH + " deep", open);
    }
    isFirst = false;
    Term inner = condition();
    if (!words.closeBracket()) {
      throw words.atEnd() || words.isNext("to") || words.isNext("with")
          ? new BadSyntax("this bracket is never closed", open)
          : words.next("a word").error("expected \"and\", \"or\" or a closing bracket here");
    }
    if (words.bracketDepth() == 0 && words.atClosingBracket()) {
      throw new BadSyntax("this bracket closes nothing", words.position());
    }
    return nots % 2 == 1 ? inner.negate(words.since(start)) : inner;
  }

  /** A second {@code not} is a header's name if a test follows it. */
  private boolean takeNot(boolean again) {
    return !words.startsWith(NTH_NOT)
        && (again
            ? takeUnlessTested(() -> words.takeBeforeBracket("not"))
            : words.takeBeforeBracket("not"));
  }

  private boolean takeUnlessTested(BooleanSupplier take) {
    int start = words.position();
    if (take.getAsBoolean() && phrase().isEmpty()) {
      return true;
    }
    words.rewind(start);
    return false;
  }

  /** A term without brackets, which starts at an offset before any {@code not}. */
  private Term plain(int start, boolean negated) throws BadSyntax {
    int offset = words.position();
    Optional<WholeCondition> whole = wholeCondition();
    if (whole.isPresent()) {
      Term term = new Term.Whole(negated, words.since(start), whole.get(), offset);
      noteEnd(term);
      return term;
    }
    if (words.atEnd()) {
      return condition(); // It says what is missing.
    }
    Word fields = words.next("the header to test");
    if (fields.text().startsWith("!")) {
      throw fields.error("write \"not\" in place of !");
    }
    Optional<TestName.Phrase> found = phrase();
    if (found.isEmpty()) {
      throw ConditionErrors.noTest(fields, words, !isFirst);
    }
    TestName.Phrase phrase = found.get();
    ListKind kind = phrase.test() == TestName.IS_IN ? IsIn.readKind(words) : ListKind.WILDCARD;
    Word value = value(fields, phrase.test());
    Term only =
        new Term.Test(
            negated != phrase.negated(), words.since(start), fields, phrase.test(), kind, value);
    noteEnd(only);
    if (ended || phrase.test() == TestName.EXISTS || !takeOrBeforeValue(value)) {
      return only;
    }
    List<Term> each = new ArrayList<>();
    for (Word one : values(value, fields, phrase.test())) {
      String test =
          phrase.text()
              + (kind == ListKind.WILDCARD ? "" : " " + kind.name().toLowerCase(Locale.ROOT));
      each.add(
          new Term.Test(
              phrase.negated(), fields + " " + test + " " + one, fields, phrase.test(), kind, one));
    }
    // "Does not contain a or b" means neither.
    return new Term.Joined(negated, words.since(start), phrase.negated(), List.copyOf(each));
  }

  private void noteEnd(Term term) {
    ended = isFirst && isJointNext() && endsAt.test(term);
    isFirst = false;
  }

  /** A header may have the name of any but {@code true}. */
  private Optional<WholeCondition> wholeCondition() {
    for (WholeCondition whole : WholeCondition.values()) {
      if (whole == WholeCondition.TRUE
          ? words.take(whole.word())
          : takeUnlessTested(() -> words.take(whole.word()))) {
        return Optional.of(whole);
      }
    }
    return Optional.empty();
  }

  private Optional<TestName.Phrase> phrase() {
    for (int i = 0; i < PHRASE_WORDS.size(); i++) {
      if (words.take(PHRASE_WORDS.get(i))) {
        return Optional.of(TestName.PHRASES.get(i));
      }
    }
    return Optional.empty();
  }

  private Word value(Word fields, TestName test) throws BadSyntax {
    if (test == TestName.EXISTS) {
      return new Word("", true, words.position());
    }
    Word value =
        words.next(test == TestName.IS_IN ? "the name of the list" : "the value to test for");
    return Sizes.withUnit(value, fields, words);
  }

  /** The first value, and those from here on. */
  private List<Word> values(Word first, Word fields, TestName test) throws BadSyntax {
    List<Word> values = new ArrayList<>(List.of(first));
    do {
      values.add(value(fields, test));
    } while (takeOrBeforeValue(first));
    return values;
  }

  /** Takes an {@code or} if another value for the same test follows it, and not a term. */
  private boolean takeOrBeforeValue(Word first) throws BadSyntax {
    int start = words.position();
    if (!words.take("or")) {
      return false;
    }
    if (!first.quoted() && first.text().matches("\\(+[\"“].*")) {
      throw first.error("values need no brackets, as in: subject contains \"a\" or \"b\"");
    }
    int next = words.position();
    boolean isValue = isValueNext(first);
    words.rewind(isValue ? next : start);
    return isValue;
  }

  private boolean isValueNext(Word first) throws BadSyntax {
    if (words.atEnd()
        || words.atClosingBracket()
        || words.atOpeningBracket()
        || takeNot(false)
        || wholeCondition().isPresent()) {
      return false;
    }
    int next = words.position();
    if (phrase().isPresent() && !words.atEnd() && words.next("a word").quoted()) {
      return false; // A test without its header, which the error will say.
    }
    words.rewind(next);
    if (words.next("a word").quoted()) {
      return true;
    }
    // After a quoted value, a bare word with more behind it is a term with a slip in its test.
    return phrase().isEmpty()
        && (!first.quoted()
            || words.atEnd()
            || words.atClosingBracket()
            || isJointNext()
            || isAtContinue()
            || words.isNext("to")
            || words.isNext("with"));
  }
}
