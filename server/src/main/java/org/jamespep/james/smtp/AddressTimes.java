package org.jamespep.james.smtp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.site.FileCache;
import org.jamespep.matchers.site.Limit;

/** A state file of IP addresses, each with times at which something about it runs out. */
record AddressTimes(Server server, String name) {
  static final int MOST_ADDRESSES = 10_000;
  private static final String FORMAT = "pep-address-times 1";
  private static final Pattern SECONDS = Pattern.compile("[0-9]{1,15}");

  private record Table(boolean understood, Map<String, List<Instant>> times) {}

  private enum TableReader implements FileCache.Reader<Table> {
    INSTANCE;

    @Override
    public Limit sizeLimit() {
      return Limit.LIST_FILE_BYTES;
    }

    @Override
    public Table read(String name, byte[] content) {
      List<String> lines = new String(content, UTF_8).lines().toList();
      Map<String, List<Instant>> times = new HashMap<>();
      for (String line : lines.stream().skip(1).toList()) {
        List<String> words = List.of(line.split(" ", -1));
        times.put(
            words.get(0),
            words.stream()
                .skip(1)
                .filter(SECONDS.asMatchPredicate())
                .map(word -> Instant.ofEpochSecond(Long.parseLong(word)))
                .toList());
      }
      return new Table(lines.isEmpty() || lines.get(0).equals(FORMAT), times);
    }

    @Override
    public long weigh(Table value, int contentBytes) {
      return 8L * contentBytes;
    }
  }

  /** The times of one address that are still to come. */
  List<Instant> of(String ip) throws IOException {
    return toCome(stored().getOrDefault(ip, List.of()));
  }

  /** Every address that has a time still to come, in order. */
  Map<String, List<Instant>> all() throws IOException {
    Map<String, List<Instant>> all = new TreeMap<>();
    stored().forEach((ip, times) -> all.put(ip, toCome(times)));
    all.values().removeIf(List::isEmpty);
    return all;
  }

  /** If there are then too many addresses, those that would run out first are forgotten. */
  void change(Consumer<Map<String, List<Instant>>> change) throws IOException {
    AccountFiles files = server.sharedFiles();
    files.exclusively(
        () -> {
          Map<String, List<Instant>> all = all();
          change.accept(all);
          StringBuilder text = new StringBuilder(FORMAT).append('\n');
          all.entrySet().stream()
              .sorted(Comparator.comparingLong(row -> -last(row.getValue())))
              .limit(MOST_ADDRESSES)
              .forEach(
                  row -> {
                    text.append(row.getKey());
                    row.getValue().forEach(time -> text.append(' ').append(time.getEpochSecond()));
                    text.append('\n');
                  });
          files.replace(name, Content.of(text.toString().getBytes(UTF_8)));
          return true;
        });
  }

  private static long last(List<Instant> times) {
    return Collections.max(times).getEpochSecond();
  }

  private List<Instant> toCome(List<Instant> times) {
    return times.stream().filter(server.clock().instant()::isBefore).toList();
  }

  private Map<String, List<Instant>> stored() throws IOException {
    Table table =
        server
            .cache()
            .get(server.sharedFiles(), name, TableReader.INSTANCE)
            .orElse(new Table(true, Map.of()));
    if (!table.understood()) {
      throw new IOException(name + ":1: expected \"" + FORMAT + "\"");
    }
    return table.times();
  }
}
