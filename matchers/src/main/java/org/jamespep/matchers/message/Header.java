package org.jamespep.matchers.message;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.matchers.text.Text;
import org.jspecify.annotations.Nullable;

/** One header field. Each form of its value is worked out on first use. */
public final class Header {
  private static final Set<String> ADDRESS_HEADERS =
      Stream.of("from", "to", "cc", "bcc", "reply-to", "sender", "return-path")
          .flatMap(key -> Stream.of(key, "resent-" + key, "apparently-" + key))
          .collect(Collectors.toUnmodifiableSet());

  private final String head;
  private final int start;
  private final int nameEnd;
  private final int end;
  private @Nullable String key;
  private @Nullable Text raw;
  private @Nullable Text text;
  private @Nullable List<Text> addresses;
  private @Nullable List<Text> testedValues;

  Header(String head, int start, int nameEnd, int end) {
    this.head = head;
    this.start = start;
    this.nameEnd = nameEnd;
    this.end = end;
  }

  /** As written. */
  public String name() {
    return head.substring(start, nameEnd);
  }

  /** The name in lower case. */
  public String key() {
    if (key == null) {
      key = name().toLowerCase(Locale.ROOT);
    }
    return key;
  }

  /** Trimmed, with one space for each fold, and with encoded words left alone. */
  public Text raw() {
    if (raw == null) {
      raw = Text.of(Charsets.guess(unfolded()).trim());
    }
    return raw;
  }

  /** As the reader sees it. An encoded word can put any character here, even a line break. */
  public Text text() {
    if (text == null) {
      String written = raw().value();
      boolean plain = !written.contains("=?") && written.indexOf(Charsets.ESCAPE) < 0;
      String decoded = plain ? written : EncodedWords.decodeBytes(unfolded());
      text = decoded.equals(written) ? raw() : Text.of(decoded.trim());
    }
    return text;
  }

  /** The bare addresses, found before decoding so that an encoded name cannot forge one. */
  public List<Text> addresses() {
    if (addresses == null) {
      List<Text> found = new ArrayList<>();
      for (String address : Addresses.in(Charsets.unlabelled(unfolded()))) {
        found.add(Text.of(address));
      }
      addresses = List.copyOf(found);
    }
    return addresses;
  }

  /** The text, and then each address if this is an address header. */
  public List<Text> testedValues() {
    if (testedValues == null) {
      List<Text> values = new ArrayList<>();
      values.add(text());
      if (ADDRESS_HEADERS.contains(key())) {
        values.addAll(addresses());
      }
      testedValues = List.copyOf(values);
    }
    return testedValues;
  }

  /** All of it as it is written, with one char per byte. */
  @Internal
  public String field() {
    return head.substring(start, end);
  }

  /** Whether its value is a list of mailboxes. */
  @Internal
  public static boolean holdsAddresses(String name) {
    return ADDRESS_HEADERS.contains(name.toLowerCase(Locale.ROOT));
  }

  /** One char per byte. */
  String unfolded() {
    String value = trimmed(head.substring(head.indexOf(':', nameEnd) + 1, end));
    if (value.indexOf('\n') < 0) {
      return value;
    }
    StringJoiner joined = new StringJoiner(" ");
    for (String line : value.split("\n", -1)) {
      if (!line.isBlank()) {
        joined.add(trimmed(line));
      }
    }
    return joined.toString();
  }

  /** {@link String#trim} would also take the escape that ISO-2022-JP starts with. */
  private static String trimmed(String line) {
    return line.indexOf(Charsets.ESCAPE) < 0 ? line.trim() : line.strip();
  }

  boolean isNamed(String lowerCaseName) {
    return nameEnd - start == lowerCaseName.length()
        && head.regionMatches(true, start, lowerCaseName, 0, nameEnd - start);
  }

  @Override
  public String toString() {
    return name() + ": " + raw();
  }
}
