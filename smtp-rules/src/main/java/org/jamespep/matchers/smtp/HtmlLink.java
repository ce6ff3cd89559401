package org.jamespep.matchers.smtp;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;

/** An A or IMG tag in a message. */
final class HtmlLink {
  private final Element element;

  private HtmlLink(Element element) {
    this.element = element;
  }

  static List<HtmlLink> in(String html) {
    List<HtmlLink> links = new ArrayList<>();
    Set<Integer> positions = new HashSet<>();
    for (Element element :
        Jsoup.parse(html, Parser.htmlParser().setTrackPosition(true)).select("a, img")) {
      // The parser repeats an unclosed A in each later block; the sender wrote it once.
      if (!element.sourceRange().isImplicit() && positions.add(element.sourceRange().startPos())) {
        links.add(new HtmlLink(element));
      }
    }
    return links;
  }

  boolean isImage() {
    return element.nameIs("img");
  }

  String address() {
    return element.attr(isImage() ? "src" : "href").strip();
  }

  String text() {
    return isImage() ? element.attr("alt") : element.text();
  }

  /** The opening tag, with names in lower case and values decoded and in double quotes. */
  String tag() {
    StringBuilder tag = new StringBuilder("<").append(element.normalName());
    for (Attribute attribute : element.attributes()) {
      tag.append(' ')
          .append(attribute.getKey())
          .append("=\"")
          .append(attribute.getValue().replace("\"", "&quot;"))
          .append('"');
    }
    return tag.append('>').toString();
  }
}
