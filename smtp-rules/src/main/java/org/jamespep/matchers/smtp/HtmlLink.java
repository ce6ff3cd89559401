package org.jamespep.matchers.smtp;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jamespep.matchers.message.Html;
import org.jamespep.matchers.message.HtmlScanner;
import org.jspecify.annotations.Nullable;

/** An A or IMG tag in a message. */
final class HtmlLink {
  private static final Set<String> TABLE_PARTS = Set.of("table", "tr", "td", "th");

  private final boolean isImage;
  private final Map<String, String> attributes;
  private final StringBuilder text = new StringBuilder();

  private HtmlLink(boolean isImage, Map<String, String> attributes) {
    this.isImage = isImage;
    this.attributes = attributes;
  }

  /** The first {@code most} of them. */
  static List<HtmlLink> in(String html, int most) {
    Finder finder = new Finder(most);
    HtmlScanner.scan(html, finder);
    return finder.links;
  }

  boolean isImage() {
    return isImage;
  }

  String address() {
    return attributes.getOrDefault(isImage ? "src" : "href", "").strip();
  }

  String text() {
    return isImage ? attributes.getOrDefault("alt", "") : text.toString().strip();
  }

  /** The opening tag, with names in lower case and values decoded and in double quotes. */
  String tag() {
    StringBuilder tag = new StringBuilder(isImage ? "<img" : "<a");
    attributes.forEach(
        (name, value) ->
            tag.append(' ')
                .append(name)
                .append("=\"")
                .append(value.replace("\"", "&quot;"))
                .append('"'));
    return tag.append('>').toString();
  }

  private void addText(String more) {
    for (int i = 0; i < more.length(); i++) {
      char c = more.charAt(i);
      if (c > ' ' && c != '\u00A0') {
        text.append(c == '\u00AD' || c == '\u200B' ? "" : c);
      } else if (!text.isEmpty() && text.charAt(text.length() - 1) != ' ') {
        text.append(' ');
      }
    }
  }

  private static final class Finder implements HtmlScanner.Listener {
    private final List<HtmlLink> links = new ArrayList<>();
    private final int most;
    private @Nullable HtmlLink anchor;

    /** The tables that have begun inside the anchor. The end of any other's cell ends it. */
    private int tables;

    Finder(int most) {
      this.most = most;
    }

    @Override
    public void text(String text) {
      if (anchor != null) {
        anchor.addText(text);
      }
    }

    @Override
    public void open(String name, Supplier<Map<String, String>> attributes) {
      tables += name.equals("table") ? 1 : 0;
      edge(name);
      if (links.size() < most && (name.equals("a") || name.equals("img"))) {
        HtmlLink link = new HtmlLink(name.equals("img"), attributes.get());
        links.add(link);
        if (!link.isImage) {
          anchor = link;
          tables = 0;
        }
      }
    }

    @Override
    public void close(String name) {
      edge(name);
      tables -= name.equals("table") ? 1 : 0;
    }

    private void edge(String name) {
      if (name.equals("a") || (tables == 0 && TABLE_PARTS.contains(name))) {
        anchor = null;
      } else if (Html.partsWords(name)) {
        text(" ");
      }
    }
  }
}
