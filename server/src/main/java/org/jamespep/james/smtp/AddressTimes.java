package org.jamespep.james.smtp;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Instant;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.StateFile;
import org.jamespep.matchers.site.FileCache;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.StateFormat;

/** A state file of IP addresses, each with times at which something about it runs out. */
record AddressTimes(Server server, String name) {
  static final int MOST_ADDRESSES = 10_000;
  private static final StateFormat.Titled FORMAT = new StateFormat.Titled("pep-address-times");
  private static final Pattern SECONDS = Pattern.compile("[0-9]{1,15}");

  /** A fault is cached too, so that not every connection reads the file again. */
  private record Table(Optional<String> fault, Map<String, List<Instant>> times) {}

  private enum TableReader implements FileCache.Reader<Table> {
    INSTANCE;

    @Override
    public Limit sizeLimit() {
      return Limit.LIST_FILE_BYTES;
    }

    @Override
    public Table read(String name, byte[] content) {
      List<String> lines;
      try {
        lines = FORMAT.decode(name, new ByteArrayInputStream(content));
      } catch (IOException e) {
        return new Table(Optional.of(String.valueOf(e.getMessage())), Map.of());
      }
      Map<String, List<Instant>> times = new HashMap<>();
      for (String line : lines) {
        List<String> words = List.of(line.split(" ", -1));
        times.put(
            words.get(0),
            words.stream()
                .skip(1)
                .filter(SECONDS.asMatchPredicate())
                .map(word -> Instant.ofEpochSecond(Long.parseLong(word)))
                .toList());
      }
      return new Table(Optional.empty(), times);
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
          new StateFile<>(files, name, FORMAT)
              .replace(
                  all.entrySet().stream()
                      .sorted(Comparator.comparingLong(row -> -last(row.getValue())))
                      .limit(MOST_ADDRESSES)
                      .map(row -> line(row.getKey(), row.getValue()))
                      .toList());
          return true;
        });
  }

  private static String line(String ip, List<Instant> times) {
    return times.stream()
        .map(time -> " " + time.getEpochSecond())
        .collect(Collectors.joining("", ip, ""));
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
            .orElse(new Table(Optional.empty(), Map.of()));
    if (table.fault().isPresent()) {
      throw new IOException(table.fault().get());
    }
    return table.times();
  }
}
