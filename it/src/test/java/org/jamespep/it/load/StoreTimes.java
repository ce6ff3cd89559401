package org.jamespep.it.load;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.io.output.CloseShieldOutputStream;
import org.jamespep.james.disk.AccountPaths;
import org.jamespep.james.postgres.Database;
import org.jamespep.james.postgres.LocalPostgres;
import org.jamespep.james.postgres.PostgresStore;
import org.jamespep.james.quota.DiskCap;
import org.jamespep.james.server.AccountStore;
import org.jamespep.james.server.DiskStore;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.Content;
import org.jamespep.mailets.store.LineAppend;
import org.jamespep.mailets.store.ZipAppend;
import org.jamespep.matchers.site.Limits;

/** Times each operation of both stores, on a small file and a large one. */
public final class StoreTimes {
  private static final int MESSAGE_BYTES = 50_000;
  private static final LocalDateTime TIME = LocalDateTime.parse("2024-03-06T12:00:00");

  @FunctionalInterface
  private interface Operation {
    void run() throws IOException;
  }

  private final Map<String, List<String>> rows = new LinkedHashMap<>();
  private final Random random = new Random(1);

  private StoreTimes() {}

  public static void main(String[] args) throws Exception {
    List<Integer> megabytes = List.of(1, List.of(args).contains("--quick") ? 10 : 100);
    StoreTimes times = new StoreTimes();
    Path folder = Files.createTempDirectory("pep-store");
    try (LocalPostgres postgres = new LocalPostgres();
        PostgresStore database =
            new PostgresStore(
                Database.at(postgres.url(postgres.newDatabase()))
                    .as(Optional.of(LocalPostgres.USER), Optional.of(LocalPostgres.PASSWORD)))) {
      DiskStore disk = new DiskStore(AccountPaths.parse("{user}", folder), folder);
      for (AccountStore store : List.of(disk, database)) {
        for (int size : megabytes) {
          String address = "of" + size + "@bench.test";
          times.measure(
              new DiskCap(Limits.STANDARD, Clock.systemUTC()).on(store.filesOf(address)),
              size << 20);
          store.erase(address);
        }
      }
    }
    Files.delete(folder);
    System.out.printf(
        "| ms | disk, %1$d MB | disk, %2$d MB | PostgreSQL, %1$d MB | PostgreSQL, %2$d MB |%n|---|---|---|---|---|%n",
        megabytes.get(0), megabytes.get(1));
    times.rows.forEach(
        (name, cells) ->
            System.out.println("| " + name + " | " + String.join(" | ", cells) + " |"));
  }

  private void measure(AccountFiles files, int bytes) throws IOException {
    Content message = Content.of(noise());
    Content whole =
        out -> {
          for (int i = 0; i < bytes / MESSAGE_BYTES; i++) {
            out.write(noise());
          }
        };
    files.replace(
        "a.zip",
        out -> {
          try (ZipOutputStream zip = new ZipOutputStream(CloseShieldOutputStream.wrap(out))) {
            zip.setLevel(0);
            for (int i = 0; i < bytes / MESSAGE_BYTES; i++) {
              zip.putNextEntry(new ZipEntry("20240306-120000-%08x.eml".formatted(i)));
              zip.write(noise());
            }
          }
        });
    time("write the whole file", 1, () -> files.replace("mbox", whole));
    time(
        "read the whole file",
        1,
        () -> Content.from(() -> files.open("mbox")).writeTo(OutputStream.nullOutputStream()));
    time("`save`", 9, () -> LineAppend.entry(files, "mbox", message));
    time("`append`", 9, () -> LineAppend.to(files, "mbox", "a line"));
    time(
        "`archive`",
        9,
        () -> ZipAppend.to(files, "a.zip", new ZipAppend.Message("m", TIME, message)));
    time("add a line of log or state", 9, () -> files.append("mbox", Content.of(new byte[100])));
    time(
        "replace a state file beside it",
        9,
        () -> files.replace(".pep/count", Content.of(new byte[100])));
    time(
        "read its first 512 bytes",
        9,
        () -> {
          try (InputStream in = files.open("mbox")) {
            in.readNBytes(512);
          }
        });
    time("version", 9, () -> files.version("mbox"));
    time("size", 9, () -> files.size("mbox"));
    time("list", 9, () -> files.list(""));
    time("lock", 9, () -> files.exclusively(() -> true));
    time("move", 1, () -> files.move("mbox", "mbox.1"));
    time("delete", 1, () -> files.delete("mbox.1"));
  }

  private byte[] noise() {
    byte[] noise = new byte[MESSAGE_BYTES];
    random.nextBytes(noise);
    return noise;
  }

  private void time(String name, int runs, Operation operation) throws IOException {
    long[] nanos = new long[runs];
    for (int run = 0; run < runs; run++) {
      long start = System.nanoTime();
      operation.run();
      nanos[run] = System.nanoTime() - start;
    }
    Arrays.sort(nanos);
    rows.computeIfAbsent(name, first -> new ArrayList<>())
        .add(String.format(Locale.ROOT, "%,.1f", nanos[runs / 2] / 1e6));
  }
}
