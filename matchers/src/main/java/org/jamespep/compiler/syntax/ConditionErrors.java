package org.jamespep.compiler.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.text.Spelling;
import org.jamespep.matchers.text.Word;
import org.jamespep.matchers.text.Words;

/** Says what is wrong with a condition, and what to write instead. */
final class ConditionErrors {
  private ConditionErrors() {}

  /** Both ways to put in the brackets. There is a joint between each two terms. */
  static BadSyntax mixed(List<String> terms, List<Word> joints) {
    Word other =
        joints.stream().filter(joint -> !joint.is(joints.get(0).text())).findFirst().orElseThrow();
    return other.error(
        "\"and\" with \"or\" needs brackets; write either: "
            + bracketing("and", terms, joints)
            + "   or: "
            + bracketing("or", terms, joints));
  }

  private static String bracketing(String inner, List<String> terms, List<Word> joints) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < terms.size(); i++) {
      boolean before = i > 0 && joints.get(i - 1).is(inner);
      boolean after = i < joints.size() && joints.get(i).is(inner);
      text.append(after && !before ? "(" : "")
          .append(terms.get(i))
          .append(before && !after ? ")" : "");
      text.append(i < joints.size() ? " " + joints.get(i).lowerCase() + " " : "");
    }
    return text.toString();
  }

  /** For a word in the place of a header that no test follows. */
  static BadSyntax noTest(Word fields, Words words, boolean followsTerm) throws BadSyntax {
    if (fields.text().endsWith(",")) {
      return new BadSyntax(
          "a list of headers has commas but no spaces", fields.offset() + fields.text().length());
    }
    if (followsTerm
        && (fields.quoted()
            || TestName.PHRASES.stream()
                .anyMatch(phrase -> fields.is(phrase.text().split(" ", -1)[0])))) {
      return fields.error(
          "each test names its header, as in: subject contains \"a\" and subject contains \"b\"");
    }

    if (fields.is("is")
        && Stream.of(WholeCondition.values()).map(WholeCondition::word).anyMatch(words::isNext)) {
      return fields.error("leave out \"is\"");
    }
    if (words.isNext("or")) {
      return fields.error(
          "a test is missing after "
              + fields
              + "; to test several headers, write: from,to contains \"x\"");
    }
    if (fields.is("and") || fields.is("or")) {
      return fields.error("a test is missing before " + fields);
    }
    Optional<BadSyntax> foreign = ForeignWords.inPlaceOfFields(fields);
    return foreign.isPresent() ? foreign.get() : unknownTest(words);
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
