package org.jamespep.compiler.importing.procmail;

import java.util.List;
import java.util.stream.Stream;

/** A part of one of procmail's regular expressions. */
sealed interface Piece {
  record Letter(char value) implements Piece {}

  /** A character class, whose members are written as PEP has them. */
  record OneOf(boolean negated, String members, boolean hasSpace) implements Piece {}

  /** Takes up no character, and holds unless one of the members is before it. */
  record NotAfter(String members) implements Piece {}

  record Group(List<List<Piece>> choices) implements Piece {}

  record Repeat(Piece piece, char count) implements Piece {
    static final Piece ANYTHING = new Repeat(Sign.ANY, '*');
  }

  enum Sign implements Piece {
    ANY,
    /** Both {@code ^} and {@code $} match a line break. */
    LINE_BREAK,
    /** {@code ^^}. */
    EDGE,
    /** {@code \<} and {@code \>} take up a character, unlike {@code \b}. */
    NOT_WORD,
    /** {@code \/}. */
    SPLIT
  }

  /** Longer names first. */
  enum Macro implements Piece {
    FROM_DAEMON,
    FROM_MAILER,
    TO_,
    TO
  }

  default boolean mayBeEmpty() {
    return this instanceof Repeat repeat
        ? repeat.count() != '+' || repeat.piece().mayBeEmpty()
        : this instanceof Group group
            && group.choices().stream().anyMatch(each -> each.stream().allMatch(Piece::mayBeEmpty));
  }

  /** It, and all that is inside it. */
  default Stream<Piece> all() {
    Stream<Piece> inner =
        this instanceof Group group
            ? group.choices().stream().flatMap(List::stream)
            : this instanceof Repeat repeat ? Stream.of(repeat.piece()) : Stream.empty();
    return Stream.concat(Stream.of(this), inner.flatMap(Piece::all));
  }

  static boolean has(List<Piece> pieces, Piece wanted) {
    return pieces.stream().flatMap(Piece::all).anyMatch(wanted::equals);
  }

  static List<Piece> rest(List<Piece> pieces) {
    return pieces.subList(1, pieces.size());
  }

  static List<Piece> joined(List<Piece> first, List<Piece> second) {
    return Stream.concat(first.stream(), second.stream()).toList();
  }

  /** The ways to read the first piece, if it is a group or is optional. Otherwise none. */
  static List<List<Piece>> opened(List<Piece> pieces) {
    Piece first = pieces.isEmpty() ? Sign.ANY : pieces.get(0);
    List<List<Piece>> ways =
        first instanceof Group group
            ? group.choices()
            : first instanceof Repeat repeat && repeat.count() == '?'
                ? List.of(List.of(), List.of(repeat.piece()))
                : List.of();
    return ways.stream().map(way -> joined(way, rest(pieces))).toList();
  }
}
