package org.jamespep.matchers.message;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import org.jamespep.Internal;
import org.jsoup.Jsoup;

/** The text that a reader sees in HTML. */
public final class Html {
  private static final Set<String> PARAGRAPHS =
      Set.of("p", "h1", "h2", "h3", "h4", "h5", "h6", "blockquote", "pre");
  private static final Set<String> LINES =
      Set.of(
          "address",
          "article",
          "aside",
          "caption",
          "center",
          "dd",
          "details",
          "div",
          "dl",
          "dt",
          "fieldset",
          "figcaption",
          "figure",
          "footer",
          "form",
          "header",
          "hr",
          "li",
          "main",
          "nav",
          "ol",
          "option",
          "section",
          "summary",
          "table",
          "tr",
          "ul");
  private static final Set<String> CELLS = Set.of("td", "th");

  private static final int HEAD_BYTES = 16 << 10;

  private Html() {}

  /** The label in the first {@code meta} tag that has one. */
  static Optional<String> declaredCharset(byte[] html) {
    String start = new String(html, 0, Math.min(html.length, HEAD_BYTES), ISO_8859_1);
    return Jsoup.parse(start).getElementsByTag("meta").stream()
        .map(
            meta ->
                meta.hasAttr("charset")
                    ? meta.attr("charset")
                    : new MimeField(meta.attr("content")).token("charset"))
        .filter(label -> !label.isEmpty())
        .findFirst();
  }

  /** Lines end in LF, and paragraphs have an empty line between them. */
  public static String toText(String html) {
    Layout layout = new Layout();
    HtmlScanner.scan(html, layout);
    return layout.out.toString().strip();
  }

  /** With a space for each tag that follows a word, and white space as it is written. */
  static String withoutMarkup(String html) {
    StringBuilder out = new StringBuilder();
    HtmlScanner.scan(
        html,
        new HtmlScanner.Listener() {
          @Override
          public void text(String text) {
            out.append(text);
          }

          @Override
          public void open(String name, Supplier<Map<String, String>> attributes) {
            close(name);
          }

          @Override
          public void close(String name) {
            if (!out.isEmpty() && " \n".indexOf(out.charAt(out.length() - 1)) < 0) {
              out.append(' ');
            }
          }
        });
    return out.toString();
  }

  /** Whether the tag parts the words on its two sides. */
  @Internal
  public static boolean partsWords(String tag) {
    return tag.equals("br")
        || PARAGRAPHS.contains(tag)
        || LINES.contains(tag)
        || CELLS.contains(tag);
  }

  private static final class Layout implements HtmlScanner.Listener {
    private final StringBuilder out = new StringBuilder();
    private int owedBreaks;
    private boolean owedSpace;
    private int preformatted;

    @Override
    public void text(String text) {
      for (int i = 0; i < text.length(); i++) {
        write(text.charAt(i));
      }
    }

    @Override
    public void open(String name, Supplier<Map<String, String>> attributes) {
      if (name.equals("br")) {
        owedBreaks++;
      }
      edge(name, 1);
    }

    @Override
    public void close(String name) {
      edge(name, -1);
    }

    private void edge(String tag, int nesting) {
      if (tag.equals("pre")) {
        preformatted += nesting;
      }
      owedBreaks = Math.max(owedBreaks, PARAGRAPHS.contains(tag) ? 2 : LINES.contains(tag) ? 1 : 0);
      owedSpace |= CELLS.contains(tag);
    }

    private void write(char c) {
      // Soft hyphens and zero-width spaces split a word for a filter but not for its reader.
      if (c == '\r' || c == '\u00AD' || c == '\u200B' || c == '\uFEFF') {
        return;
      }
      if (preformatted == 0 && (c <= ' ' || c == '\u00A0')) {
        owedSpace = true;
        return;
      }
      if (owedBreaks > 0) {
        out.append("\n".repeat(owedBreaks));
      } else if (owedSpace) {
        out.append(' ');
      }
      owedBreaks = 0;
      owedSpace = false;
      out.append(c);
    }
  }
}
