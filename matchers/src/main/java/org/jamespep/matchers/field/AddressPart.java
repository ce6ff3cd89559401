package org.jamespep.matchers.field;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jamespep.matchers.message.Addresses;
import org.jamespep.matchers.text.Text;

/** The modifiers that yield each address of a value, or a part of each, as in {@code domain:to}. */
enum AddressPart {
  ADDRESS,
  LOCALPART,
  DOMAIN,
  USER,
  DETAIL;

  private static final int NANOS_PER_CHAR = 20;
  private static final Pattern NEEDS_NO_QUOTES =
      Pattern.compile("(?!\\.|.*\\.\\.)[\\w!#$%&'*+/=?^`{|}~.-]++(?<!\\.)");
  private static final Pattern QUOTING = Pattern.compile("(?s)\\\\(.)|\"");

  Field of(Field field) {
    return (scope, form) -> {
      List<Text> parts = new ArrayList<>();
      // Undecoded, so that a name cannot pose as an address.
      for (Text value : field.values(scope, Form.RAW)) {
        scope.budget().charge((long) value.value().length() * NANOS_PER_CHAR);
        List<String> addresses = Addresses.in(value.value());
        addresses.forEach(address -> partOf(address).map(Text::of).ifPresent(parts::add));
        if (addresses.isEmpty() && (this == ADDRESS || value.value().isEmpty())) {
          parts.add(Text.of(value.value()));
        }
      }
      return parts;
    };
  }

  private Optional<String> partOf(String address) {
    int at = address.lastIndexOf('@');
    String local = QUOTING.matcher(address.substring(0, at)).replaceAll("$1");
    int plus = local.indexOf('+');
    return switch (this) {
      case ADDRESS ->
          Optional.of(
              NEEDS_NO_QUOTES.matcher(local).matches() ? local + address.substring(at) : address);
      case LOCALPART -> Optional.of(local);
      case DOMAIN -> Optional.of(address.substring(at + 1));
      case USER -> Optional.of(plus < 0 ? local : local.substring(0, plus));
      case DETAIL -> plus < 0 ? Optional.empty() : Optional.of(local.substring(plus + 1));
    };
  }
}
