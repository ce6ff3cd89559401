package org.jamespep.compiler.importing.model;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.matchers.text.Template;

/** A string of a rule: text that stays text, and references. */
@Internal
public record Phrase(List<Piece> pieces) {
  /** Plain text, or the name that a reference has between its braces. */
  public record Piece(String text, boolean isReference) {}

  public static Phrase of(String text) {
    return new Phrase(List.of(new Piece(text, false)));
  }

  public static Phrase reference(String name) {
    return new Phrase(List.of(new Piece(name, true)));
  }

  public Phrase plus(Phrase more) {
    return new Phrase(Stream.concat(pieces.stream(), more.pieces.stream()).toList());
  }

  /** Changes the plain text alone. */
  public Phrase map(UnaryOperator<String> change) {
    return new Phrase(
        pieces.stream()
            .map(
                piece -> piece.isReference() ? piece : new Piece(change.apply(piece.text()), false))
            .toList());
  }

  /** The text, if it has no references. */
  public Optional<String> constant() {
    return pieces.stream().anyMatch(Piece::isReference)
        ? Optional.empty()
        : Optional.of(joined(UnaryOperator.identity()));
  }

  /** In quotes, with only the escapes that it needs. */
  public String inRule() throws Untranslatable {
    if (joined(UnaryOperator.identity()).chars().anyMatch(each -> each < ' ' && each != '\t')) {
      throw new Untranslatable("a text in a rule cannot have a line break or a control character");
    }
    Optional<String> constant = constant();
    Optional<String> light =
        constant.map(text -> text.replaceAll("\\\\(?=[\\\\\"{]|\\z)|\"", "\\\\$0"));
    boolean isEnough = light.isPresent() && Template.parse(light.get()).constant().equals(constant);
    return '"'
        + (isEnough ? light.orElseThrow() : joined(text -> text.replaceAll("[\\\\\"{]", "\\\\$0")))
        + '"';
  }

  /** As a reply file has it. There a backslash cannot stand just before a reference. */
  public String inReplyFile() {
    return joined(text -> text.replace("{", "\\{"));
  }

  private String joined(UnaryOperator<String> escape) {
    return pieces.stream()
        .map(piece -> piece.isReference() ? "{" + piece.text() + "}" : escape.apply(piece.text()))
        .collect(Collectors.joining());
  }
}
