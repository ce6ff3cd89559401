package org.jamespep.matchers.message;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jamespep.matchers.text.Text;

/** Reads a body, or each of some parts, in full and with its white space as it is. */
final class Contents {
  private static final int MAX_CHARS = Part.HTML_CHARS;
  private static final String TOO_LONG =
      "only the first " + MAX_CHARS + " characters of the body are read, and it has more";
  private static final String XHTML = "application/xhtml+xml";
  private static final Pattern END_OF_HEADERS = Pattern.compile("(?<=\\n)\\r?\\n");

  private Contents() {}

  static Partial<List<Text>> raw(InputStream body) throws IOException {
    String bytes = new String(body.readNBytes(MAX_CHARS), ISO_8859_1);
    return new Partial<>(
        bytes.isEmpty() ? List.of() : List.of(Text.of(Charsets.unlabelled(bytes))),
        body.read() < 0 ? null : TOO_LONG);
  }

  static Partial<List<Text>> texts(Partial<PartScanner.Parts> parts) throws IOException {
    return read(
        parts,
        part -> part.isText() || part.mimeType().equals(XHTML),
        (part, text) -> part.isHtml() || !part.isText() ? Html.withoutMarkup(text) : text);
  }

  /** An attached message gives its headers, since its parts count by themselves. */
  static Partial<List<Text>> ofType(Partial<PartScanner.Parts> parts, String type)
      throws IOException {
    return read(
        parts,
        part -> type.isEmpty() || (part.mimeType() + "/").startsWith(type + "/"),
        (part, text) -> part.isMessage() ? END_OF_HEADERS.split(text, 2)[0] : text);
  }

  private static Partial<List<Text>> read(
      Partial<PartScanner.Parts> parts,
      Predicate<Part> wanted,
      BiFunction<Part, String, String> shown)
      throws IOException {
    List<Text> found = new ArrayList<>();
    int room = MAX_CHARS;
    try (PartTexts texts = new PartTexts()) {
      for (Part part : parts.value().all().stream().filter(wanted).toList()) {
        // Two more chars show whether the part goes on, even with a surrogate pair.
        String text = texts.readAsWritten(part, room + 2);
        found.add(Text.of(shown.apply(part, text)));
        room -= text.length();
        if (room < 0) {
          return new Partial<>(found, TOO_LONG);
        }
      }
      return new Partial<>(
          found, texts.shortfall() == null ? parts.shortfall() : texts.shortfall());
    }
  }
}
