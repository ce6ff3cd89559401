package org.jamespep.compiler.importing.procmail;

import java.util.ArrayList;
import java.util.List;
import org.jamespep.compiler.importing.model.Untranslatable;

/** Reads procmail's dialect, which has no counts, no named classes and no escapes in a class. */
final class RegexParser {
  private static final int MAX_DEPTH = 50;
  private static final int MAX_LENGTH = 20_000;

  private final String text;
  private int at;

  private RegexParser(String text) {
    this.text = text;
  }

  /** Returns its alternatives. */
  static List<List<Piece>> parse(String text) throws Untranslatable {
    if (text.length() > MAX_LENGTH) {
      throw new Untranslatable("the regular expression is too long");
    }
    return new RegexParser(text).choices(0);
  }

  private List<List<Piece>> choices(int depth) throws Untranslatable {
    List<List<Piece>> choices = new ArrayList<>();
    do {
      List<Piece> pieces = new ArrayList<>();
      while (at < text.length() && "|)".indexOf(text.charAt(at)) < 0) {
        Piece piece = piece(depth);
        if (at < text.length() && "*+?".indexOf(text.charAt(at)) >= 0) {
          pieces.add(new Piece.Repeat(piece, text.charAt(at++)));
        } else if (piece instanceof Piece.Group group && group.choices().size() == 1) {
          pieces.addAll(group.choices().get(0));
        } else {
          pieces.add(piece);
        }
      }
      choices.add(pieces);
    } while (takes("|"));
    if (takes(")") != depth > 0) {
      throw new Untranslatable("the brackets of the regular expression do not pair up");
    }
    return choices;
  }

  private Piece piece(int depth) throws Untranslatable {
    for (Piece.Macro macro : Piece.Macro.values()) {
      if (takes("^" + macro.name())) {
        return macro;
      }
    }
    if (takes("^^")) {
      return Piece.Sign.EDGE;
    }
    if (takes("\\/")) {
      return Piece.Sign.SPLIT;
    }
    if (takes("\\<") || takes("\\>")) {
      return Piece.Sign.NOT_WORD;
    }
    char first = text.charAt(at++);
    if (first == '(' && depth == MAX_DEPTH) {
      throw new Untranslatable("the regular expression is nested too deeply");
    }
    return switch (first) {
      case '(' -> new Piece.Group(choices(depth + 1));
      case '[' -> oneOf();
      case '.' -> Piece.Sign.ANY;
      case '^', '$' -> Piece.Sign.LINE_BREAK;
      case '\\' -> new Piece.Letter(at < text.length() ? text.charAt(at++) : first);
      default -> new Piece.Letter(first);
    };
  }

  private Piece oneOf() throws Untranslatable {
    boolean negated = takes("^");
    int end = text.indexOf(']', at + 1);
    if (end < 0) {
      throw new Untranslatable("a [ in the regular expression is not closed");
    }
    StringBuilder members = new StringBuilder();
    boolean hasSpace = false;
    while (at < end) {
      char low = text.charAt(at++);
      char high = low;
      members.append(member(low));
      if (at + 1 < end && takes("-")) {
        high = text.charAt(at++);
        members.append(high > low ? "-" : "").append(member(high));
      }
      hasSpace |= low == ' ' || (low < ' ' && high >= ' ');
    }
    at++;
    boolean isLetter = !negated && members.length() == 1;
    return isLetter
        ? new Piece.Letter(members.charAt(0))
        : new Piece.OneOf(negated, members.toString(), hasSpace != negated);
  }

  private static String member(char each) {
    return each == '\t' ? "\\t" : ("\\[]^-".indexOf(each) >= 0 ? "\\" : "") + each;
  }

  private boolean takes(String wanted) {
    boolean sees = text.startsWith(wanted, at);
    at += sees ? wanted.length() : 0;
    return sees;
  }
}
