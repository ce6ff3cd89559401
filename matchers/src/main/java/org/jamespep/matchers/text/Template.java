package org.jamespep.matchers.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jamespep.Internal;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.field.Fields;
import org.jamespep.matchers.scope.Scope;

/**
 * A string with <code>{references}</code> to fields. What a reference expands to is kept apart from
 * what the author wrote, so that each use can keep it as plain text.
 */
public final class Template {
  private static final Pattern CLIPPED = Pattern.compile("(\\d{1,9})\\h+(.+)");
  private static final Pattern LINE_BREAKS = Pattern.compile("[\\v\\x00]+");
  private static final int LONGEST_REFERENCE = 200;

  /** Regex escapes that take braces, such as <code>\p{L}</code>. */
  private static final String BRACED_ESCAPES = "pPxogkN";

  /** Priced well above its real cost, so that the budget bounds memory too. */
  private static final int NANOS_PER_EXPANDED_CHAR = 50;

  /** A stretch of the result: written by the author, or {@code expanded} from a field. */
  public record Piece(String text, boolean expanded) {}

  private sealed interface Part {}

  private record Written(String text) implements Part {}

  private record Reference(Fields fields, int maxLength) implements Part {
    String expand(Scope scope) throws CannotTell {
      String text = fields.firstValue(scope);
      if (text.length() > maxLength) {
        text = Text.of(text).composed();
        int characters = Math.min(maxLength, text.codePointCount(0, text.length()));
        text = text.substring(0, text.offsetByCodePoints(0, characters));
      }
      scope.budget().charge((long) text.length() * NANOS_PER_EXPANDED_CHAR);
      return text;
    }
  }

  private final String source;
  private final List<Part> parts;

  private Template(String source, List<Part> parts) {
    this.source = source;
    this.parts = List.copyOf(parts);
  }

  /** Reads a string of a rule, where {@code \\}, {@code \"} and <code>\{</code> are escapes. */
  public static Template parse(String source) {
    return parse(source, "\\\"{");
  }

  private static Template parse(String source, String escapable) {
    List<Part> parts = new ArrayList<>();
    StringBuilder written = new StringBuilder();
    int i = 0;
    while (i < source.length()) {
      char character = source.charAt(i++);
      if (character == '\\' && i < source.length() && escapable.indexOf(source.charAt(i)) >= 0) {
        written.append(source.charAt(i++));
        continue;
      }
      Optional<Reference> reference =
          character == '{' && !endsInBracedEscape(written)
              ? referenceAt(source, i)
              : Optional.empty();
      if (reference.isEmpty()) {
        written.append(character);
        continue;
      }
      flush(written, source, parts);
      parts.add(reference.get());
      i = source.indexOf('}', i) + 1;
    }
    flush(written, source, parts);
    return new Template(source, parts);
  }

  /** Reads the text of a reply file, where <code>\{</code> is the only escape. */
  public static Template parseProse(String source) {
    return parse(source, "{");
  }

  private static void flush(StringBuilder written, String source, List<Part> parts) {
    if (!written.isEmpty()) {
      parts.add(new Written(source.contentEquals(written) ? source : written.toString()));
      written.setLength(0);
    }
  }

  private static boolean endsInBracedEscape(StringBuilder written) {
    int last = written.length() - 1;
    return last > 0
        && written.charAt(last - 1) == '\\'
        && BRACED_ESCAPES.indexOf(written.charAt(last)) >= 0;
  }

  private static Optional<Reference> referenceAt(String source, int start) {
    String ahead = source.substring(start, Math.min(source.length(), start + LONGEST_REFERENCE));
    int close = ahead.indexOf('}');
    if (close < 0) {
      return Optional.empty();
    }
    String inside = ahead.substring(0, close);
    java.util.regex.Matcher clipped = CLIPPED.matcher(inside);
    boolean isClipped = clipped.matches();
    int maxLength = isClipped ? Integer.parseInt(clipped.group(1)) : Integer.MAX_VALUE;
    return Fields.reference(isClipped ? clipped.group(2) : inside)
        .map(fields -> new Reference(fields, maxLength));
  }

  /** As its author wrote it. */
  public String source() {
    return source;
  }

  /** The text, if it has no references. */
  public Optional<String> constant() {
    if (parts.isEmpty()) {
      return Optional.of("");
    }
    return parts.size() == 1 && parts.get(0) instanceof Written written
        ? Optional.of(written.text())
        : Optional.empty();
  }

  public List<Fields> references() {
    return parts.stream()
        .filter(Reference.class::isInstance)
        .map(part -> ((Reference) part).fields())
        .toList();
  }

  /** The pieces, with each reference standing in as {@code placeholder}. */
  public List<Piece> pieces(String placeholder) {
    return parts.stream()
        .map(
            part ->
                part instanceof Written written
                    ? new Piece(written.text(), false)
                    : new Piece(placeholder, true))
        .toList();
  }

  public List<Piece> pieces(Scope scope) throws CannotTell {
    List<Piece> pieces = new ArrayList<>(parts.size());
    for (Part part : parts) {
      pieces.add(
          part instanceof Written written
              ? new Piece(written.text(), false)
              : new Piece(((Reference) part).expand(scope), true));
    }
    return pieces;
  }

  public String expand(Scope scope) throws CannotTell {
    return expand(scope, UnaryOperator.identity());
  }

  /** Expands, passing what each reference gives through {@code quote}. */
  public String expand(Scope scope, UnaryOperator<String> quote) throws CannotTell {
    return join(pieces(scope), quote);
  }

  /** Expands to a file name, to which a reference cannot add a level. */
  public String expandFileName(Scope scope) throws CannotTell {
    return expandName(scope, text -> oneLine(text).replace('/', '_').replace('\\', '_'));
  }

  /** Expands, with today's date for each {@code %Y}, {@code %m} and {@code %d} of the author's. */
  public String expandName(Scope scope, UnaryOperator<String> quote) throws CannotTell {
    StringBuilder name = new StringBuilder();
    for (Piece piece : pieces(scope)) {
      name.append(piece.expanded() ? quote.apply(piece.text()) : withDate(piece.text(), scope));
    }
    return name.toString();
  }

  private static String withDate(String text, Scope scope) {
    if (text.indexOf('%') < 0) {
      return text;
    }
    String today = scope.now().toLocalDate().toString();
    return text.replace("%Y", today.substring(0, 4))
        .replace("%m", today.substring(5, 7))
        .replace("%d", today.substring(8, 10));
  }

  /** Whether there are references, and none has given anything that can be seen. */
  @Internal
  public static boolean referencesGaveNothing(List<Piece> pieces) {
    boolean any = false;
    for (Piece piece : pieces) {
      if (piece.expanded() && (piece.text().contains("*") || !Seen.isNothing(piece.text()))) {
        return false;
      }
      any |= piece.expanded();
    }
    return any;
  }

  public static String join(List<Piece> pieces, UnaryOperator<String> quote) {
    StringBuilder text = new StringBuilder();
    for (Piece piece : pieces) {
      text.append(piece.expanded() ? quote.apply(piece.text()) : piece.text());
    }
    return text.toString();
  }

  /** Line breaks inside the text become a space, and those at its ends go. */
  public static String oneLine(String text) {
    return LINE_BREAKS
        .matcher(text)
        .replaceAll(run -> run.start() == 0 || run.end() == text.length() ? "" : " ");
  }
}
