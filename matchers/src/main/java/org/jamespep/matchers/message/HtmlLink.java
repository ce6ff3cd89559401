package org.jamespep.matchers.message;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jamespep.Internal;
import org.jspecify.annotations.Nullable;

/** An A or IMG tag in a message. */
@Internal
public final class HtmlLink {
  private static final Set<String> TABLE_PARTS = Set.of("table", "tr", "td", "th");

  private final boolean isImage;
  private final Map<String, String> attributes;
  private final StringBuilder text = new StringBuilder();

  private HtmlLink(boolean isImage, Map<String, String> attributes) {
    this.isImage = isImage;
    this.attributes = attributes;
  }

  /** The first {@code most} of them. */
  public static List<HtmlLink> in(String html, int most) {
    return in(html, most, text -> {});
  }

  /** Also hands over the text that is in no link, piece by piece. */
  static List<HtmlLink> in(String html, int most, Consumer<String> otherText) {
    Finder finder = new Finder(most, otherText);
    HtmlScanner.scan(html, finder);
    return finder.links;
  }

  public boolean isImage() {
    return isImage;
  }

  public String address() {
    return attributes.getOrDefault(isImage ? "src" : "href", "").strip();
  }

  public String text() {
    return isImage ? attributes.getOrDefault("alt", "") : text.toString().strip();
  }

  /** The opening tag, with names in lower case and values decoded and in double quotes. */
  public String tag() {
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
    private final Consumer<String> otherText;
    private @Nullable HtmlLink anchor;

    /** The tables that have begun inside the anchor. The end of any other's cell ends it. */
    private int tables;

    Finder(int most, Consumer<String> otherText) {
      this.otherText = otherText;
      this.most = most;
    }

    @Override
    public void text(String text) {
      if (anchor != null) {
        anchor.addText(text);
      }
      if (anchor == null || !anchor.attributes.containsKey("href")) {
        otherText.accept(text);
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
        otherText.accept(" ");
      } else if (Html.partsWords(name)) {
        text(" ");
      }
    }
  }
}
