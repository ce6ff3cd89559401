package org.jamespep.cli.mailbox;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import org.jamespep.matchers.message.MessageFile;

/** Shows how far a long pass through saved mail has come. A short one shows nothing. */
public final class ProgressBar {
  private static final int WIDTH = 30;
  private static final Duration QUIET = Duration.ofSeconds(2);

  private final List<Path> mail;
  private final PrintWriter out;
  private final boolean redraws;
  private final Supplier<Instant> time;
  private Instant due;
  private boolean shown;
  private long total;
  private long done;

  /** On a terminal it {@code redraws} one line. Elsewhere it adds a line now and then. */
  public ProgressBar(List<Path> mail, PrintWriter out, boolean redraws, Supplier<Instant> time) {
    this.mail = mail;
    this.out = out;
    this.redraws = redraws;
    this.time = time;
    this.due = time.get().plus(QUIET);
  }

  public void countMessage() throws IOException {
    done++;
    if (time.get().isAfter(due)) {
      if (!shown) {
        countAll();
        shown = true;
      }
      draw(redraws ? "\r" : "\n");
      due = time.get().plusMillis(redraws ? 200 : 5000);
    }
  }

  public void finish() {
    if (shown) {
      draw("\n");
    }
  }

  /** Only a long run pays for this pass. A pipe can be read only once, so it has no total. */
  private void countAll() throws IOException {
    if (!mail.stream().allMatch(path -> Files.isDirectory(path) || Files.isRegularFile(path))) {
      return;
    }
    for (Path path : mail) {
      SavedMail.readTree(
          path,
          new Visitor() {
            @Override
            public void message(String name, MessageFile message) {
              total++;
            }

            @Override
            public void skipped(String name, String reason) {}
          });
    }
  }

  private void draw(String end) {
    if (total < done) {
      out.print(done + " messages" + end);
    } else {
      int filled = (int) (WIDTH * done / total);
      out.print(
          "["
              + "#".repeat(filled)
              + "-".repeat(WIDTH - filled)
              + "] "
              + done
              + " of "
              + total
              + " messages"
              + end);
    }
    out.flush();
  }
}
