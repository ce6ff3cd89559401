package org.jamespep.matchers.message;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A value with parameters, such as a Content-Type, read leniently and with RFC 2231. */
final class MimeField {
  private static final Pattern VALUE =
      Pattern.compile(
          "\\s*+(?:\\([^)]*+\\)\\s*+)?\"?([^\\s;,(\"/]*+(?:\\s*+/\\s*+[^\\s;,(\"]*+)?)");
  private static final Pattern NAME = Pattern.compile("(?<![\\w*.-])([\\w*.-]++)\\s*+=\\s*+");
  private static final Pattern SECTION = Pattern.compile("\\*(\\d{0,6})(\\*?)");
  private static final Pattern CHARSET = Pattern.compile("([^']*+)'[^']*+'");
  // The semicolon before a well-known parameter is often left out.
  private static final Pattern END_OF_UNQUOTED =
      Pattern.compile("(?i);|\\s(?:name|filename|charset|boundary|format|type)[*\\d]*+=");

  private final String value;
  private final Map<String, String> parameters = new LinkedHashMap<>();
  private final Set<String> unquoted = new HashSet<>();

  /** Takes unfolded text, one char per byte. */
  MimeField(String text) {
    Matcher first = VALUE.matcher(text);
    value = first.lookingAt() ? first.group(1).replaceAll("\\s", "").toLowerCase(Locale.ROOT) : "";
    Matcher name = NAME.matcher(text);
    int next = 0;
    while (name.find(next)) {
      StringBuilder parameter = new StringBuilder();
      next = readParameter(text, name.end(), parameter);
      String key = name.group(1).toLowerCase(Locale.ROOT);
      if (parameters.putIfAbsent(key, parameter.toString()) == null
          && !text.startsWith("\"", name.end())) {
        unquoted.add(key);
      }
    }
  }

  private static int readParameter(String text, int start, StringBuilder out) {
    if (!text.startsWith("\"", start)) {
      Matcher stop = END_OF_UNQUOTED.matcher(text);
      int end = stop.find(start) ? stop.start() : text.length();
      out.append(text.substring(start, end).trim());
      return end;
    }
    int i = start + 1;
    while (i < text.length() && text.charAt(i) != '"') {
      // Any other backslash is most likely from a Windows path.
      if (text.startsWith("\\\"", i) || text.startsWith("\\\\", i)) {
        i++;
      }
      out.append(text.charAt(i++));
    }
    return i;
  }

  /** What precedes the parameters, in lower case. */
  String value() {
    return value;
  }

  /** A parameter for programs, such as a boundary, one char per byte. Empty if absent. */
  String token(String name) {
    String plain = parameters.get(name);
    if (plain == null) {
      return sections(name).trim();
    }
    int comment = unquoted.contains(name) ? plain.indexOf(" (") : -1;
    return (comment < 0 ? plain : plain.substring(0, comment)).trim();
  }

  /** A parameter for people, such as a file name, decoded. Empty if absent. */
  String text(String name) {
    String joined = sections(name);
    String text =
        joined.isEmpty()
            ? EncodedWords.decodeBytes(parameters.getOrDefault(name, ""))
            : EncodedWords.decode(joined);
    return text.trim();
  }

  private record Section(String text, boolean escaped) {}

  private String sections(String name) {
    SortedMap<Integer, Section> sections = new TreeMap<>();
    parameters.forEach(
        (key, text) -> {
          if (key.startsWith(name)) {
            Matcher suffix = SECTION.matcher(key.substring(name.length()));
            if (suffix.matches()) {
              boolean only = suffix.group(1).isEmpty();
              sections.putIfAbsent(
                  only ? 0 : Integer.parseInt(suffix.group(1)),
                  new Section(text, only || !suffix.group(2).isEmpty()));
            }
          }
        });
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    String label = "";
    boolean first = true;
    for (Section section : sections.values()) {
      String text = section.text();
      Matcher charset = CHARSET.matcher(text);
      if (first && section.escaped() && charset.lookingAt()) {
        label = charset.group(1);
        text = text.substring(charset.end());
      }
      first = false;
      byte[] written = text.getBytes(ISO_8859_1);
      bytes.writeBytes(section.escaped() ? EncodedWords.unescape(written, '%') : written);
    }
    return Charsets.decode(bytes.toByteArray(), Charsets.namedOrGuessed(label));
  }
}
