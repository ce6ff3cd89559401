package org.jamespep.matchers.dns;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.Header;

/**
 * One result in an Authentication-Results header (RFC 8601).
 *
 * @param properties such as {@code header.d}; like the word, in lower case
 */
record Reported(AuthMethod method, String word, Map<String, String> properties) {
  private static final String TEMPORARY = "temperror";
  private static final Pattern PAIR =
      Pattern.compile("(?<![^ ])([\\w.-]++)(?: *+/ *+\\d++)? *+= *+([^ ]*+)");

  /** Leaves out other methods, and words that the value never has. */
  static List<Reported> in(Header header) {
    List<Reported> results = new ArrayList<>();
    for (String clause : plain(header.raw().value().toLowerCase(Locale.ROOT)).split(";", -1)) {
      Matcher pair = PAIR.matcher(clause.strip());
      if (pair.lookingAt()) {
        String word = pair.group(2);
        Optional<AuthMethod> method =
            AuthMethod.named(pair.group(1))
                .filter(known -> word.equals(TEMPORARY) || known.words().contains(word));
        Map<String, String> properties = new HashMap<>();
        while (pair.find()) {
          properties.putIfAbsent(pair.group(1), pair.group(2));
        }
        method.ifPresent(known -> results.add(new Reported(known, word, properties)));
      }
    }
    return results;
  }

  /** Comments and quoted text repeat what the sender said, so nothing in them may be syntax. */
  private static String plain(String text) {
    StringBuilder plain = new StringBuilder();
    int depth = 0;
    boolean quoted = false;
    boolean escaped = false;
    for (char c : text.replace('\t', ' ').toCharArray()) {
      if (escaped || c == '\\') {
        escaped = !escaped;
      } else if (c == '"' && depth == 0) {
        quoted = !quoted;
      } else if (quoted) {
        plain.append(c == ' ' || c == ';' ? '?' : c);
      } else if (c == '(' || (c == ')' && depth > 0)) {
        depth += c == '(' ? 1 : -1;
        plain.append(' ');
      } else if (depth == 0) {
        plain.append(c);
      }
    }
    return plain.toString();
  }

  boolean isPass() {
    return word.equals(AuthResult.PASS.word());
  }

  AuthResult result() throws CannotTell {
    return AuthResult.named(word)
        .orElseThrow(() -> new CannotTell("the relay reports " + method.key() + "=" + TEMPORARY));
  }

  /** The domain that it is about, if it says. */
  Optional<String> domain() {
    Stream<String> names =
        switch (method) {
          case SPF -> Stream.of("smtp.mailfrom", "smtp.helo");
          case DKIM -> Stream.of("header.d", "header.i");
          case DMARC -> Stream.of("header.from");
        };
    return names
        .flatMap(name -> DnsNames.domainOf(properties.getOrDefault(name, "")).stream())
        .findFirst();
  }

  /** A relay may check the HELO name as well as the sender. */
  boolean isOfHeloAlone() {
    return method == AuthMethod.SPF
        && properties.containsKey("smtp.helo")
        && !properties.containsKey("smtp.mailfrom");
  }
}
