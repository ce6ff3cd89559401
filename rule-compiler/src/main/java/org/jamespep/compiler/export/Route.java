package org.jamespep.compiler.export;

import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jamespep.matchers.BadSyntax;

/** Where mail enters the exported processors, and where kept mail goes from them. */
public final class Route {
  private static final Pattern NAME = Pattern.compile("[A-Za-z0-9][\\w.-]*");

  /** James discards mail in the first state, and gives up on it in the second. */
  private static final Set<String> RESERVED = Set.of("ghost", "error");

  private final String entry;
  private final Optional<String> then;

  private Route(String entry, Optional<String> then) {
    this.entry = entry;
    this.then = then;
  }

  /** With no processor to follow, kept mail goes to {@code LocalDelivery}. */
  public static Route of(String entry, Optional<String> then) throws BadSyntax {
    check(entry);
    if (then.isPresent()) {
      check(then.get());
      if (then.get().equals(entry)) {
        throw new BadSyntax("mail would go round in a circle from \"" + entry + "\" to itself");
      }
    }
    return new Route(entry, then);
  }

  private static void check(String name) throws BadSyntax {
    if (!NAME.matcher(name).matches()) {
      throw new BadSyntax(
          "\"" + name + "\" is not a processor's name, which has letters, digits, _, . and -");
    }
    if (RESERVED.contains(name.toLowerCase(Locale.ROOT))) {
      throw new BadSyntax("James keeps the name \"" + name + "\" for mail that is not delivered");
    }
  }

  String entry() {
    return entry;
  }

  Optional<String> then() {
    return then;
  }
}
