package org.jamespep.james.gateway;

import java.util.Map;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jamespep.mailets.dispatch.Device;
import org.jamespep.matchers.BadSyntax;

/** The numbers that a carrier or a city takes. */
record NumberFormat(Pattern pattern, String description) {
  private static final NumberFormat LOCAL = new NumberFormat(Pattern.compile("\\d{7}"), "7 digits");
  private static final NumberFormat WITH_AREA =
      new NumberFormat(Pattern.compile("\\d{10}"), "10 digits, with the area code");
  private static final NumberFormat BCTEL =
      new NumberFormat(
          Pattern.compile("[02]\\d{7}"), "0 (for area 604) or 2 (for area 250), then 7 digits");

  /** The names that the language itself knows. */
  static Map<String, NumberFormat> builtIn(Device device) {
    return device == Device.FAX
        ? Map.of("victoria", LOCAL, "duncan", LOCAL, "nanaimo", LOCAL)
        : Map.of(
            "radioworks", LOCAL,
            "cantel", LOCAL,
            "pagenet", LOCAL,
            "dialdirect", LOCAL,
            "bctel", BCTEL,
            "cantelpcs", WITH_AREA,
            "microcell", WITH_AREA,
            "clearnetmike", WITH_AREA);
  }

  static NumberFormat parse(String regex) throws BadSyntax {
    try {
      return new NumberFormat(Pattern.compile(regex), "a number that matches " + regex);
    } catch (PatternSyntaxException e) {
      throw new BadSyntax("not a regular expression: " + e.getDescription());
    }
  }
}
