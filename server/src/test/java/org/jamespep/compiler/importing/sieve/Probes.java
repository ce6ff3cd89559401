package org.jamespep.compiler.importing.sieve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import org.jamespep.compiler.importing.model.Unreadable;
import org.jamespep.james.scenario.Scenario;

/**
 * Makes messages to hit the tests of any script, to miss them narrowly, and to meet several at
 * once.
 */
final class Probes {
  private static final Set<String> ADDRESS_HEADERS =
      Set.of("from", "to", "cc", "bcc", "sender", "reply-to", "resent-from", "resent-to");

  /** A value for a header, or for {@code :body}, {@code :from} or {@code :to}. */
  private record Hit(String place, String value) {}

  private final Random random = new Random(1);
  private final List<List<Hit>> byTest = new ArrayList<>();

  private Probes() {}

  static List<Letter> of(String script, int most) throws Unreadable {
    Probes probes = new Probes();
    ScriptParser.parse("script", script).stream()
        .flatMap(Call::commands)
        .flatMap(command -> command.tests().stream())
        .forEach(probes::collect);
    return probes.letters(most);
  }

  private void collect(Call test) {
    test.tests().forEach(this::collect);
    List<List<String>> lists =
        test.arguments().stream()
            .filter(Call.Strings.class::isInstance)
            .map(each -> ((Call.Strings) each).values())
            .toList();
    List<String> last = lists.isEmpty() ? List.of() : lists.get(lists.size() - 1);
    List<Hit> hits = new ArrayList<>();
    switch (test.name()) {
      case "exists" -> last.forEach(name -> hits.add(new Hit(name, "x@y.example")));
      case "body" -> last.forEach(key -> hits.add(new Hit(":body", fitting(key, test))));
      case "size" ->
          test.arguments().stream()
              .filter(Call.Amount.class::isInstance)
              .forEach(
                  limit ->
                      hits.add(
                          new Hit(
                              ":body",
                              ("x".repeat(69) + "\n")
                                  .repeat(
                                      (int) Math.min(((Call.Amount) limit).value(), 6 << 20) / 70
                                          + 1))));
      case "header", "address", "envelope" -> {
        for (String name : lists.size() < 2 ? List.<String>of() : lists.get(lists.size() - 2)) {
          last.forEach(
              key ->
                  hits.add(
                      new Hit(
                          test.name().equals("envelope") ? ":" + name : name,
                          asAddress(fitting(key, test), test))));
        }
      }
      default -> {}
    }
    if (!hits.isEmpty()) {
      byTest.add(hits);
    }
  }

  private static String fitting(String key, Call test) {
    if (test.arguments().contains(new Call.Tag("regex"))) {
      return key.replaceAll("\\.[*+]", " x ")
          .replaceAll("\\|[^)]*", "")
          .replaceAll("(?<!\\\\)[$^()?*+]|\\\\", "");
    }
    return test.arguments().contains(new Call.Tag("matches"))
        ? key.replaceAll("(?<!\\\\)[*?]", "x").replace("\\", "")
        : key;
  }

  private static String asAddress(String text, Call test) {
    if (test.name().equals("header")) {
      return text;
    }
    if (test.arguments().contains(new Call.Tag("detail"))) {
      return "alice+" + text + "@example.test";
    }
    if (test.arguments().contains(new Call.Tag("domain")) || text.startsWith("@")) {
      return "x@" + text.replace("@", "");
    }
    return text.contains("@") ? text.replaceFirst("@$", "@y.example") : text + "@y.example";
  }

  private List<Letter> letters(int most) {
    Set<Letter> letters = new LinkedHashSet<>(List.of(letter(List.of())));
    for (int i = 0; !byTest.isEmpty() && i < 4 * most && letters.size() < most; i++) {
      List<Hit> hits = new ArrayList<>();
      // Neighbours are often the terms of one condition.
      for (int j = 0; j < (i < byTest.size() ? 1 : 1 + random.nextInt(4)); j++) {
        List<Hit> own =
            byTest.get(
                (random.nextInt(4) == 0 && j > 0 ? random.nextInt(byTest.size()) : i + j)
                    % byTest.size());
        Hit hit = own.get(random.nextInt(own.size()));
        hits.add(i < byTest.size() || random.nextBoolean() ? hit : varied(hit));
      }
      letters.add(letter(hits));
    }
    return List.copyOf(letters);
  }

  private Hit varied(Hit hit) {
    String value = hit.value();
    boolean isAddress =
        ADDRESS_HEADERS.contains(hit.place().toLowerCase(Locale.ROOT))
            && value.matches("[\\w.+-]+@[\\w.-]+");
    return new Hit(
        hit.place(),
        switch (random.nextInt(4)) {
          case 0 -> value.toUpperCase(Locale.ROOT);
          case 1 -> "x" + value;
          case 2 -> isAddress ? "Some One <" + value + ">" : value + "1";
          default ->
              isAddress ? "\"" + value + "\" <other@z.example>" : value.toLowerCase(Locale.ROOT);
        });
  }

  private static Letter letter(List<Hit> hits) {
    Map<String, String> others =
        new HashMap<>(Map.of(":from", Scenario.SENDER, ":to", Scenario.ALICE, ":body", "Hello."));
    Map<String, String> usual =
        new TreeMap<>(
            Map.of(
                "from",
                Scenario.SENDER,
                "subject",
                "Hello",
                "to",
                Scenario.ALICE,
                "date",
                "Wed, 6 Mar 2024 09:30:00 +0100",
                "message-id",
                "<1@sender.example>"));
    StringBuilder head = new StringBuilder();
    for (Hit hit : hits) {
      String place = hit.place().toLowerCase(Locale.ROOT);
      if (place.equals(":body")
          || (others.containsKey(place)
              && hit.value().length() < 200
              && hit.value().matches("[\\w+-]+(\\.[\\w+-]+)*@[\\w-]+(\\.[\\w-]+)*"))) {
        others.put(place, hit.value());
      } else if (place.matches("[\\w-]+") && !hit.value().contains("\n")) {
        usual.remove(place);
        head.append(hit.place()).append(": ").append(hit.value()).append('\n');
      }
    }
    usual.forEach((name, value) -> head.append(name).append(": ").append(value).append('\n'));
    return new Letter(
        others.get(":from"), others.get(":to"), head + "\n" + others.get(":body") + "\n");
  }
}
