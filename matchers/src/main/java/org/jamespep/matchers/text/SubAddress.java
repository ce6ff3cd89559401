package org.jamespep.matchers.text;

import java.util.Optional;
import org.jamespep.Internal;

/** An address such as {@code ann+shop@example.org}, split at its first plus as James 3.9 does. */
@Internal
public record SubAddress(String base, String detail) {
  public static Optional<SubAddress> of(String address) {
    int plus = address.indexOf('+');
    int at = address.lastIndexOf('@');
    return plus > 0 && plus < at && !address.startsWith("\"")
        ? Optional.of(
            new SubAddress(
                address.substring(0, plus) + address.substring(at),
                address.substring(plus + 1, at)))
        : Optional.empty();
  }

  /** The address without any detail. */
  public static String baseOf(String address) {
    return of(address).map(SubAddress::base).orElse(address);
  }
}
