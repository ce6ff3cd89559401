package org.jamespep.mailets.lists;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jamespep.Internal;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.forward.HeaderChanges;
import org.jamespep.matchers.scope.Slot;

/** The headers that {@code listheader} has set for the next {@code post} or {@code distribute}. */
public final class ListHeaders {
  private static final Slot<List<Line>> LINES =
      Slot.of("listheaders", List.of(), ListHeaders::parse, ListHeaders::format);

  private record Line(String name, String value) {}

  private ListHeaders() {}

  /** The value must be on one line. */
  public static void set(Delivery delivery, String name, String value) {
    List<Line> lines = new ArrayList<>(delivery.memory().get(LINES));
    lines.add(new Line(name, value));
    delivery.memory().set(LINES, List.copyOf(lines));
  }

  /**
   * Keeps vacation programs from answering, unless the rules have set a Precedence of their own.
   */
  @Internal
  public static void markAsPost(Delivery delivery) {
    if (valueOf(delivery, "precedence").isEmpty()) {
      set(delivery, "Precedence", "list");
    }
  }

  /** Whether they make the message a list's, by giving it a List-Id. */
  @Internal
  public static boolean nameAList(Delivery delivery) {
    return valueOf(delivery, "list-id").isPresent();
  }

  static boolean areSet(Delivery delivery) {
    return !delivery.memory().get(LINES).isEmpty();
  }

  /** Whether {@link #take} would add, replace or remove a header. Its name is in lower case. */
  static boolean change(Delivery delivery, String name) {
    return valueOf(delivery, name).isPresent() || (nameAList(delivery) && name.startsWith("list-"));
  }

  static Optional<String> valueOf(Delivery delivery, String name) {
    return delivery.memory().get(LINES).stream()
        .filter(line -> line.name().equalsIgnoreCase(name))
        .map(Line::value)
        .reduce((earlier, later) -> later);
  }

  /** Uses them up, so that one list's headers never reach another's members. */
  public static HeaderChanges take(Delivery delivery) {
    Map<String, Line> last = new LinkedHashMap<>();
    for (Line line : delivery.memory().get(LINES)) {
      last.put(line.name().toLowerCase(Locale.ROOT), line);
    }
    delivery.memory().set(LINES, List.of());
    HeaderChanges changes = new HeaderChanges();
    last.values().forEach(line -> changes.replace(line.name(), line.value()));
    // Another list's headers would send a member's request to the wrong place.
    return last.containsKey("list-id") ? changes.remove(name -> name.startsWith("list-")) : changes;
  }

  private static List<Line> parse(String text) {
    return text.lines()
        .map(line -> line.split(":", 2))
        .map(pair -> new Line(pair[0], pair[1]))
        .toList();
  }

  private static String format(List<Line> lines) {
    return lines.stream()
        .map(line -> line.name() + ":" + line.value() + "\n")
        .collect(Collectors.joining());
  }
}
