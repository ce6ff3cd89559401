package org.jamespep.matchers.message;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.matchers.CannotTell;

/** The headers that one recipient's rules have set or removed. Immutable. */
@Internal
public final class HeaderEdits {
  public static final HeaderEdits NONE = new HeaderEdits(Map.of());

  private static final Pattern BETWEEN_FIELDS = Pattern.compile("(?<=\n)(?![ \t])");

  /** By lower-case name. All the headers of a name, so none for one that is removed. */
  private final Map<String, List<Header>> edits;

  private HeaderEdits(Map<String, List<Header>> edits) {
    this.edits = edits;
  }

  /** Reads what {@link #toString} wrote. */
  public static HeaderEdits parse(String text) {
    Map<String, List<Header>> edits = new LinkedHashMap<>();
    for (String line : BETWEEN_FIELDS.split(text, -1)) {
      if (!line.isEmpty()) {
        Optional<Header> header = headerIn(line);
        edits
            .computeIfAbsent(
                header.map(Header::key).orElse(line.strip()), name -> new ArrayList<>())
            .addAll(header.stream().toList());
      }
    }
    return new HeaderEdits(edits);
  }

  /** One header in place of all of its name. The value is already encoded and folded. */
  public static HeaderEdits setting(String name, String value) {
    return parse(name + ": " + value + "\r\n");
  }

  public static HeaderEdits removing(String name) {
    return parse(name.toLowerCase(Locale.ROOT) + "\r\n");
  }

  /** These headers, which are of this name, in place of all that it has. */
  public static HeaderEdits leaving(String lowerCaseName, List<Header> headers) {
    return new HeaderEdits(Map.of(lowerCaseName, List.copyOf(headers)));
  }

  /** Where both edit a name, the later has its way. */
  public HeaderEdits then(HeaderEdits later) {
    Map<String, List<Header>> both = new LinkedHashMap<>(edits);
    both.putAll(later.edits);
    return new HeaderEdits(both);
  }

  public boolean isEmpty() {
    return edits.isEmpty();
  }

  /** In lower case. */
  public Set<String> names() {
    return Collections.unmodifiableSet(edits.keySet());
  }

  /** The headers that are set. */
  public List<Header> written() {
    return edits.values().stream().flatMap(List::stream).toList();
  }

  /** The message's headers of this name once it is edited. */
  public List<Header> headersOf(MessageView message, String lowerCaseName) throws CannotTell {
    List<Header> edit = edits.get(lowerCaseName);
    return edit == null ? message.headers(lowerCaseName) : List.copyOf(edit);
  }

  /** All of the message's headers once it is edited, with those that are set first. */
  public List<Header> headersOf(MessageView message) throws CannotTell {
    return isEmpty()
        ? message.headers()
        : Stream.concat(
                written().stream(),
                message.headers().stream().filter(header -> !edits.containsKey(header.key())))
            .toList();
  }

  /**
   * Edits a head that has one char for each byte. A header that is set takes the place of the first
   * of its name, or else goes in front.
   */
  public String applyTo(String head) {
    if (isEmpty()) {
      return head;
    }
    Map<String, List<Header>> unplaced = new LinkedHashMap<>(edits);
    StringBuilder edited = new StringBuilder(head.length());
    for (String field : BETWEEN_FIELDS.split(head, -1)) {
      String key = headerIn(field).map(Header::key).orElse("");
      if (!edits.containsKey(key)) {
        edited.append(field);
      } else if (unplaced.containsKey(key)) {
        edited.append(fields(unplaced.remove(key)));
      }
    }
    return fields(new HeaderEdits(unplaced).written()) + edited;
  }

  /** The last header of a message that has no body may lack its line break. */
  private static String fields(List<Header> headers) {
    return headers.stream()
        .map(Header::field)
        .map(field -> field.endsWith("\n") ? field : field + "\r\n")
        .collect(Collectors.joining());
  }

  private static Optional<Header> headerIn(String field) {
    return new HeaderBlock(field).all().stream().findFirst();
  }

  /** The stored form: each header that is set, and a line with the name of each that is removed. */
  @Override
  public String toString() {
    return edits.entrySet().stream()
        .map(edit -> edit.getValue().isEmpty() ? edit.getKey() + "\r\n" : fields(edit.getValue()))
        .collect(Collectors.joining());
  }
}
