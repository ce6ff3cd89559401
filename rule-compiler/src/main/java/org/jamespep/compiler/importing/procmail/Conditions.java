package org.jamespep.compiler.importing.procmail;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.compiler.importing.model.Condition;
import org.jamespep.compiler.importing.model.Node;
import org.jamespep.compiler.importing.model.Untranslatable;
import org.jamespep.compiler.syntax.TestName;

/** Translates the condition lines of one recipe. */
final class Conditions {
  private static final String NUMBER = "([-+]?(?:\\d{1,12}+(?:\\.\\d*+)?|\\.\\d++))";
  private static final Pattern WEIGHT = Pattern.compile(NUMBER + "\\s*+\\^\\s*+" + NUMBER);
  private static final Pattern HIDDEN_WEIGHT =
      Pattern.compile("\\$\\s*+-?\\$\\{?\\w++}?\\s*+\\^\\s*+[\\d.]");
  private static final Pattern SUBJECT = Pattern.compile("([A-Za-z_]\\w*+)\\s*+\\?\\?");
  private static final int MAX_PREFIXES = 20;

  private final Statement.Recipe recipe;
  private final Variables variables;
  private final Care care;
  private final List<Node> before;
  private final List<Condition> required = new ArrayList<>();
  private final List<Score.Term> weighted = new ArrayList<>();
  private Condition splitting = Condition.TRUE;
  private boolean givesMatch;
  private boolean scoreIsUnknown;

  /**
   * @param before gets what must run before the tests
   */
  Conditions(Statement.Recipe recipe, Variables variables, Care care, List<Node> before) {
    this.recipe = recipe;
    this.variables = variables;
    this.care = care;
    this.before = before;
  }

  Condition all() {
    for (String line : recipe.conditions()) {
      new Line().read(line);
    }
    if (scoreIsUnknown) {
      required.add(
          new Condition.Unknown("a size, a program or a variable gives part of its score"));
    } else if (!weighted.isEmpty()) {
      try {
        required.add(Score.isPositive(weighted));
      } catch (Untranslatable e) {
        required.add(new Condition.Unknown(e.reason()));
      }
    }
    // Last, so that no other regex replaces its group.
    return Condition.all(required).and(splitting);
  }

  /** Whether {@code rx1} is {@code $MATCH} once the condition has held. */
  boolean givesMatch() {
    return givesMatch;
  }

  private final class Line {
    private String area = recipe.hasAny("B") ? (recipe.hasAny("H") ? "HB" : "B") : "H";
    private boolean namesArea;
    private boolean negated;
    private boolean isWeighted;
    private double weight;
    private double exponent;
    private boolean splits;

    void read(String line) {
      Condition condition;
      try {
        Condition test = test(withoutPrefixes(line));
        condition = negated ? test.not() : test;
      } catch (Untranslatable e) {
        condition = new Condition.Unknown(e.reason());
        // What could not be expanded may hold a weight.
        if (!isWeighted && HIDDEN_WEIGHT.matcher(line).lookingAt()) {
          scoreIsUnknown = true;
          isWeighted = true;
        }
      }
      if (splits || (line.contains("\\/") && !condition.unknowns().isEmpty())) {
        variables.forget(Variables.MATCH);
        givesMatch = splits && !isWeighted && !negated;
        required.add(splitting);
        splitting = Condition.TRUE;
      }
      if (isWeighted) {
        weighted.add(new Score.Term(weight, negated ? 0 : exponent, condition));
      } else if (splits) {
        splitting = condition;
      } else {
        required.add(condition);
      }
    }

    private String withoutPrefixes(String line) throws Untranslatable {
      String rest = line;
      for (int i = 0; i < MAX_PREFIXES; i++) {
        rest = rest.stripLeading();
        Matcher weighting = WEIGHT.matcher(rest);
        Matcher subject = SUBJECT.matcher(rest);
        if (weighting.lookingAt()) {
          isWeighted = true;
          weight = Double.parseDouble(weighting.group(1));
          exponent = Double.parseDouble(weighting.group(2));
          rest = rest.substring(weighting.end());
        } else if (subject.lookingAt()) {
          area = subject.group(1);
          namesArea = true;
          rest = rest.substring(subject.end());
        } else if (rest.startsWith("!")) {
          negated = !negated;
          rest = rest.substring(1);
        } else if (rest.startsWith("$")) {
          rest = Words.inCondition(rest.substring(1), variables);
        } else {
          return rest;
        }
      }
      throw new Untranslatable("its variables expand without end");
    }

    private Condition test(String text) throws Untranslatable {
      boolean isSize = text.startsWith("<") || text.startsWith(">");
      scoreIsUnknown |= isWeighted && (isSize || text.startsWith("?"));
      if (text.startsWith("?")) {
        throw new Untranslatable("it asks a program, and none is run");
      }
      if (isSize) {
        return size(text);
      }
      List<List<Piece>> choices = RegexParser.parse(text.substring(text.startsWith("\\") ? 1 : 0));
      splits = choices.stream().anyMatch(choice -> Piece.has(choice, Piece.Sign.SPLIT));
      if (splits && !choices.stream().allMatch(choice -> Piece.has(choice, Piece.Sign.SPLIT))) {
        throw new Untranslatable("\\/ stands in only some alternatives");
      }
      Care here = negated || weight < 0 ? care.negated() : care;
      return switch (area) {
        case "H" -> HeaderSearch.of(choices, here, recipe.hasAny("D"));
        case "B" -> inText("rawbody", choices);
        case "HB", "BH" ->
            HeaderSearch.of(choices, here, recipe.hasAny("D")).or(inText("rawbody", choices));
        default -> inText(variables.store(area, recipe.head(), before), choices);
      };
    }

    private Condition size(String text) throws Untranslatable {
      String limit = Words.inCondition(text.substring(1), variables).strip();
      if (!limit.matches("\\d{1,18}+(?:\\s.*)?")) {
        throw new Untranslatable("its size is not a plain number");
      }
      if (namesArea && !area.matches("HB|BH")) {
        throw new Untranslatable("only the size of the whole message can be tested");
      }
      TestName name = text.startsWith("<") ? TestName.LESS_THAN : TestName.GREATER_THAN;
      return Condition.test("bytes", name, limit.replaceFirst("\\s.*", ""));
    }

    private Condition inText(String fields, List<List<Piece>> choices) throws Untranslatable {
      List<Condition> tests = new ArrayList<>();
      for (List<Piece> choice : choices) {
        tests.add(Search.of(false, choice).inText(fields, recipe.hasAny("D")));
      }
      return Condition.any(tests);
    }
  }
}
