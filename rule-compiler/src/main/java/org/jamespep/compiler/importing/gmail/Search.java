package org.jamespep.compiler.importing.gmail;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.compiler.importing.model.Condition;
import org.jamespep.compiler.importing.model.Untranslatable;

/** Parses Gmail's search syntax, in which OR binds more tightly than the AND between neighbours. */
final class Search {
  private static final int MAX_DEPTH = 24;
  private static final String QUOTES = "\"“”";
  private static final Pattern OPERATOR = Pattern.compile("([A-Za-z0-9_]++):\\s*+(?=[^)}])");
  private static final Pattern WORD =
      Pattern.compile("(?U)[^\\s(){}|,\"“”]++(?:(?<=\\d),\\d[^\\s(){}|,\"“”]*+)*+");
  private static final Pattern AROUND = Pattern.compile("AROUND\\s++\\d++");

  private final String text;
  private final Terms terms;
  private int at;
  private int depth;

  /**
   * Where a term stands.
   *
   * @param operator such as {@code from}, or empty
   */
  private record Place(String operator, boolean negated) {}

  private Search(String text, Terms terms) {
    this.text = text;
    this.terms = terms;
  }

  /** A field of a filter is read as {@code operator:(text)}. */
  static Condition of(String operator, String text, Terms terms) {
    return new Search(text, terms).whole(new Place(operator, false), true);
  }

  /** The field "Doesn't have" is read as <code>-{text}</code>. */
  static Condition noneOf(String text, Terms terms) {
    return new Search(text, terms).whole(new Place("", true), false).not();
  }

  private Condition whole(Place place, boolean needsAll) {
    try {
      Condition condition = sequence(place, needsAll);
      if (at < text.length()) {
        throw new Untranslatable("the search has a " + text.charAt(at) + " that closes nothing");
      }
      return condition;
    } catch (Untranslatable e) {
      return new Condition.Unknown(e.reason());
    }
  }

  private Condition sequence(Place place, boolean needsAll) throws Untranslatable {
    List<List<Condition>> groups = new ArrayList<>();
    boolean isAlternative = false;
    while (skipSpace() && ")}".indexOf(text.charAt(at)) < 0) {
      if (take("|") || takeWord("OR")) {
        isAlternative = true;
      } else if (take(",")) {
        isAlternative |= Terms.takesAddresses(place.operator());
      } else if (takeWord("AND")) {
        if (!needsAll) {
          throw new Untranslatable("it is not known how Gmail reads AND among alternatives");
        }
      } else if (ahead(AROUND).lookingAt()) {
        throw new Untranslatable("PEP has no test like AROUND");
      } else {
        Optional<Condition> term = term(place);
        if (term.isPresent()) {
          if (!isAlternative || groups.isEmpty()) {
            groups.add(new ArrayList<>());
          }
          groups.get(groups.size() - 1).add(term.orElseThrow());
          isAlternative = false;
        }
      }
    }
    if (groups.isEmpty()) {
      return new Condition.Unknown("the search has no word to look for");
    }
    List<Condition> parts = groups.stream().map(Search::any).toList();
    return needsAll ? Condition.all(parts) : any(parts);
  }

  /** Like tests are put side by side, so that they become one. */
  static Condition any(List<Condition> alternatives) {
    Map<Object, List<Condition>> alike = new LinkedHashMap<>();
    for (Condition each : alternatives) {
      Object kind =
          each instanceof Condition.Test test ? List.of(test.fields(), test.name()) : each;
      alike.computeIfAbsent(kind, absent -> new ArrayList<>()).add(each);
    }
    return Condition.any(alike.values().stream().flatMap(List::stream).toList());
  }

  /** Empty for punctuation that stands alone, which Gmail passes over. */
  private Optional<Condition> term(Place place) throws Untranslatable {
    if (++depth > MAX_DEPTH) {
      throw new Untranslatable("the search is nested too deeply");
    }
    Optional<Condition> term;
    Matcher operator = ahead(OPERATOR);
    if (take("-")) {
      term = term(new Place(place.operator(), !place.negated())).map(Condition::not);
    } else if (take("(")) {
      term = Optional.of(closed(sequence(place, true), ")"));
    } else if (take("{")) {
      term = Optional.of(closed(sequence(place, false), "}"));
    } else if (operator.lookingAt()
        && Terms.isOperator(operator.group(1).toLowerCase(Locale.ROOT))) {
      at = operator.end();
      term = term(new Place(operator.group(1).toLowerCase(Locale.ROOT), place.negated()));
    } else {
      String value = value();
      term =
          value.matches("[\\p{Punct}\\s&&[^$%#]]*+") && !Terms.isAnyAddress(place.operator(), value)
              ? Optional.empty()
              : Optional.of(terms.of(place.operator(), value, place.negated()));
    }
    depth--;
    return term;
  }

  private Condition closed(Condition inside, String bracket) throws Untranslatable {
    if (!take(bracket)) {
      throw new Untranslatable("the search lacks a " + bracket);
    }
    return inside;
  }

  private String value() throws Untranslatable {
    if (at < text.length() && QUOTES.indexOf(text.charAt(at)) >= 0) {
      int start = ++at;
      while (at < text.length() && QUOTES.indexOf(text.charAt(at)) < 0) {
        at++;
      }
      if (at == text.length()) {
        throw new Untranslatable("the search lacks a closing quote");
      }
      return text.substring(start, at++).strip();
    }
    Matcher word = ahead(WORD);
    if (!word.lookingAt()) {
      return "";
    }
    at = word.end();
    return word.group();
  }

  /** Returns whether anything is left. */
  private boolean skipSpace() {
    while (at < text.length() && Character.toString(text.charAt(at)).matches("(?U)\\s")) {
      at++;
    }
    return at < text.length();
  }

  private boolean take(String sign) {
    boolean isNext = text.startsWith(sign, at);
    at += isNext ? sign.length() : 0;
    return isNext;
  }

  private boolean takeWord(String keyword) {
    Matcher word = ahead(WORD);
    return word.lookingAt() && word.group().equals(keyword) && take(keyword);
  }

  private Matcher ahead(Pattern pattern) {
    return pattern.matcher(text).region(at, text.length());
  }
}
