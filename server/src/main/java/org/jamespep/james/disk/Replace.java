package org.jamespep.james.disk;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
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
    root.checkWritable(name);
    root.makeFolders(DRAFTS);
    try (OpenFolder drafts = root.openFolder(DRAFTS)) {
      removeAbandoned(drafts);
      Path draft = root.leaf(UUID.randomUUID().toString());
      try {
        try (FileChannel channel =
            drafts.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
          ChannelOutput.write(content, channel);
          channel.force(true);
        }
        root.prepare(name); // Only now, so that a write that fails leaves no folder.
        try (OpenFolder folder = root.openFolderOf(name)) {
          drafts.move(draft, folder, root.leaf(name));
          folder.sync();
        }
      } finally {
        drafts.delete(draft);
      }
    }
  }

  /** A process that was killed leaves its draft behind. */
  private static void removeAbandoned(OpenFolder drafts) throws IOException {
    Instant cutoff = Instant.now().minus(ABANDONED_AFTER);
    for (Path draft : drafts.names()) {
      try {
        BasicFileAttributes found = drafts.attributes(draft);
        if (found.isRegularFile() && found.lastModifiedTime().toInstant().isBefore(cutoff)) {
          drafts.delete(draft);
        }
      } catch (NoSuchFileException ignored) {
        // Another writer has just finished with it.
      }
    }
  }
}
