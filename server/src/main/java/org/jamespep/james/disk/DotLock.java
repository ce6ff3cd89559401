package org.jamespep.james.disk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.time.Instant;
import java.util.regex.Pattern;
import org.jamespep.mailets.store.AccountFiles;

/**
 * The file {@code NAME.lock}, by which mail readers keep others out of the mbox file NAME. It is
 * taken under the {@link AccountLock}, so one of PEP's own that is found was left by a kill.
 */
final class DotLock {
  /** The process id 0 has other programs judge it by its age: ours may mean nothing to them. */
  private static final String OURS = "0 pep\n";

  /**
   * Nothing, or a process id and perhaps a host. Any other file is the user's, and is not touched.
   */
  private static final Pattern ANY_LOCK =
      Pattern.compile("\\s*(\\d{1,10}([: ][\\w.-]+)?)?[\\s\\x00]*");

  private static final int MAX_BYTES = 300;
  private static final int MAX_NAME_BYTES = 255;
  private static final Duration STALE_AFTER = Duration.ofMinutes(5);

  private final OpenFolder folder;
  private final Path name;

  private DotLock(OpenFolder folder, Path name) {
    this.folder = folder;
    this.name = name;
  }

  /** Where no program could make such a file, the work is done without. */
  static <T> T holding(Root root, String mailbox, AccountFiles.Work<T> work) throws IOException {
    Path name = root.leaf(mailbox + ".lock");
    if (name.toString().getBytes(UTF_8).length > MAX_NAME_BYTES) {
      return work.run();
    }
    try (OpenFolder folder = root.openFolderOf(mailbox)) {
      DotLock lock = new DotLock(folder, name);
      AccountLock.await(lock::attempt);
      try {
        return work.run();
      } finally {
        lock.release();
      }
    }
  }

  /** Returns whether the work may start. */
  private boolean attempt() throws IOException {
    FileChannel made;
    try {
      made = folder.open(name, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
    } catch (FileAlreadyExistsException e) {
      return examine();
    } catch (AccessDeniedException folderIsReadOnly) {
      return true;
    }
    try (made) {
      made.write(UTF_8.encode(OURS));
      return true;
    } catch (IOException e) {
      folder.delete(name);
      throw e;
    }
  }

  /** Removes a stale lock, for the next attempt. Returns true if the file is no lock at all. */
  private boolean examine() throws IOException {
    try {
      BasicFileAttributes found = folder.attributes(name);
      if (!found.isRegularFile() || found.size() > MAX_BYTES) {
        return true;
      }
      String text = text();
      if (!ANY_LOCK.matcher(text).matches()) {
        return true;
      }
      Duration age = Duration.between(found.lastModifiedTime().toInstant(), Instant.now());
      if (text.equals(OURS) || age.abs().compareTo(STALE_AFTER) > 0) {
        folder.delete(name);
      }
      return false;
    } catch (NoSuchFileException justReleased) {
      return false;
    }
  }

  private String text() throws IOException {
    try (InputStream in = Channels.newInputStream(folder.open(name, StandardOpenOption.READ))) {
      return new String(in.readNBytes(MAX_BYTES), UTF_8);
    } catch (AccessDeniedException asSomeReadersMakeIt) {
      return folder.attributes(name).size() <= Long.BYTES ? "" : "unreadable";
    }
  }

  private void release() {
    try {
      if (folder.attributes(name).isRegularFile() && text().equals(OURS)) {
        folder.delete(name);
      }
    } catch (IOException ignored) {
      // The entry is written, and a lock that is left is stale to the next save.
    }
  }
}
