package org.jamespep.compiler.importing.procmail;

import java.util.List;
import org.jamespep.compiler.importing.model.Condition;
import org.jamespep.compiler.importing.model.Phrase;
import org.jamespep.compiler.importing.model.Untranslatable;
import org.jamespep.compiler.syntax.TestName;

/**
 * A search in one value, which becomes the plainest test that says the same.
 *
 * @param fromStart whether the pieces must match at the value's start
 */
record Search(boolean fromStart, List<Piece> pieces) {
  private static final int MAX_TEXTS = 200;

  /** Groups within a text are multiplied out only so far. */
  private static final int MAX_PRODUCT = 12;

  /** Without what cannot change the result. */
  static Search of(boolean fromStart, List<Piece> pieces) {
    int start = 0;
    int end = pieces.size();
    boolean anchored = fromStart;
    while (start < end
        && (pieces.get(start).equals(Piece.Repeat.ANYTHING)
            || (!anchored && isIdle(pieces.get(start))))) {
      anchored = false;
      start++;
    }
    while (end > start && isIdle(pieces.get(end - 1)) && !Piece.has(pieces, Piece.Sign.SPLIT)) {
      end--;
    }
    return new Search(anchored && end > start, pieces.subList(start, end));
  }

  private static boolean isIdle(Piece piece) {
    return piece.mayBeEmpty() && !Piece.has(List.of(piece), Piece.Sign.SPLIT);
  }

  boolean toEnd() {
    return !pieces.isEmpty() && isEnd(pieces.get(pieces.size() - 1));
  }

  static boolean isEnd(Piece piece) {
    return piece == Piece.Sign.LINE_BREAK || piece == Piece.Sign.EDGE;
  }

  /** For a value of one line. */
  Condition inLine(String fields, boolean matchCase) throws Untranslatable {
    if (pieces.isEmpty()) {
      return Condition.test(fields, TestName.EXISTS, List.of());
    }
    List<String> texts = texts(toEnd() ? pieces.subList(0, pieces.size() - 1) : pieces);
    if (texts.isEmpty() || matchCase || (texts.contains("") && !(fromStart && toEnd()))) {
      return regex(fields, matchCase, false);
    }
    TestName name =
        fromStart
            ? (toEnd() ? TestName.IS : TestName.BEGINS)
            : (toEnd() ? TestName.ENDS : TestName.CONTAINS);
    return Condition.test(fields, name, texts.stream().map(Phrase::of).toList());
  }

  /** For a value that may have several lines. */
  Condition inText(String fields, boolean matchCase) throws Untranslatable {
    if (pieces.isEmpty()) {
      return Condition.TRUE;
    }
    return texts(pieces).isEmpty() ? regex(fields, matchCase, true) : inLine(fields, matchCase);
  }

  private Condition regex(String fields, boolean matchCase, boolean hasLines)
      throws Untranslatable {
    String regex = new RegexText(hasLines).of(this);
    return Condition.test(fields, TestName.REGEX, (matchCase ? "(?-i)" : "") + regex);
  }

  /** All that the pieces match, if that is a few texts. Otherwise none. */
  static List<String> texts(List<Piece> pieces) {
    List<String> texts = List.of("");
    for (Piece piece : pieces) {
      List<String> endings = texts(piece);
      if (endings.isEmpty()
          || endings.size() * texts.size() > (pieces.size() == 1 ? MAX_TEXTS : MAX_PRODUCT)) {
        return List.of();
      }
      texts = texts.stream().flatMap(text -> endings.stream().map(text::concat)).toList();
    }
    return texts;
  }

  private static List<String> texts(Piece piece) {
    if (piece instanceof Piece.Letter letter) {
      return List.of(String.valueOf(letter.value()));
    }
    List<List<String>> ways = Piece.opened(List.of(piece)).stream().map(Search::texts).toList();
    return ways.stream().anyMatch(List::isEmpty)
        ? List.of()
        : ways.stream().flatMap(List::stream).toList();
  }
}
