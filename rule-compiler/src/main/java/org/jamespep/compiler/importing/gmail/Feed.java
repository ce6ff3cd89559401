package org.jamespep.compiler.importing.gmail;

import java.io.IOException;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParserFactory;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.compiler.importing.model.Source;
import org.jamespep.compiler.importing.model.Unreadable;
import org.jamespep.matchers.BadSyntax;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;
import org.xml.sax.helpers.LocatorImpl;

/**
 * What the XML says.
 *
 * @param owner the address of the account that exported it, or empty
 */
record Feed(String owner, List<Entry> entries) {
  record Property(String name, String value) {}

  /** One filter. Properties with no value are not among them. */
  record Entry(Source source, List<Property> properties) {
    List<String> values(String name) {
      return properties.stream()
          .filter(each -> each.name().equals(name))
          .map(Property::value)
          .toList();
    }

    boolean says(String name) {
      return values(name).contains("true");
    }
  }

  static Feed read(String file, String text) throws Unreadable {
    Handler handler = new Handler(file);
    try {
      SAXParserFactory parsers = SAXParserFactory.newDefaultInstance();
      // With no DOCTYPE there are no entities, and nothing outside the file can be named.
      parsers.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      parsers.newSAXParser().parse(new InputSource(new StringReader(text)), handler);
    } catch (SAXParseException e) {
      int line = Math.max(1, e.getLineNumber());
      String shown = text.lines().skip(line - 1L).findFirst().orElse("");
      BadSyntax cause =
          new BadSyntax(String.valueOf(e.getMessage()), Math.max(0, e.getColumnNumber() - 1));
      throw new Unreadable(file, Diagnostic.error(line, shown, cause));
    } catch (SAXException | ParserConfigurationException | IOException e) {
      throw new Unreadable(file, "it cannot be read as XML: " + e.getMessage());
    }
    return new Feed(handler.owner.toString().strip(), handler.entries);
  }

  private static final class Handler extends DefaultHandler {
    private final String file;
    private final List<Entry> entries = new ArrayList<>();
    private final List<Property> properties = new ArrayList<>();
    private final StringBuilder owner = new StringBuilder();
    private final Deque<String> open = new ArrayDeque<>();
    private Locator locator = new LocatorImpl();
    private int entryLine;

    Handler(String file) {
      this.file = file;
    }

    @Override
    public void setDocumentLocator(Locator locator) {
      this.locator = locator;
    }

    @Override
    public void startElement(String uri, String local, String tag, Attributes attributes)
        throws SAXException {
      String name = tag.substring(tag.indexOf(':') + 1);
      if (open.isEmpty() && !name.equals("feed")) {
        throw new SAXParseException("expected <feed>, as Gmail exports it", locator);
      }
      if (name.equals("entry")) {
        if (open.size() > 1) {
          throw new SAXParseException("an <entry> belongs directly in <feed>", locator);
        }
        entryLine = locator.getLineNumber();
        properties.clear();
      } else if (name.equals("property")) {
        String value = Objects.toString(attributes.getValue("value"), "").strip();
        if (!value.isEmpty()) {
          properties.add(new Property(Objects.toString(attributes.getValue("name"), ""), value));
        }
      } else if (name.equals("email") && open.size() == 2) {
        owner.setLength(0);
      }
      open.push(name);
    }

    @Override
    public void characters(char[] text, int start, int length) {
      if (open.size() == 3 && open.element().equals("email")) {
        owner.append(text, start, length);
      }
    }

    @Override
    public void endElement(String uri, String local, String tag) {
      if (open.pop().equals("entry")) {
        // Gmail writes an operator and a unit even where there is no size.
        boolean hasSize = properties.stream().anyMatch(each -> each.name().equals("size"));
        String shown =
            properties.stream()
                .filter(each -> hasSize || !each.name().startsWith("size"))
                .map(each -> each.name() + ": " + each.value())
                .collect(Collectors.joining("\n"));
        entries.add(new Entry(new Source(file, entryLine, shown), List.copyOf(properties)));
      }
    }
  }
}
