package org.jamespep.mailets.reply;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jamespep.Internal;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.StateFile;
import org.jamespep.matchers.site.StateFormat;

/**
 * A small table of dated entries in one state file. Each line has the format's version, a key, a
 * time in milliseconds and a value. When it is full, the entry written longest ago goes.
 */
public record Ledger(AccountFiles files, String name) {
  static final int MAX_ENTRIES = 10_000;
  private static final StateFormat.Lines FORMAT = new StateFormat.Lines(' ');
  private static final Pattern LINE = Pattern.compile("(\\S+) (-?\\d{1,18}) (.*)");

  /** The value is one line. */
  public record Entry(Instant time, String value) {}

  /** A short key for any text, which is also safe as a file name. */
  public static String keyOf(String text) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
      return HexFormat.of().formatHex(digest, 0, 16);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java has SHA-256", e);
    }
  }

  /** Oldest first. A damaged line is passed over, which costs at most a repeated mail. */
  public Map<String, Entry> read() throws IOException {
    Map<String, Entry> entries = new LinkedHashMap<>();
    for (String record : file().read().orElse(List.of())) {
      java.util.regex.Matcher line = LINE.matcher(record);
      if (line.matches()) {
        entries.put(
            line.group(1),
            new Entry(Instant.ofEpochMilli(Long.parseLong(line.group(2))), line.group(3)));
      }
    }
    return entries;
  }

  public void put(String key, Entry entry) throws IOException {
    put(key, entry, old -> false);
  }

  /** Removes the entries that have expired in the same write. */
  @Internal
  public void put(String key, Entry entry, Predicate<Entry> expired) throws IOException {
    files.exclusively(
        () -> {
          Map<String, Entry> entries = read();
          entries.values().removeIf(expired);
          entries.remove(key);
          entries.put(key, entry);
          write(entries);
          return entries;
        });
  }

  public void removeIf(Predicate<Entry> unwanted) throws IOException {
    files.exclusively(
        () -> {
          Map<String, Entry> entries = read();
          if (entries.values().removeIf(unwanted)) {
            write(entries);
          }
          return entries;
        });
  }

  private void write(Map<String, Entry> entries) throws IOException {
    file()
        .replace(
            entries.entrySet().stream()
                .skip(Math.max(0, entries.size() - MAX_ENTRIES))
                .map(
                    each ->
                        each.getKey()
                            + " "
                            + each.getValue().time().toEpochMilli()
                            + " "
                            + each.getValue().value())
                .toList());
  }

  private StateFile<List<String>> file() {
    return new StateFile<>(files, name, FORMAT);
  }
}
