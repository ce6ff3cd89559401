package org.jamespep.matchers.message;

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

  /** By lower-case name. A header that is removed has no value. */
  private final Map<String, Optional<Header>> edits;

  private HeaderEdits(Map<String, Optional<Header>> edits) {
    this.edits = edits;
  }

  /** Reads what {@link #toString} wrote. */
  public static HeaderEdits parse(String text) {
    Map<String, Optional<Header>> edits = new LinkedHashMap<>();
    for (String line : BETWEEN_FIELDS.split(text, -1)) {
      if (!line.isEmpty()) {
        Optional<Header> header = headerIn(line);
        edits.put(header.map(Header::key).orElse(line.strip()), header);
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

  /** Where both edit a name, the later has its way. */
  public HeaderEdits then(HeaderEdits later) {
    Map<String, Optional<Header>> both = new LinkedHashMap<>(edits);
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
    return edits.values().stream().flatMap(Optional::stream).toList();
  }

  /** The message's headers of this name once it is edited. */
  public List<Header> headersOf(MessageView message, String lowerCaseName) throws CannotTell {
    Optional<Header> edit = edits.get(lowerCaseName);
    return edit == null ? message.headers(lowerCaseName) : edit.stream().toList();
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
    Map<String, Optional<Header>> unplaced = new LinkedHashMap<>(edits);
    StringBuilder edited = new StringBuilder(head.length());
    for (String field : BETWEEN_FIELDS.split(head, -1)) {
      String key = headerIn(field).map(Header::key).orElse("");
      if (!edits.containsKey(key)) {
        edited.append(field);
      } else if (unplaced.containsKey(key)) {
        unplaced.remove(key).ifPresent(header -> edited.append(header.field()));
      }
    }
    return new HeaderEdits(unplaced)
            .written().stream().map(Header::field).collect(Collectors.joining())
        + edited;
  }

  private static Optional<Header> headerIn(String field) {
    return new HeaderBlock(field).all().stream().findFirst();
  }

  /** The stored form: each header that is set, and a line with the name of each that is removed. */
  @Override
  public String toString() {
    return edits.entrySet().stream()
        .map(edit -> edit.getValue().map(Header::field).orElse(edit.getKey() + "\r\n"))
        .collect(Collectors.joining());
  }
}
