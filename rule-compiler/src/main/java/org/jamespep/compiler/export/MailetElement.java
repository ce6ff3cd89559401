package org.jamespep.compiler.export;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jamespep.matchers.text.DollarGuard;

/** One {@code <mailet>} element, written so that James reads back the very text it was given. */
final class MailetElement {
  private final MatcherElement match;
  private final String className;
  private final Map<String, String> parameters = new LinkedHashMap<>();
  private String origin = "";

  MailetElement(MatcherElement match, String className) {
    this.match = match;
    this.className = className;
  }

  MailetElement(MatcherElement match, Class<?> mailet) {
    this(match, mailet.getName());
  }

  MailetElement with(String name, String value) {
    parameters.put(name, value);
    return this;
  }

  /** Names the line that it stands for, in a comment. */
  MailetElement from(String file, int line) {
    origin = file.replaceAll("[^\\p{L}\\p{N} ./@_-]|(?<=-)-", "_") + ":" + line;
    return this;
  }

  /** Whether XML 1.0 has any way to write the character. */
  static boolean canHold(char character) {
    return character == '\t' || (character >= ' ' && character < 0xfffe);
  }

  /** A composite matcher goes before it, under a name that its processor has no other use for. */
  void writeTo(StringBuilder xml, String matcherName) {
    if (!origin.isEmpty()) {
      xml.append("  <!-- ").append(origin).append(" -->\n");
    }
    if (!match.terms().isEmpty()) {
      write(match, " name=" + attribute(matcherName), "  ", xml);
    }
    xml.append("  <mailet match=")
        .append(attribute(match.terms().isEmpty() ? match.match() : matcherName));
    xml.append(" class=").append(attribute(className));
    if (parameters.isEmpty()) {
      xml.append("/>\n");
      return;
    }
    xml.append(">\n");
    parameters.forEach(
        (name, value) -> {
          String space = value.equals(value.strip()) ? "" : " xml:space=\"preserve\"";
          xml.append("    <%s%s>%s</%s>\n".formatted(name, space, escaped(value), name));
        });
    xml.append("  </mailet>\n");
  }

  private static void write(MatcherElement matcher, String name, String indent, StringBuilder xml) {
    xml.append(indent)
        .append("<matcher")
        .append(name)
        .append(" match=")
        .append(attribute(matcher.match()));
    if (matcher.terms().isEmpty()) {
      xml.append("/>\n");
      return;
    }
    xml.append(">\n");
    matcher.terms().forEach(term -> write(term, "", indent + "  ", xml));
    xml.append(indent).append("</matcher>\n");
  }

  private static String attribute(String value) {
    String text = escaped(value);
    return text.contains("\"") ? "'" + text.replace("'", "&apos;") + "'" : '"' + text + '"';
  }

  private static String escaped(String text) {
    return DollarGuard.add(text)
        .replace("&", "&amp;")
        .replace(DollarGuard.JOINER, "&#x2060;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\t", "&#9;");
  }
}
