package org.jamespep.matchers.message;

import java.util.HashSet;
import java.util.Locale;
import java.util.Set;

/**
 * Gathers a head line by line. Of one that is past the limit it keeps what it can: the start of
 * each long field, and even after that the first of each field that says what the message is.
 */
final class HeadCollector {
  private static final Set<String> ESSENTIAL =
      Set.of(
          "from",
          "to",
          "cc",
          "subject",
          "date",
          "message-id",
          "content-type",
          "content-disposition",
          "content-transfer-encoding");
  private static final int ESSENTIAL_BYTES = 4096;
  private static final int LONGEST_NAME = 100;
  private static final int MOST_NAMES = 1000;

  /** How many fields of the greatest length fit within the limit. */
  private static final int LONG_FIELDS = 16;

  private final long limit;
  private final StringBuilder head = new StringBuilder();
  private final Set<String> essentials = new HashSet<>();
  private final Set<String> shortened = new HashSet<>();
  private boolean over;
  private boolean tooManyNames;
  private String name = "";
  private long room;

  HeadCollector(long limit) {
    this.limit = limit;
  }

  /** How much of a line is worth handing over. */
  static int lineBytes(long limit) {
    return (int) Math.min(limit, 1 << 29) + ESSENTIAL_BYTES + 1;
  }

  /** Takes a line with its end, one char per byte. */
  void add(String line) {
    if (!over && head.length() + line.length() > limit) {
      over = true;
      String earlier = head.toString();
      head.setLength(0);
      for (int start = 0, end; start < earlier.length(); start = end) {
        int feed = earlier.indexOf('\n', start);
        end = feed < 0 ? earlier.length() : feed + 1;
        addSome(earlier.substring(start, end));
      }
    }
    if (over) {
      addSome(line);
    } else {
      head.append(line);
    }
  }

  private void addSome(String line) {
    if (!line.startsWith(" ") && !line.startsWith("\t")) {
      int colon = line.indexOf(':');
      name =
          colon < 0 || colon > LONGEST_NAME
              ? ""
              : line.substring(0, colon).strip().toLowerCase(Locale.ROOT);
      long longest = Math.max(ESSENTIAL_BYTES, limit / LONG_FIELDS);
      room = name.isEmpty() ? 0 : Math.min(longest, limit - head.length());
      if (ESSENTIAL.contains(name) && essentials.add(name)) {
        room = Math.max(room, ESSENTIAL_BYTES);
      }
    }
    if (line.length() <= room) {
      head.append(line);
      room -= line.length();
      return;
    }
    if (room > name.length() + 1) {
      head.append(line, 0, (int) room).append("\r\n");
    }
    room = 0;
    if (shortened.size() < MOST_NAMES || ESSENTIAL.contains(name)) {
      shortened.add(name);
    } else {
      tooManyNames = true;
    }
  }

  String text() {
    return head.toString();
  }

  int length() {
    return head.length();
  }

  boolean isOver() {
    return over;
  }

  /** Whether every field of this lower-case name has been kept whole. */
  boolean hasAll(String key) {
    return !over
        || (!shortened.contains(key)
            && key.length() <= LONGEST_NAME
            && (!tooManyNames || ESSENTIAL.contains(key)));
  }
}
