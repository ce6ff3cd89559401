package org.jamespep.compiler.importing.procmail;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jamespep.compiler.importing.model.Condition;
import org.jamespep.compiler.importing.model.Phrase;
import org.jamespep.compiler.importing.model.Untranslatable;
import org.jamespep.compiler.syntax.TestName;
import org.jamespep.matchers.field.Fields;
import org.jamespep.matchers.message.Header;

/**
 * Turns a search of the header's lines into tests of the headers that it names. A line is taken to
 * have one space after its colon.
 */
final class HeaderSearch {
  static final String LINES = "headerlines";
  static final String ADDRESSEE = "addressee";

  private static final String SENDER = "senderaddress";
  private static final int MAX_STEPS = 2000;
  private static final int MAX_NAME = 80;
  private static final Set<String> FROM_ENVELOPE =
      Set.of("return-path", "envelope-to", "x-envelope-to");

  /** No other header's name is known to start so. */
  private static final Set<String> COMPLETE_NAMES = Set.of("from", "to", "cc", "subject", "sender");

  /** A search for a character set's name is meant for the encoded text. */
  private static final Pattern ENCODING =
      Pattern.compile("(?i)=\\?|gb2312|gbk|big5|koi8|iso-\\d|utf-8|ks_c|windows-1|euc-|_jis");

  private final Care care;
  private final boolean matchCase;
  private final Map<Search, Set<String>> names = new LinkedHashMap<>();
  private final List<Condition> others = new ArrayList<>();
  private int steps;

  private HeaderSearch(Care care, boolean matchCase) {
    this.care = care;
    this.matchCase = matchCase;
  }

  static Condition of(List<List<Piece>> choices, Care care, boolean matchCase)
      throws Untranslatable {
    HeaderSearch search = new HeaderSearch(care, matchCase);
    for (List<Piece> choice : choices) {
      search.anywhere(choice);
    }
    List<Condition> tests = new ArrayList<>();
    for (Map.Entry<Search, Set<String>> each : search.names.entrySet()) {
      tests.add(search.test(each.getKey(), each.getValue()));
    }
    tests.addAll(search.others);
    return Condition.any(tests);
  }

  private void anywhere(List<Piece> given) throws Untranslatable {
    step();
    List<Piece> pieces = Search.of(false, given).pieces();
    Piece first = pieces.isEmpty() ? Piece.Sign.ANY : pieces.get(0);
    if (pieces.stream().allMatch(Piece.Sign.ANY::equals) && pieces.size() < 2) {
      others.add(Condition.TRUE);
    } else if (first == Piece.Sign.LINE_BREAK) {
      name("", Piece.rest(pieces));
    } else if (first == Piece.Sign.EDGE) {
      firstLine(Piece.rest(pieces));
    } else if (first instanceof Piece.Macro macro) {
      macro(macro, Piece.rest(pieces));
    } else if (first instanceof Piece.Group
        && first.all().anyMatch(each -> Search.isEnd(each) || each instanceof Piece.Macro)) {
      for (List<Piece> way : Piece.opened(pieces)) {
        anywhere(way);
      }
    } else {
      add(LINES, new Search(false, pieces));
      add(SENDER, new Search(false, pieces));
    }
  }

  /** It is always the envelope's "From " line. */
  private void firstLine(List<Piece> pieces) throws Untranslatable {
    boolean isOther =
        !pieces.isEmpty()
            && pieces.get(0) instanceof Piece.Letter letter
            && Character.toLowerCase(letter.value()) != 'f';
    if (!isOther) {
      if (!Search.texts(pieces.subList(0, Math.min(5, pieces.size()))).equals(List.of("From "))) {
        throw new Untranslatable("James has no \"From \" line for ^^ to search");
      }
      envelope(true, pieces.subList(5, pieces.size()));
    }
  }

  private void macro(Piece.Macro macro, List<Piece> rest) throws Untranslatable {
    Search search = Search.of(false, rest);
    if (macro == Piece.Macro.FROM_DAEMON || macro == Piece.Macro.FROM_MAILER) {
      if (!search.pieces().isEmpty()) {
        throw new Untranslatable("more follows ^" + macro);
      }
      others.add(macro == Piece.Macro.FROM_DAEMON ? Robots.daemon() : Robots.mailer());
      return;
    }
    List<String> texts = Search.texts(rest);
    if (care == Care.PLAIN
        && !matchCase
        && !texts.isEmpty()
        && texts.stream().allMatch(text -> text.matches("[\\w.+-]++@[\\w.-]*+"))) {
      others.add(
          Condition.test(ADDRESSEE, TestName.BEGINS, texts.stream().map(Phrase::of).toList()));
      return;
    }
    if (!rest.isEmpty() && !rest.get(0).equals(Piece.Repeat.ANYTHING)) {
      Piece gap = new Piece.NotAfter(macro == Piece.Macro.TO ? "a-zA-Z" : "\\w.-");
      add(ADDRESSEE, Search.of(false, Piece.joined(List.of(gap), rest)));
    }
    // The rest may also start straight after the colon.
    value(ADDRESSEE, afterSpace(rest));
  }

  private void name(String start, List<Piece> pieces) throws Untranslatable {
    step();
    char next =
        !pieces.isEmpty() && pieces.get(0) instanceof Piece.Letter letter ? letter.value() : 0;
    List<List<Piece>> ways = Piece.opened(pieces);
    String name = start.toLowerCase(Locale.ROOT);
    if (!ways.isEmpty()) {
      for (List<Piece> way : ways) {
        name(start, way);
      }
    } else if ((next == '-' || next == '_' || Character.isLetterOrDigit(next))
        && next < 128
        && start.length() < MAX_NAME) {
      name(start + next, Piece.rest(pieces));
    } else if (next == ' ' && name.equals("from")) {
      envelope(true, Piece.rest(pieces));
    } else if (!name.matches("[a-z].*") || (matchCase && care != Care.PLAIN)) {
      line(start, pieces);
    } else if (next == ':') {
      List<List<Piece>> values = afterSpace(Piece.rest(pieces));
      value(field(name), values);
      if (values.isEmpty()) {
        line(start, pieces);
      }
    } else {
      partOfName(start, pieces);
    }
  }

  /** As in {@code ^From.*bob}, which has no colon. */
  private void partOfName(String start, List<Piece> pieces) throws Untranslatable {
    String name = start.toLowerCase(Locale.ROOT);
    Search search = Search.of(true, pieces);
    if (search.fromStart() || Piece.has(pieces, new Piece.Letter(':'))) {
      line(start, pieces);
      return;
    }
    value(field(name) + (COMPLETE_NAMES.contains(name) ? "" : "*"), afterSpace(pieces));
    if (name.equals("from")) {
      envelope(false, search.pieces());
    }
  }

  private void line(String start, List<Piece> pieces) {
    List<Piece> name =
        start.chars().<Piece>mapToObj(each -> new Piece.Letter((char) each)).toList();
    add(LINES, Search.of(true, Piece.joined(name, pieces)));
  }

  /** The "From " line has the envelope sender, or MAILER-DAEMON for none, and then the time. */
  private void envelope(boolean fromStart, List<Piece> pieces) throws Untranslatable {
    Search search = Search.of(fromStart, pieces);
    if (search.pieces().isEmpty()) {
      others.add(Condition.TRUE);
      return;
    }
    if (fromStart && (search.toEnd() || Piece.has(pieces, new Piece.Letter(' ')))) {
      throw new Untranslatable("James has only the sender of the \"From \" line");
    }
    if (!search.toEnd()) {
      add(SENDER, search);
    }
    if (Search.texts(search.pieces()).stream()
        .map(text -> Robots.NULL_SENDER.indexOf(text.toLowerCase(Locale.ROOT)))
        .anyMatch(index -> search.fromStart() ? index == 0 : index >= 0)) {
      others.add(Robots.hasNoSender());
    }
  }

  private static String field(String name) {
    boolean isHidden =
        (Fields.isSpecial(name) || Fields.isOfPart(name)) && !FROM_ENVELOPE.contains(name);
    return (isHidden ? "header:" : "") + name;
  }

  private void value(String field, List<List<Piece>> ways) {
    List<Search> searches = ways.stream().map(way -> Search.of(true, way)).toList();
    if (searches.stream().anyMatch(search -> search.pieces().isEmpty())) {
      add(field, new Search(false, List.of()));
    } else {
      searches.forEach(search -> add(field, search));
    }
  }

  /** What is left to match in the value, once the pieces have matched the space before it. */
  private List<List<Piece>> afterSpace(List<Piece> pieces) throws Untranslatable {
    step();
    if (pieces.isEmpty() || pieces.equals(List.of(Piece.Sign.LINE_BREAK))) {
      return List.of(pieces);
    }
    Piece first = pieces.get(0);
    List<Piece> rest = Piece.rest(pieces);
    List<List<Piece>> ways = new ArrayList<>();
    if (first == Piece.Sign.SPLIT) {
      afterSpace(rest).forEach(way -> ways.add(Piece.joined(List.of(first), way)));
    } else if (first.equals(Piece.Repeat.ANYTHING)) {
      ways.add(pieces);
      if (!rest.isEmpty() && !Search.isEnd(rest.get(0)) && !isFoundAnyway(rest.get(0))) {
        ways.addAll(afterSpace(rest));
      }
    } else if (first instanceof Piece.Repeat repeat && repeat.count() != '?') {
      // A value starts with no blank.
      List<Piece> again =
          isBlank(repeat.piece()) ? List.of() : List.of(new Piece.Repeat(repeat.piece(), '*'));
      for (List<Piece> way : afterSpace(List.of(repeat.piece()))) {
        ways.add(Piece.joined(way, Piece.joined(again, rest)));
      }
      if (repeat.count() == '*' && !isBlank(repeat.piece())) {
        ways.addAll(afterSpace(rest));
      }
    } else if (matchesSpace(first)) {
      ways.add(withoutBlanks(rest));
    } else {
      for (List<Piece> way : Piece.opened(pieces)) {
        ways.addAll(afterSpace(way));
      }
    }
    return ways;
  }

  /** Whether a search that starts with it gains nothing from the space. */
  private static boolean isFoundAnyway(Piece piece) {
    return piece == Piece.Sign.NOT_WORD || piece == Piece.Sign.SPLIT;
  }

  private static List<Piece> withoutBlanks(List<Piece> pieces) {
    return pieces.stream()
        .dropWhile(
            piece ->
                piece instanceof Piece.Repeat repeat
                    && piece.mayBeEmpty()
                    && isBlank(repeat.piece()))
        .toList();
  }

  private static boolean matchesSpace(Piece piece) {
    return piece == Piece.Sign.ANY
        || piece == Piece.Sign.NOT_WORD
        || piece.equals(new Piece.Letter(' '))
        || (piece instanceof Piece.OneOf set && set.hasSpace());
  }

  private static boolean isBlank(Piece piece) {
    return piece.equals(new Piece.Letter(' '))
        || (piece instanceof Piece.OneOf set
            && !set.negated()
            && set.hasSpace()
            && set.members().replace("\\t", "").isBlank());
  }

  private void add(String field, Search search) {
    names.computeIfAbsent(search, absent -> new LinkedHashSet<>()).add(field);
  }

  private Condition test(Search search, Set<String> fields) throws Untranslatable {
    String regex = new RegexText(false).of(search);
    boolean isRaw = care == Care.EXACT || ENCODING.matcher(regex.replace("\\", "")).find();
    boolean isAnchored =
        search.fromStart() || search.toEnd() || Piece.has(search.pieces(), Piece.Sign.SPLIT);
    List<String> modified = new ArrayList<>();
    for (String field : fields) {
      boolean hasAddresses = field.equals(ADDRESSEE) || Header.holdsAddresses(field);
      boolean isBare = search.pieces().isEmpty() || field.equals(LINES) || field.equals(SENDER);
      modified.add(
          (isBare ? "" : isRaw ? "raw:" : isAnchored && hasAddresses ? "whole:" : "") + field);
    }
    return search.inLine(String.join(",", modified), matchCase);
  }

  private void step() throws Untranslatable {
    if (++steps > MAX_STEPS) {
      throw new Untranslatable("the regular expression has too many alternatives");
    }
  }
}
