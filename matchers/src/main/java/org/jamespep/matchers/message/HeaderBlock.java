package org.jamespep.matchers.message;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The fields of a message or a part. Lines that are not fields are passed over. */
final class HeaderBlock {
  /** Past this many different names, one index of them all is cheaper than a search for each. */
  private static final int SEARCHES = 24;

  private final String head;
  private final List<Header> all;
  private final int fieldsEnd;
  private final Map<String, List<Header>> byKey = new HashMap<>();
  private boolean indexed;

  /** Takes one char per byte. */
  HeaderBlock(String head) {
    List<Header> fields = new ArrayList<>(32);
    int lastEnd = 0;
    int start = 0;
    while (start < head.length()) {
      int end = endOfField(head, start);
      int nameEnd = endOfName(head, start, end);
      if (nameEnd > start) {
        fields.add(new Header(head, start, nameEnd, end));
        lastEnd = end;
      }
      start = end;
    }
    this.head = head;
    this.all = Collections.unmodifiableList(fields);
    this.fieldsEnd = lastEnd;
  }

  private static int endOfField(String head, int start) {
    int end = start;
    do {
      end = head.indexOf('\n', end) + 1;
    } while (end > 0 && end < head.length() && isSpace(head.charAt(end)));
    return end == 0 ? head.length() : end;
  }

  /** Gives {@code start} if the line has no name and colon. */
  private static int endOfName(String head, int start, int end) {
    int nameEnd = start;
    for (char c; nameEnd < end && (c = head.charAt(nameEnd)) > ' ' && c < 0x7F && c != ':'; ) {
      nameEnd++;
    }
    int colon = nameEnd;
    while (colon < end && isSpace(head.charAt(colon))) {
      colon++;
    }
    return colon < end && head.charAt(colon) == ':' ? nameEnd : start;
  }

  private static boolean isSpace(char c) {
    return c == ' ' || c == '\t';
  }

  List<Header> all() {
    return all;
  }

  List<Header> named(String key) {
    List<Header> found = byKey.get(key);
    if (found != null || indexed) {
      return found == null ? List.of() : found;
    }
    if (byKey.size() == SEARCHES) {
      index();
      return named(key);
    }
    List<Header> matches = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      if (all.get(i).isNamed(key)) {
        matches.add(all.get(i));
      }
    }
    found = List.copyOf(matches);
    byKey.put(key, found);
    return found;
  }

  private void index() {
    Map<String, List<Header>> groups = new HashMap<>();
    for (Header header : all) {
      groups.computeIfAbsent(header.key(), key -> new ArrayList<>()).add(header);
    }
    groups.forEach((key, headers) -> byKey.putIfAbsent(key, List.copyOf(headers)));
    indexed = true;
  }

  /** The first field of this name, read as a MIME value; an empty one if there is none. */
  MimeField mime(String key) {
    List<Header> found = named(key);
    return new MimeField(found.isEmpty() ? "" : found.get(0).unfolded());
  }

  /** The lines after the last field. They start the body when its blank line was left out. */
  String strayText() {
    return head.substring(fieldsEnd);
  }
}
