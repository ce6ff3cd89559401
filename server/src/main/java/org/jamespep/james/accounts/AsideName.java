package org.jamespep.james.accounts;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The address under which an account's files are set aside, such as {@code
 * ann,aside-20260105-100000-000@example.org}. James allows no comma in a user's name.
 */
record AsideName(String address, Instant since) {
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuuMMdd-HHmmss-SSS", Locale.ROOT).withZone(ZoneOffset.UTC);
  private static final Pattern FORM = Pattern.compile("(.+),aside-(\\d{8}-\\d{6}-\\d{3})(@[^@]+)");

  static Optional<AsideName> parse(String name) {
    Matcher parts = FORM.matcher(name);
    try {
      return parts.matches()
          ? Optional.of(
              new AsideName(
                  parts.group(1) + parts.group(3), STAMP.parse(parts.group(2), Instant::from)))
          : Optional.empty();
    } catch (DateTimeException notATime) {
      return Optional.empty();
    }
  }

  String text() {
    int at = address.lastIndexOf('@');
    return address.substring(0, at) + ",aside-" + STAMP.format(since) + address.substring(at);
  }
}
