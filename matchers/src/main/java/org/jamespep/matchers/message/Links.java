package org.jamespep.matchers.message;

import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.Internal;
import org.jamespep.matchers.text.Text;

/** Finds the addresses that links lead to, in time that is linear in the text. */
@Internal
public final class Links {
  /** The most links, or tags of links and pictures in one part, that are read. */
  private static final int MAX_LINKS = 10_000;

  /** A web address as far as the end of its host. */
  private static final Pattern START =
      Pattern.compile(
          "(?i)(?:https?://(?:[^\\s/?#@<>\"'\\\\]{0,256}+@)?|(?<![\\w.-])(?=www\\.))"
              + "([\\p{L}\\p{N}._-]{0,252}[\\p{L}\\p{N}]|\\[[\\da-f:.]{2,45}+])");

  private static final String DELIMITERS = "<>\"“”«»。，、";

  /** After an address, these belong to the sentence. */
  private static final String PUNCTUATION = ".,;:!?'’*…";

  /** A browser takes these out of an address. */
  private static final Pattern IGNORED = Pattern.compile("[\t\r\n]");

  private final Set<String> found = new LinkedHashSet<>();
  private boolean tooMany;

  private Links() {}

  /** Includes the hosts of addresses that are written inside others, as a redirect has them. */
  public static List<String> hostsIn(String text) {
    return START.matcher(text).results().map(link -> link.group(1)).toList();
  }

  /** Each address once. */
  static Partial<List<Text>> in(List<Part> textParts) throws IOException {
    Links links = new Links();
    int room = Part.HTML_CHARS;
    try (PartTexts texts = new PartTexts()) {
      for (int i = 0; i < textParts.size() && room >= 0 && !links.tooMany; i++) {
        Part part = textParts.get(i);
        // Two more chars show whether the part goes on, even with a surrogate pair.
        String text = texts.readWithMarkup(part, room + 2);
        room -= text.length();
        if (part.isHtml()) {
          links.addFromHtml(text);
        } else {
          links.addFromText(text);
        }
      }
      String shortfall = texts.shortfall();
      if (links.tooMany) {
        shortfall = "the message has more than " + MAX_LINKS + " links and pictures";
      } else if (room < 0) {
        shortfall = "only the first " + Part.HTML_CHARS + " characters are searched for links";
      }
      return new Partial<>(links.found.stream().map(Text::of).toList(), shortfall);
    }
  }

  /** The text of a link is left out, as it may show one address and lead to another. */
  private void addFromHtml(String html) {
    StringBuilder otherText = new StringBuilder();
    List<HtmlLink> tags = HtmlLink.in(html, MAX_LINKS + 1, otherText::append);
    for (HtmlLink tag : tags) {
      if (!tag.isImage() && !tag.address().isEmpty() && !tag.address().startsWith("#")) {
        add(IGNORED.matcher(tag.address()).replaceAll(""));
      }
    }
    tooMany |= tags.size() > MAX_LINKS;
    addFromText(otherText.toString());
  }

  private void addFromText(String text) {
    Matcher start = START.matcher(text);
    for (int at = 0; !tooMany && start.find(at); ) {
      at = start.end();
      if (at < text.length() && "/?#:".indexOf(text.charAt(at)) >= 0) {
        at = endOfPath(text, at);
      }
      add(text.substring(start.start(), at));
    }
  }

  /** A bracket that the path has not opened ends it. */
  private static int endOfPath(String text, int from) {
    int end = from;
    for (int depth = 0; end < text.length() && !endsAddress(text.charAt(end)); end++) {
      char c = text.charAt(end);
      if (c == '(' || c == '[') {
        depth++;
      } else if ((c == ')' || c == ']') && --depth < 0) {
        break;
      }
    }
    while (end > from && PUNCTUATION.indexOf(text.charAt(end - 1)) >= 0) {
      end--;
    }
    return end;
  }

  private static boolean endsAddress(char c) {
    return c <= ' ' || Character.isSpaceChar(c) || DELIMITERS.indexOf(c) >= 0;
  }

  private void add(String address) {
    found.add(address);
    tooMany |= found.size() > MAX_LINKS;
  }
}
