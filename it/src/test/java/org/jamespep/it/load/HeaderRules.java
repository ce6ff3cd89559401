package org.jamespep.it.load;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Rules of every common kind, none of which matches a {@link Letter#varied} letter. */
final class HeaderRules {
  private static final List<String> FORMS =
      List.of(
          "folder if subject contains \"invoice ~\" to Bills",
          "folder if from is \"friend~@example.com\" to Friends",
          "delete if from matches \"*@offers~.example.com\"",
          "folder if list-id contains \"club~.example.com\" to Lists",
          "folder if subject regex \"ticket-~-[0-9]+ (opened|closed)\" to Tickets",
          "folder if to contains \"alias~@\" to Aliases",
          "delete if subject begins \"[promo ~]\"",
          "delete if x-mailer contains \"bulk sender ~\"",
          "folder if from contains \"@shop~.\" to Shops",
          "delete if subject matches \"*win * prize ~*\"");

  private HeaderRules() {}

  /** No two owners have the same rules. */
  static String of(int owner, int count) {
    return IntStream.range(0, count)
        .mapToObj(i -> FORMS.get(i % FORMS.size()).replace("~", owner + "x" + i) + "\n")
        .collect(Collectors.joining());
  }
}
