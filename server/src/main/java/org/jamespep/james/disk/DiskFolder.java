package org.jamespep.james.disk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.jamespep.Internal;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.AccountFiles.StoredFile;
import org.jamespep.mailets.store.Content;

/**
 * An account's files in a folder on disk. The folder may be missing, and may itself be a link.
 * Below it there are only real folders and regular files; anything else is refused.
 */
public final class DiskFolder implements AccountFiles {
  private static final long MAX_CHECKSUM_BYTES = 1 << 20;

  private final Root root;
  private final boolean trusted;
  private final boolean waitsForWriters;
  private final LinkOption[] linkOptions;
  private final String id;

  public DiskFolder(Path root) {
    this(root, false, Optional.empty());
  }

  DiskFolder(Path root, boolean trusted, Optional<AccountsFolder> above) {
    this(new Root(root.toAbsolutePath(), above), trusted, true);
  }

  private DiskFolder(Root root, boolean trusted, boolean waitsForWriters) {
    this.root = root;
    this.waitsForWriters = waitsForWriters;
    this.trusted = trusted;
    this.linkOptions = trusted ? new LinkOption[0] : new LinkOption[] {NOFOLLOW_LINKS};
    this.id = (trusted ? "trusted:" : "disk:") + this.root.path();
  }

  /** A folder of the operator's, in which reads follow links. */
  public static DiskFolder trusting(Path root) {
    return new DiskFolder(root, true, Optional.empty());
  }

  /** For a dry run, which loses nothing by half a file, and often follows a save at once. */
  @Internal
  public DiskFolder withoutWaiting() {
    return new DiskFolder(root, trusted, false);
  }

  @Override
  public String id() {
    return id;
  }

  @Override
  public Optional<String> version(String name) throws IOException {
    try {
      Instant now = Instant.now();
      Stat stat = stat(name);
      if (!stat.couldHideAnEdit(now)) {
        return Optional.of(stat.token());
      }
      // A large file is not read for this. It has a new version each time, for that moment.
      return Optional.of(
          stat.token()
              + ":"
              + (stat.size() > MAX_CHECKSUM_BYTES ? UUID.randomUUID() : checksum(name)));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
  }

  @Override
  public InputStream open(String name) throws IOException {
    stat(name);
    return reading(
        name, () -> trusted ? Files.newInputStream(root.resolve(name)) : root.read(name));
  }

  @Override
  public InputStream openText(String name) throws IOException {
    return name.startsWith(STATE) || !waitsForWriters
        ? open(name)
        : SettledText.open(name, () -> stat(name), () -> open(name));
  }

  private Stat stat(String name) throws IOException {
    return reading(
        name, () -> Stat.of(trusted ? root.resolve(name) : root.reach(name), linkOptions));
  }

  private <T> T reading(String name, Work<T> work) throws IOException {
    try {
      return work.run();
    } catch (NoSuchFileException e) {
      attempt(name, root::requireAccounts);
      throw new NoSuchFileException(name, null, "no such file");
    } catch (IOException e) {
      throw explained(name, e);
    }
  }

  @Override
  public void checkWritable(String name) throws IOException {
    attempt(name, () -> root.checkWritable(name));
  }

  @Override
  public void append(String name, Content content) throws IOException {
    writing(name, () -> Append.to(root, name, OptionalLong.empty(), content));
  }

  @Override
  public void appendToMailbox(String name, Content content) throws IOException {
    Work<Boolean> append =
        () -> {
          Append.to(root, name, OptionalLong.empty(), content);
          return true;
        };
    writing(
        name,
        () -> {
          root.prepare(name);
          AccountLock.holding(root, () -> DotLock.holding(root, name, append));
        });
  }

  @Override
  public void replace(String name, Content content) throws IOException {
    writing(name, () -> Replace.file(root, name, content));
  }

  @Override
  public void replaceEnd(String name, long keptBytes, Content end) throws IOException {
    // A file with another name, as a backup may give it, is never changed in place.
    if (keptBytes == 0 || stat(name).links() > 1) {
      AccountFiles.super.replaceEnd(name, keptBytes, end);
    } else {
      writing(name, () -> Append.to(root, name, OptionalLong.of(keptBytes), end));
    }
  }

  private void writing(String name, Step write) throws IOException {
    attempt(name, write);
    try {
      if (!name.startsWith(STATE)) {
        SettledText.noteOwnWrite(stat(name));
      }
    } catch (IOException movedSince) {
      // The write has succeeded all the same.
    }
  }

  @Override
  public long size(String name) throws IOException {
    return explaining(name, () -> existing(name).map(Stat::size).orElse(0L));
  }

  @Override
  public void move(String from, String to) throws IOException {
    attempt(to, () -> root.prepare(to));
    attempt(
        from,
        () -> {
          root.writable(from);
          try (OpenFolder source = root.openFolderOf(from);
              OpenFolder target = root.openFolderOf(to)) {
            source.move(root.leaf(from), target, root.leaf(to));
            target.sync();
          }
        });
  }

  @Override
  public boolean delete(String name) throws IOException {
    return explaining(
        name,
        () -> {
          if (existing(name).isEmpty()) {
            return false;
          }
          root.prepare(name);
          boolean deleted = remove(name);
          if (name.startsWith(HISTORY)) {
            removeIfEmpty(name.substring(0, name.lastIndexOf('/')));
          }
          return deleted;
        });
  }

  private boolean remove(String name) throws IOException {
    try (OpenFolder folder = root.openFolderOf(name)) {
      boolean deleted = folder.delete(root.leaf(name));
      folder.sync();
      return deleted;
    }
  }

  /** History has a folder for each file that ever was, and they would pile up uncounted. */
  private void removeIfEmpty(String folder) throws IOException {
    try {
      remove(folder);
    } catch (DirectoryNotEmptyException ignored) {
      // It has other versions.
    }
  }

  /** Deletes the folder and all in it. Of a folder that is itself a link, only the link goes. */
  @Internal
  public void erase() throws IOException {
    if (!Files.isSymbolicLink(root.path())) {
      try (OpenFolder top = root.openFolder("")) {
        top.empty();
      }
    }
    Files.delete(root.path());
  }

  @Override
  public List<StoredFile> list(String folder) throws IOException {
    return explaining(
        folder.isEmpty() ? "the account's folder" : folder, () -> Listing.of(root, folder));
  }

  @Override
  public <T> T exclusively(Work<T> work) throws IOException {
    attempt(Root.STATE, () -> root.makeFolders(Root.STATE));
    return AccountLock.holding(root, work);
  }

  private Optional<Stat> existing(String name) throws IOException {
    try {
      return Optional.of(Stat.of(root.reach(name), NOFOLLOW_LINKS));
    } catch (NoSuchFileException e) {
      root.requireAccounts();
      return Optional.empty();
    }
  }

  @FunctionalInterface
  private interface Step {
    void run() throws IOException;
  }

  private static void attempt(String name, Step step) throws IOException {
    explaining(
        name,
        () -> {
          step.run();
          return true;
        });
  }

  private static <T> T explaining(String name, Work<T> work) throws IOException {
    try {
      return work.run();
    } catch (IOException e) {
      throw explained(name, e);
    }
  }

  private long checksum(String name) throws IOException {
    try (CheckedInputStream in = new CheckedInputStream(open(name), new CRC32C())) {
      in.transferTo(OutputStream.nullOutputStream());
      return in.getChecksum().getValue();
    }
  }

  /** For the account's owner, who is not to learn the server's paths. The cause is for the log. */
  private static IOException explained(String name, IOException cause) {
    String reason;
    if (cause instanceof AccessDeniedException) {
      reason = "permission denied";
    } else if (cause instanceof NoSuchFileException || cause instanceof FileNotFoundException) {
      reason = "a file or folder that is needed has gone";
    } else {
      reason = cause instanceof FileSystemException e ? e.getReason() : cause.getMessage();
    }
    return new IOException(
        name.replaceAll("\\p{Cc}", "?")
            + ": "
            + (reason == null ? cause.getClass().getSimpleName() : reason),
        cause);
  }
}
