package org.jamespep.matchers.message;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import org.jamespep.Internal;
import org.jspecify.annotations.Nullable;

/**
 * Cuts HTML into tags and text as a browser does, in one pass. It builds no tree: the standard's
 * way of mending one takes quadratic time on markup that any sender can write.
 */
@Internal
public final class HtmlScanner {
  /** Elements that hold no markup, and whose text is not shown. */
  private static final Set<String> UNSEEN =
      Set.of("title", "script", "style", "iframe", "noembed", "noframes");

  private static final Set<String> VERBATIM = Set.of("textarea", "xmp");
  private static final Set<String> IN_TABLES = Set.of("caption", "tr", "td", "th");

  /** Names are in lower case. A tag that a browser ignores for want of its partner is left out. */
  public interface Listener {
    /** With character references decoded. */
    void text(String text);

    /** The attributes are read only if they are asked for. */
    void open(String name, Supplier<Map<String, String>> attributes);

    void close(String name);
  }

  private final String html;
  private final Listener listener;
  private final Map<String, Integer> open = new HashMap<>();
  private final Set<String> neverClosed = new HashSet<>();
  private int at;

  private HtmlScanner(String html, Listener listener) {
    this.html = html;
    this.listener = listener;
  }

  public static void scan(String html, Listener listener) {
    new HtmlScanner(html, listener).scan();
  }

  private void scan() {
    while (at < html.length()) {
      int markup = html.indexOf('<', at);
      while (markup >= 0 && !startsMarkup(markup)) {
        markup = html.indexOf('<', markup + 1);
      }
      text(markup < 0 ? html.length() : markup);
      if (markup >= 0) {
        markup();
      }
    }
  }

  private boolean startsMarkup(int bracket) {
    char next = charAt(bracket + 1);
    return isLetter(next)
        || next == '!'
        || next == '?'
        || (next == '/' && bracket + 2 < html.length());
  }

  private void markup() {
    if (isLetter(charAt(at + 1))) {
      tag(at + 1, true);
    } else if (charAt(at + 1) == '/' && isLetter(charAt(at + 2))) {
      tag(at + 2, false);
    } else if (html.startsWith("<!--", at)) {
      skipComment();
    } else {
      at = after(">", at);
    }
  }

  private void skipComment() {
    // "<!-->" is a whole comment, and "--!>" ends one too.
    int dashes = html.indexOf("--", at + 2);
    while (dashes >= 0
        && charAt(dashes + 2) != '>'
        && !(dashes > at + 3 && html.startsWith("!>", dashes + 2))) {
      dashes = html.indexOf("--", dashes + 1);
    }
    at = dashes < 0 ? html.length() : after(">", dashes);
  }

  private void tag(int nameStart, boolean opens) {
    int nameEnd = skip(nameStart, c -> !endsName(c));
    String name = lowerCase(nameStart, nameEnd);
    int end = attributes(nameEnd, null);
    at = Math.min(end + 1, html.length());
    if (end == html.length()) {
      return;
    }
    if (opens) {
      open(name.equals("image") ? "img" : name, nameEnd);
    } else {
      close(name);
    }
  }

  private void open(String name, int nameEnd) {
    if (IN_TABLES.contains(name) && !open.containsKey("table")) {
      return;
    }
    if (!open.containsKey("template")) {
      listener.open(
          name,
          () -> {
            Map<String, String> attributes = new LinkedHashMap<>();
            attributes(nameEnd, attributes);
            return attributes;
          });
    }
    open.merge(name, 1, Integer::sum);
    if (UNSEEN.contains(name)) {
      at = endTag(name);
    } else if (VERBATIM.contains(name)) {
      text(endTag(name));
    }
  }

  private void close(String name) {
    boolean seen = !open.containsKey("template");
    if (seen && name.equals("br")) {
      listener.open(name, Map::of);
    } else if (seen && (open.containsKey(name) || name.equals("p"))) {
      listener.close(name);
    }
    open.computeIfPresent(name, (same, count) -> count == 1 ? null : count - 1);
  }

  /** An element that is never closed is taken as empty, so that it cannot hide all that follows. */
  private int endTag(String name) {
    if (!neverClosed.contains(name)) {
      for (int i = html.indexOf("</", at); i >= 0; i = html.indexOf("</", i + 2)) {
        if (html.regionMatches(true, i + 2, name, 0, name.length())
            && endsName(charAt(i + 2 + name.length()))) {
          return i;
        }
      }
      neverClosed.add(name);
    }
    return at;
  }

  /** Returns where the tag's closing bracket is, or the length of the text if it has none. */
  private int attributes(int from, @Nullable Map<String, String> found) {
    int i = skip(from, c -> isSpace(c) || c == '/');
    while (i < html.length() && html.charAt(i) != '>') {
      int nameStart = i;
      int nameEnd = skip(i + 1, c -> !endsName(c) && c != '=');
      i = skip(nameEnd, HtmlScanner::isSpace);
      int valueStart = i;
      int valueEnd = i;
      if (charAt(i) == '=') {
        i = skip(i + 1, HtmlScanner::isSpace);
        char quote = charAt(i);
        boolean quoted = quote == '"' || quote == '\'';
        valueStart = quoted ? i + 1 : i;
        valueEnd = skip(valueStart, c -> quoted ? c != quote : !isSpace(c) && c != '>');
        i = quoted ? valueEnd + 1 : valueEnd;
      }
      if (found != null) {
        found.putIfAbsent(lowerCase(nameStart, nameEnd), decoded(valueStart, valueEnd, true));
      }
      i = skip(i, c -> isSpace(c) || c == '/');
    }
    return Math.min(i, html.length());
  }

  private void text(int end) {
    if (end > at && !open.containsKey("template")) {
      listener.text(decoded(at, end, false));
    }
    at = end;
  }

  private String decoded(int start, int end, boolean inAttribute) {
    return CharacterReferences.decode(html.substring(start, end).replace("\0", ""), inAttribute);
  }

  /** Only ASCII has case in a name, and String takes quadratic time on a text full of İ. */
  private String lowerCase(int start, int end) {
    char[] name = new char[end - start];
    for (int i = 0; i < name.length; i++) {
      char c = html.charAt(start + i);
      name[i] = isLetter(c) ? (char) (c | 0x20) : c;
    }
    return new String(name);
  }

  private int skip(int from, IntPredicate skipped) {
    int i = from;
    while (i < html.length() && skipped.test(html.charAt(i))) {
      i++;
    }
    return i;
  }

  private int after(String text, int from) {
    int found = html.indexOf(text, from);
    return found < 0 ? html.length() : found + text.length();
  }

  private char charAt(int index) {
    return index < html.length() ? html.charAt(index) : '\0';
  }

  private static boolean isLetter(int c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
  }

  private static boolean isSpace(int c) {
    return c == ' ' || c == '\n' || c == '\r' || c == '\t' || c == '\f';
  }

  private static boolean endsName(int c) {
    return isSpace(c) || c == '/' || c == '>';
  }
}
