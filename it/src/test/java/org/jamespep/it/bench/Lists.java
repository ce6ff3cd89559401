package org.jamespep.it.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.jamespep.matchers.list.ListKind;

/** The entries of a list file, the rule that reads it, and a header that its last entry matches. */
record Lists(ListKind kind, List<String> entries, String hit) {
  static Lists of(String shape, int count) {
    Random random = new Random(2);
    List<String> entries = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      String word = Rule.word(random);
      entries.add(
          switch (shape) {
            case "literal" -> word + "@spam.example";
            case "wildcard" -> "*@" + word + ".example";
            case "infix" -> "*" + word + "*";
            case "network" ->
                "%d.%d.%d.0/24"
                    .formatted(1 + random.nextInt(190), random.nextInt(256), random.nextInt(256));
            default -> throw new IllegalArgumentException(shape);
          });
    }
    ListKind kind =
        switch (shape) {
          case "literal" -> ListKind.LITERAL;
          case "network" -> ListKind.IPLIST;
          default -> ListKind.WILDCARD;
        };
    return new Lists(kind, entries, entries.get(count - 1).replace("*", "a").replace("0/24", "9"));
  }

  Rule rule() {
    String header = kind == ListKind.IPLIST ? "X-Client" : "From";
    String test = " is in " + kind.name().toLowerCase(Locale.ROOT) + " \"list\"";
    return new Rule("delete if " + header + test, "", header + ": " + hit);
  }
}
