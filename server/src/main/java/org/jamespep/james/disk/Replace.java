package org.jamespep.james.disk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.UUID;
import org.jamespep.mailets.store.Content;

/** Replaces a file in one step, by moving a finished draft over it. */
final class Replace {
  private static final String DRAFTS = Root.STATE + "/drafts";
  private static final Duration ABANDONED_AFTER = Duration.ofDays(1);

  private Replace() {}

  static void file(Root root, String name, Content content) throws IOException {
    root.prepare(name);
    Path drafts = root.workFolder(DRAFTS);
    removeAbandoned(drafts);
    Path draft = drafts.resolve(UUID.randomUUID().toString());
    try {
      try (FileChannel channel = root.open(draft, StandardOpenOption.CREATE_NEW)) {
        ChannelOutput.write(content, channel);
        channel.force(true);
      }
      Path file = root.writable(name); // Again, since the content may have been slow.
      Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      root.syncFolderOf(file);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** A process that was killed leaves its draft behind. */
  private static void removeAbandoned(Path drafts) throws IOException {
    Instant cutoff = Instant.now().minus(ABANDONED_AFTER);
    try (DirectoryStream<Path> all = Files.newDirectoryStream(drafts)) {
      for (Path draft : all) {
        try {
          if (Stat.of(draft, NOFOLLOW_LINKS).modified().toInstant().isBefore(cutoff)) {
            Files.delete(draft);
          }
        } catch (NoSuchFileException | Refused ignored) {
          // Another writer has just finished with it, or it is no draft.
        }
      }
    }
  }
}
