package org.jamespep.compiler.importing.sieve;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jamespep.compiler.importing.model.Condition;
import org.jamespep.compiler.importing.model.Phrase;
import org.jamespep.compiler.syntax.TestName;
import org.jamespep.matchers.text.Wildcard;

/**
 * A key of {@code :is}, {@code :contains} or {@code :matches}.
 *
 * @param texts those before, between and after the wildcards, empty ones included
 * @param wildcards each {@code *} and {@code ?}, in order
 */
record Glob(List<Phrase> texts, String wildcards) {
  private static final Phrase NOTHING = Phrase.of("");

  static Glob is(Phrase key) {
    return new Glob(List.of(key), "");
  }

  static Glob contains(Phrase key) {
    return new Glob(List.of(NOTHING, key, NOTHING), "**");
  }

  static Glob matches(Phrase key) {
    List<Phrase> texts = new ArrayList<>();
    StringBuilder wildcards = new StringBuilder();
    List<Phrase.Piece> pieces = new ArrayList<>();
    for (Phrase.Piece piece : key.pieces()) {
      if (piece.isReference()) {
        pieces.add(piece);
        continue;
      }
      String written = piece.text();
      StringBuilder text = new StringBuilder();
      int at = 0;
      while (at < written.length()) {
        char next = written.charAt(at++);
        if (next == '*' || next == '?') {
          pieces.add(new Phrase.Piece(text.toString(), false));
          texts.add(new Phrase(List.copyOf(pieces)));
          wildcards.append(next);
          pieces.clear();
          text.setLength(0);
        } else {
          text.append(next == '\\' && at < written.length() ? written.charAt(at++) : next);
        }
      }
      pieces.add(new Phrase.Piece(text.toString(), false));
    }
    texts.add(new Phrase(pieces));
    return new Glob(texts, wildcards.toString());
  }

  /** Whether {@link #plainTest} would say something else. */
  boolean needsRegex(boolean heedsCase, boolean heedsCaseBeyondAscii) {
    boolean isPattern = !wildcards.isEmpty() && plainName() == TestName.MATCHES;
    return texts.stream()
        .flatMap(text -> text.pieces().stream())
        .anyMatch(
            piece ->
                piece.isReference()
                    ? heedsCase
                    : piece
                        .text()
                        .codePoints()
                        .anyMatch(
                            each ->
                                (Regexes.hasCase(each)
                                        && (heedsCase || (heedsCaseBeyondAscii && each >= 0x80)))
                                    || (each < ' ' && each != '\t')
                                    || (each == '\\' && isPattern)));
  }

  Condition plainTest(Tested tested) {
    if (wildcards.matches("\\*++") && texts.stream().allMatch(Glob::isEmpty)) {
      return tested.exists();
    }
    TestName name = plainName();
    return tested.test(
        name,
        switch (name) {
          case IS, BEGINS -> texts.get(0);
          case ENDS, CONTAINS -> texts.get(1);
          default -> joined(Wildcard::quote, index -> wildcards.substring(index, index + 1));
        });
  }

  private TestName plainName() {
    boolean openAtStart = isEmpty(texts.get(0));
    boolean openAtEnd = isEmpty(texts.get(wildcards.length()));
    return switch (wildcards) {
      case "" -> TestName.IS;
      case "*" -> openAtEnd ? TestName.BEGINS : openAtStart ? TestName.ENDS : TestName.MATCHES;
      case "**" -> openAtStart && openAtEnd ? TestName.CONTAINS : TestName.MATCHES;
      default -> TestName.MATCHES;
    };
  }

  /** With groups, each star but the last takes as little as it can. */
  Phrase regex(Regexes style, boolean withGroups) {
    boolean openAtStart = !withGroups && wildcards.startsWith("*") && isEmpty(texts.get(0));
    boolean openAtEnd =
        !withGroups && wildcards.endsWith("*") && isEmpty(texts.get(wildcards.length()));
    Phrase middle =
        joined(
            style::literal,
            index -> {
              if ((index == 0 && openAtStart) || (index == wildcards.length() - 1 && openAtEnd)) {
                return "";
              }
              String any =
                  wildcards.charAt(index) == '?'
                      ? "."
                      : index == wildcards.lastIndexOf('*') ? ".*" : ".*?";
              return withGroups ? "(" + any + ")" : any;
            });
    return Phrase.of(style.options() + (openAtStart ? "" : "^"))
        .plus(middle)
        .plus(Phrase.of(openAtEnd ? "" : style.end()));
  }

  private Phrase joined(UnaryOperator<String> quote, IntFunction<String> wildcard) {
    List<Phrase.Piece> pieces = new ArrayList<>(texts.get(0).map(quote).pieces());
    for (int i = 0; i < wildcards.length(); i++) {
      pieces.add(new Phrase.Piece(wildcard.apply(i), false));
      pieces.addAll(texts.get(i + 1).map(quote).pieces());
    }
    return new Phrase(pieces);
  }

  private static boolean isEmpty(Phrase text) {
    return text.pieces().stream().allMatch(piece -> piece.text().isEmpty());
  }
}
