package org.jamespep.cli.install;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.StringReader;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.parser.Parser;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Edits XML as text, so that comments and layout stay. Each edit reads the file anew, after which
 * the elements that were found before it are out of date.
 */
final class XmlFile {
  private final ConfFile file;
  private Document document;

  XmlFile(ConfFile file) throws IOException {
    this.file = file;
    requireWellFormed();
    this.document = parse();
  }

  /** jsoup knows where each element is, but would take any text for XML. */
  private void requireWellFormed() throws IOException {
    try {
      SAXParserFactory parsers = SAXParserFactory.newDefaultInstance();
      parsers.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      parsers
          .newSAXParser()
          .parse(
              new ByteArrayInputStream(file.bytes()),
              new DefaultHandler() {
                @Override
                public InputSource resolveEntity(String publicId, String systemId) {
                  return new InputSource(new StringReader(""));
                }
              });
    } catch (SAXParseException e) {
      throw new IOException(file.name() + ":" + e.getLineNumber() + ": " + e.getMessage(), e);
    } catch (SAXException | ParserConfigurationException | IOException e) {
      throw new IOException(file.name() + ": " + e.getMessage(), e);
    }
  }

  private Document parse() {
    return Jsoup.parse(file.text(), "", Parser.xmlParser().setTrackPosition(true));
  }

  String name() {
    return file.name();
  }

  /** By a CSS selector, in the order of the file. */
  List<Element> select(String selector) {
    return document.select(selector);
  }

  /** Edits each of the elements that pass the test, as they are when its turn comes. */
  void editEach(String selector, Predicate<Element> test, Consumer<Element> edit) {
    // From the last, so that no edit changes the number of an element that is still to come.
    for (int i = select(selector).size() - 1; i >= 0; i--) {
      Element element = select(selector).get(i);
      if (test.test(element)) {
        edit.accept(element);
      }
    }
  }

  /** As {@code file:line}. */
  String placeOf(Element element) {
    return file.placeOf(start(element));
  }

  /** The lines are indented as the element is. */
  void insertBefore(Element element, String xml) {
    String indent = indentOf(element);
    replace(start(element), start(element), xml.replace("\n", "\n" + indent) + "\n" + indent);
  }

  void append(Element parent, String xml) {
    String outer = indentOf(parent);
    String inner =
        parent.children().isEmpty()
            ? outer + step()
            : indentOf(parent.children().get(parent.childrenSize() - 1));
    String lines = "\n" + inner + xml.replace("\n", "\n" + inner);
    if (isSelfClosed(parent)) {
      open(parent, lines + "\n" + outer);
      return;
    }
    int endTag = parent.endSourceRange().startPos();
    int last = file.text().substring(0, endTag).stripTrailing().length();
    replace(last, last, lines + (file.startOfLine(endTag) > last ? "" : "\n" + outer));
  }

  void setText(Element element, String text) {
    if (isSelfClosed(element)) {
      open(element, escape(text));
    } else {
      replace(element.sourceRange().endPos(), element.endSourceRange().startPos(), escape(text));
    }
  }

  private void open(Element selfClosed, String content) {
    int slash = file.text().substring(0, end(selfClosed) - 2).stripTrailing().length();
    replace(slash, end(selfClosed), ">" + content + "</" + selfClosed.tagName() + ">");
  }

  void setAttribute(Element element, String name, String value) {
    String attribute = " " + name + "=\"" + escape(value) + "\"";
    if (element.hasAttr(name)) {
      replaceAttribute(element, name, attribute);
    } else {
      int afterName = start(element) + 1 + element.tagName().length();
      replace(afterName, afterName, attribute);
    }
  }

  void removeAttribute(Element element, String name) {
    replaceAttribute(element, name, "");
  }

  private void replaceAttribute(Element element, String name, String text) {
    var range = element.attributes().sourceRange(name);
    replace(range.nameRange().startPos() - 1, range.valueRange().endPos() + 1, text);
  }

  /** With its lines, if it has them to itself. */
  void remove(Element element) {
    int first = file.startOfLine(start(element));
    int last = file.endOfLine(end(element));
    String text = file.text();
    if (text.substring(first, start(element)).isBlank()
        && text.substring(end(element), last).isBlank()) {
      replace(first, last, "");
    } else {
      replace(start(element), end(element), "");
    }
  }

  /** The result is ASCII, which suits a file in any encoding. */
  static String escape(String text) {
    StringBuilder escaped = new StringBuilder();
    text.codePoints()
        .forEach(
            c ->
                escaped.append(
                    switch (c) {
                      case '&' -> "&amp;";
                      case '<' -> "&lt;";
                      case '>' -> "&gt;";
                      case '"' -> "&quot;";
                      default -> c < ' ' || c > '~' ? "&#" + c + ";" : Character.toString(c);
                    }));
    return escaped.toString();
  }

  private void replace(int start, int end, String text) {
    file.replace(start, end, text);
    document = parse();
  }

  /** One level of indentation, as the file has it. */
  private String step() {
    return select(":root > *").stream()
        .map(this::indentOf)
        .filter(indent -> !indent.isEmpty())
        .findFirst()
        .orElse("  ");
  }

  private String indentOf(Element element) {
    String line = file.text().substring(file.startOfLine(start(element)), start(element));
    return line.substring(0, line.length() - line.stripLeading().length());
  }

  private boolean isSelfClosed(Element element) {
    return file.text().startsWith("/>", element.sourceRange().endPos() - 2);
  }

  private static int start(Element element) {
    return element.sourceRange().startPos();
  }

  private int end(Element element) {
    return (isSelfClosed(element) ? element.sourceRange() : element.endSourceRange()).endPos();
  }
}
