package org.jamespep.compiler.lint;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jamespep.matchers.field.Fields;
import org.jamespep.matchers.text.TextFile;

/** What is known of a name in a rule before any message arrives. Names are in lower case. */
final class HeaderNames {
  private static final NavigableSet<String> REAL = read();
  private static final Set<String> RECIPIENTS =
      Set.of(
          "to",
          "cc",
          "bcc",
          "destination",
          "envelope-to",
          "x-envelope-to",
          "delivered-to",
          "x-original-to",
          "apparently-to",
          "resent-to",
          "resent-cc");
  private static final Set<String> SENDERS =
      Set.of(
          "from",
          "fromaddress",
          "sender",
          "senderaddress",
          "reply-to",
          "replyaddress",
          "return-path",
          "returnaddress",
          "origin",
          "resent-from",
          "resent-sender");

  private HeaderNames() {}

  private static NavigableSet<String> read() {
    try (InputStream in =
        Objects.requireNonNull(HeaderNames.class.getResourceAsStream("headers.txt"))) {
      return TextFile.lines(in.readAllBytes()).stream()
          .filter(line -> !line.isEmpty() && !line.startsWith("#"))
          .flatMap(line -> Stream.of(line.split(" ", -1)))
          .collect(Collectors.toCollection(TreeSet::new));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static Stream<String> real() {
    return REAL.stream();
  }

  static boolean isReal(String name) {
    return name.startsWith("x-") || REAL.contains(name);
  }

  static boolean startsReal(String prefix) {
    String next = REAL.ceiling(prefix);
    return next != null && next.startsWith(prefix);
  }

  static boolean areRecipients(Fields fields) {
    return fields.names().stream().map(Fields::bare).anyMatch(RECIPIENTS::contains);
  }

  /** Whether each yields addresses, unchanged by any modifier. */
  static boolean areAddresses(Fields fields) {
    return !fields.source().contains(":")
        && !fields.source().contains("#")
        && fields.names().stream().map(Fields::bare).allMatch(HeaderNames::isAddress);
  }

  static boolean areDomains(Fields fields) {
    return fields.source().matches("(?i)senderdomain|fromdomain");
  }

  static boolean isAddress(String name) {
    return RECIPIENTS.contains(name) || SENDERS.contains(name);
  }
}
