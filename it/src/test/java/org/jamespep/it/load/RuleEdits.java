package org.jamespep.it.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;

/** Rewrites rule files until it is closed, by turns with a rename and in place in two pieces. */
final class RuleEdits implements AutoCloseable {
  static final int KINDS = 5;
  static final String FOLDER = "Filed";
  static final String SAVED = "saved";

  private static final long PAUSE_MILLIS = 20;
  private static final List<String> ACTIONS =
      List.of(
          "keep if x-kind is %d\n",
          "folder if x-kind is %d to " + FOLDER + "\n",
          "save if x-kind is %d to " + SAVED + "\n",
          "forward if x-kind is %d to away@example.net\n");

  /** Whole, it matches no message of the soak. Cut short in its last word, it matches them all. */
  private static final String TRAP = "delete if subject contains soaking\n";

  private final Random random = new Random(1);
  private final List<Path> files;
  private final FutureTask<Integer> edits = new FutureTask<>(this::edit);
  private volatile boolean closed;

  RuleEdits(List<Path> files) throws IOException {
    this.files = files;
    for (Path file : files) {
      Files.write(file, rules());
    }
    new Thread(edits, "rule edits").start();
  }

  /** Stops, and returns how many edits there were. */
  int finish() throws InterruptedException, ExecutionException {
    close();
    return edits.get();
  }

  @Override
  public void close() {
    closed = true;
  }

  private int edit() throws IOException, InterruptedException {
    int count = 0;
    for (; !closed; count++) {
      Path file = files.get(random.nextInt(files.size()));
      byte[] rules = rules();
      if (count % 2 == 0) {
        Path draft = Files.write(file.resolveSibling("draft"), rules);
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      } else {
        int cut = random.nextInt(rules.length);
        try (OutputStream out = Files.newOutputStream(file)) {
          out.write(rules, 0, cut);
          Thread.sleep(PAUSE_MILLIS);
          out.write(rules, cut, rules.length - cut);
        }
      }
    }
    return count;
  }

  /** Every version puts each message in exactly one place. */
  private byte[] rules() {
    StringBuilder text = new StringBuilder(TRAP);
    for (int kind = 0; kind < KINDS; kind++) {
      text.append(ACTIONS.get(random.nextInt(ACTIONS.size())).formatted(kind));
    }
    return text.toString().getBytes(UTF_8);
  }
}
