package org.jamespep.matchers.text;

import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jamespep.Internal;

/** Sees through the tags by which one person's envelope address differs from mail to mail. */
@Internal
public final class SenderTags {
  /** BATV as in its draft, in Microsoft's and Barracuda's forms, and with the tag last. */
  private static final List<Pattern> BATV =
      Stream.of(
              "prvs=[0-9][0-9a-z]*+=(.+)",
              "prvs=(.+)[=/][0-9][0-9a-f]{5,}+",
              "(?:ms)?prvs1?=[^=]++=(.+)",
              "btv1==[^=]++==(.+)")
          .map(Pattern::compile)
          .toList();

  /** Each form of SRS ends in a hash, a day, and the sender's domain and local part. */
  private static final Pattern SRS =
      Pattern.compile(
          "(?:srs0[=+-]|srs1[=+-][^=]++=[^=]++=[=+-]|[^=+]++\\+srs=)[^=]++=[^=]++=([^=]++)=(.+)");

  private static final int MAX_TAGS = 4;

  private SenderTags() {}

  /** In lower case. It is for comparing: mail goes to the address as it was given. */
  public static String without(String address) {
    return untagged(address, SenderTags::withoutOne);
  }

  /** As {@link #without}, but the domain never changes. */
  public static String withoutBatv(String address) {
    return untagged(address, SenderTags::withoutOneBatv);
  }

  private static String untagged(String address, UnaryOperator<String> step) {
    String plain = address.toLowerCase(Locale.ROOT);
    for (int i = 0; i < MAX_TAGS && plain.contains("=") && plain.contains("@"); i++) {
      plain = step.apply(plain);
    }
    return plain;
  }

  public static boolean areSame(String one, String other) {
    return without(one).equals(without(other));
  }

  private static String withoutOne(String address) {
    Matcher srs = SRS.matcher(address.substring(0, address.lastIndexOf('@')));
    return srs.matches() ? srs.group(2) + "@" + srs.group(1) : withoutOneBatv(address);
  }

  private static String withoutOneBatv(String address) {
    int at = address.lastIndexOf('@');
    String local = address.substring(0, at);
    return BATV.stream()
        .map(form -> form.matcher(local))
        .filter(Matcher::matches)
        .findFirst()
        .map(batv -> batv.group(1) + address.substring(at))
        .orElse(address);
  }
}
