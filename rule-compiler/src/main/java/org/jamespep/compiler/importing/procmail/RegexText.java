package org.jamespep.compiler.importing.procmail;

import java.util.ArrayList;
import java.util.List;
import org.jamespep.compiler.importing.model.RegexQuote;
import org.jamespep.compiler.importing.model.Untranslatable;

/** Writes a search in PEP's dialect. What follows {@code \/} is the only group that captures. */
final class RegexText {
  private final boolean hasLines;
  private boolean captures;
  private boolean beforeSplit;
  private boolean marksLines;

  RegexText(boolean hasLines) {
    this.hasLines = hasLines;
  }

  String of(Search search) throws Untranslatable {
    captures = search.pieces().contains(Piece.Sign.SPLIT);
    beforeSplit = captures;
    String text = sequence(search.pieces(), !search.fromStart(), true, true);
    return (marksLines ? "(?m)" : "")
        + (search.fromStart() ? "^" : "")
        + text
        + (captures ? ")" : "");
  }

  private String sequence(List<Piece> pieces, boolean first, boolean last, boolean isTop)
      throws Untranslatable {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < pieces.size(); i++) {
      if (pieces.get(i) == Piece.Sign.SPLIT && isTop && beforeSplit) {
        beforeSplit = false;
        text.append('(');
      } else {
        text.append(piece(pieces.get(i), first && i == 0, last && i == pieces.size() - 1));
      }
    }
    return text.toString();
  }

  private String piece(Piece piece, boolean first, boolean last) throws Untranslatable {
    if (piece instanceof Piece.Letter letter) {
      return RegexQuote.of(String.valueOf(letter.value()));
    }
    if (piece instanceof Piece.OneOf set) {
      return (set.negated() ? (hasLines ? "[^\\r\\n" : "[^") : "[") + set.members() + "]";
    }
    if (piece instanceof Piece.NotAfter gap) {
      return "(?<![" + gap.members() + "])";
    }
    if (piece instanceof Piece.Repeat repeat) {
      // procmail takes the shortest match on the left of the split.
      return piece(repeat.piece(), false, false) + repeat.count() + (beforeSplit ? "?" : "");
    }
    if (piece instanceof Piece.Group group) {
      List<String> choices = new ArrayList<>();
      for (List<Piece> choice : group.choices()) {
        choices.add(sequence(choice, first, last, false));
      }
      return (captures ? "(?:" : "(") + String.join("|", choices) + ")";
    }
    if (piece == Piece.Sign.ANY) {
      return ".";
    }
    if (piece == Piece.Sign.NOT_WORD) {
      return first ? "(?<!\\w)" : last ? "(?!\\w)" : "\\W";
    }
    if (Search.isEnd(piece)) {
      return end(piece == Piece.Sign.EDGE, first, last);
    }
    throw new Untranslatable(
        piece == Piece.Sign.SPLIT
            ? "\\/ stands twice, or inside a group"
            : "^" + piece + " does not start a search of the headers");
  }

  private String end(boolean ofText, boolean first, boolean last) throws Untranslatable {
    if (!first && !last) {
      if (ofText || !hasLines) {
        throw new Untranslatable("the regular expression runs from one line into the next");
      }
      return "\\n";
    }
    marksLines |= hasLines && !ofText;
    return hasLines && ofText
        ? (first ? "\\A" : "\\z")
        : (first && (hasLines || !last) ? "^" : "$");
  }
}
