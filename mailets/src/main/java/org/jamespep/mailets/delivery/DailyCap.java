package org.jamespep.mailets.delivery;

import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.StateFile;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.StateFormat;

/**
 * Counts what an account has sent today (in UTC) against a limit. The count is a file of one line:
 * the format's version, the day and the number.
 */
public record DailyCap(Limit limit, String things) {

  /** For deciding: refuses if the day's share is used up. */
  public void check(Delivery delivery) throws Refusal, IOException {
    if (used(delivery) >= delivery.scope().limits().get(limit)) {
      throw new Refusal(reached(delivery));
    }
  }

  /** For committing: uses one up, or fails if other deliveries have taken the last. */
  public void take(Delivery delivery) throws IOException {
    delivery
        .files()
        .exclusively(
            () -> {
              long used = used(delivery);
              if (used >= delivery.scope().limits().get(limit)) {
                throw new IOException(reached(delivery));
              }
              file(delivery).replace(today(delivery) + (used + 1));
              return used;
            });
  }

  private long used(Delivery delivery) throws IOException {
    try {
      String line = file(delivery).read().orElse("");
      String today = today(delivery);
      return line.startsWith(today) ? Long.parseLong(line.substring(today.length())) : 0;
    } catch (StateFormat.Damaged | NumberFormatException e) {
      return 0;
    }
  }

  private static String today(Delivery delivery) {
    return LocalDate.ofInstant(delivery.scope().arrival().time(), ZoneOffset.UTC) + " ";
  }

  private StateFile<String> file(Delivery delivery) {
    return new StateFile<>(
        delivery.files(), AccountFiles.STATE + "caps/" + limit.key(), StateFormat.ONE_LINE);
  }

  private String reached(Delivery delivery) {
    return "the account has sent all the "
        + things
        + " that it may today: "
        + delivery.scope().limits().describe(limit);
  }
}
