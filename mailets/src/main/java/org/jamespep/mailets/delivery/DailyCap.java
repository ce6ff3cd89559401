package org.jamespep.mailets.delivery;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.site.Limit;

/**
 * Counts what an account has sent today (in UTC) against a limit. The count is a file of one line:
 * the format's version, the day and the number.
 */
public record DailyCap(Limit limit, String things) {
  private static final String VERSION = "1";

  /** For deciding: refuses if the day's share is used up. */
  public void check(Delivery delivery) throws Refusal, IOException {
    if (used(delivery) >= delivery.scope().limits().get(limit)) {
      throw new Refusal(reached(delivery));
    }
  }

  /** For committing: uses one up, or fails if other deliveries have taken the last. */
  public void take(Delivery delivery) throws IOException {
    AccountFiles files = delivery.files();
    files.exclusively(
        () -> {
          long used = used(delivery);
          if (used >= delivery.scope().limits().get(limit)) {
            throw new IOException(reached(delivery));
          }
          files.replace(
              file(), Content.of((today(delivery) + (used + 1) + "\n").getBytes(US_ASCII)));
          return used;
        });
  }

  private long used(Delivery delivery) throws IOException {
    try (InputStream in = delivery.files().open(file())) {
      String line = new String(in.readNBytes(64), US_ASCII).strip();
      String today = today(delivery);
      return line.startsWith(today) ? Long.parseLong(line.substring(today.length())) : 0;
    } catch (NoSuchFileException | NumberFormatException e) {
      return 0;
    }
  }

  private static String today(Delivery delivery) {
    return VERSION
        + " "
        + LocalDate.ofInstant(delivery.scope().arrival().time(), ZoneOffset.UTC)
        + " ";
  }

  private String file() {
    return AccountFiles.STATE + "caps/" + limit.key();
  }

  private String reached(Delivery delivery) {
    return "the account has sent all the "
        + things
        + " that it may today: "
        + delivery.scope().limits().describe(limit);
  }
}
