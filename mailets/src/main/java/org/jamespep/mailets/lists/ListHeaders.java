package org.jamespep.mailets.lists;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.forward.HeaderChanges;

/** The headers that {@code listheader} has set for the next {@code post} or {@code distribute}. */
public final class ListHeaders {
  private static final String NOTE = "listheaders";

  private ListHeaders() {}

  /** The value must be on one line. */
  public static void set(Delivery delivery, String name, String value) {
    delivery.memory().setNote(NOTE, noted(delivery) + name + ":" + value + "\n");
  }

  /** Uses them up, so that one list's headers never reach another's members. */
  public static HeaderChanges take(Delivery delivery) {
    Map<String, String[]> last = new LinkedHashMap<>();
    for (String line : noted(delivery).lines().toList()) {
      String[] header = line.split(":", 2);
      last.put(header[0].toLowerCase(Locale.ROOT), header);
    }
    delivery.memory().setNote(NOTE, "");
    HeaderChanges changes = new HeaderChanges();
    last.values().forEach(header -> changes.replace(header[0], header[1]));
    // Another list's headers would send a member's request to the wrong place.
    return last.containsKey("list-id") ? changes.remove(name -> name.startsWith("list-")) : changes;
  }

  private static String noted(Delivery delivery) {
    return delivery.memory().note(NOTE).orElse("");
  }
}
