package org.jamespep.james.signals;

import java.io.IOException;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.matchers.scan.Scanners;

/** Reads the line that dccproc prints: {@code X-DCC-brand-Metrics: host 1; Body=2 Fuz1=many}. */
final class DccHeader {
  private static final long MANY = 999_999_999;
  private static final Pattern HEADER =
      Pattern.compile("(?i)X-DCC-[^\\s:]*Metrics:[^;\\n]*;([^\\n]*)");
  private static final Pattern COUNT =
      Pattern.compile("(?<!\\S)(body|fuz1|fuz2)=(\\d{1,9}|many|ok2?)(?!\\S)");

  private DccHeader() {}

  static Scanners.Counts counts(String output) throws IOException {
    Matcher header = HEADER.matcher(output.strip().replaceAll("\\r?\\n[ \\t]", " "));
    if (!header.lookingAt()) {
      throw new IOException("it printed no X-DCC header", new IOException(output));
    }
    Map<String, Long> counts = new HashMap<>();
    Matcher count = COUNT.matcher(header.group(1).toLowerCase(Locale.ROOT));
    while (count.find()) {
      counts.put(
          count.group(1),
          switch (count.group(2)) {
            case "many" -> MANY;
            case "ok", "ok2" -> 0L;
            default -> Long.parseLong(count.group(2));
          });
    }
    return new Scanners.Counts(Map.copyOf(counts));
  }
}
