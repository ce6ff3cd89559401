package org.jamespep.james.disk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.AccountFiles.StoredFile;
import org.jamespep.mailets.store.Content;

/**
 * An account's files in a folder on disk. The folder may be missing, and may itself be a link.
 * Below it there are only real folders and regular files; anything else is refused.
 */
public final class DiskFolder implements AccountFiles {
  private final Root root;
  private final boolean trusted;
  private final LinkOption[] linkOptions;
  private final String id;

  public DiskFolder(Path root) {
    this(root, false);
  }

  private DiskFolder(Path root, boolean trusted) {
    this.root = new Root(root.toAbsolutePath());
    this.trusted = trusted;
    this.linkOptions = trusted ? new LinkOption[0] : new LinkOption[] {NOFOLLOW_LINKS};
    this.id = (trusted ? "trusted:" : "disk:") + this.root.path();
  }

  /** A folder of the operator's, in which reads follow links. */
  public static DiskFolder trusting(Path root) {
    return new DiskFolder(root, true);
  }

  @Override
  public String id() {
    return id;
  }

  @Override
  public Optional<String> version(String name) throws IOException {
    try {
      Instant now = Instant.now();
      Path file = readable(name);
      Stat stat = Stat.of(file, linkOptions);
      return Optional.of(
          stat.couldHideAnEdit(now) ? stat.token() + ":" + checksum(file) : stat.token());
    } catch (NoSuchFileException e) {
      return Optional.empty();
    } catch (IOException e) {
      throw explained(name, e);
    }
  }

  @Override
  public InputStream open(String name) throws IOException {
    try {
      Path file = readable(name);
      Stat.of(file, linkOptions);
      return Files.newInputStream(file, linkOptions);
    } catch (NoSuchFileException e) {
      throw new NoSuchFileException(name, null, "no such file");
    } catch (IOException e) {
      throw explained(name, e);
    }
  }

  @Override
  public InputStream openText(String name) throws IOException {
    return name.startsWith(STATE)
        ? open(name)
        : new SettledText(name, () -> stat(name), () -> open(name));
  }

  private Stat stat(String name) throws IOException {
    try {
      return Stat.of(readable(name), linkOptions);
    } catch (NoSuchFileException e) {
      throw new NoSuchFileException(name, null, "no such file");
    } catch (IOException e) {
      throw explained(name, e);
    }
  }

  @Override
  public void checkWritable(String name) throws IOException {
    explaining(name, () -> root.makesFoldersOf(name) ? root.path() : root.writable(name));
  }

  @Override
  public void append(String name, Content content) throws IOException {
    explaining(
        name,
        () -> {
          Append.to(root, name, content);
          return true;
        });
  }

  @Override
  public void replace(String name, Content content) throws IOException {
    explaining(
        name,
        () -> {
          Replace.file(root, name, content);
          return true;
        });
  }

  @Override
  public long size(String name) throws IOException {
    return explaining(name, () -> existing(name).map(Stat::size).orElse(0L));
  }

  @Override
  public void move(String from, String to) throws IOException {
    Path target = explaining(to, () -> root.prepare(to));
    explaining(
        from,
        () -> {
          Files.move(root.writable(from), target, StandardCopyOption.ATOMIC_MOVE);
          root.syncFolderOf(target);
          return true;
        });
  }

  @Override
  public boolean delete(String name) throws IOException {
    return explaining(
        name,
        () -> {
          boolean deleted = existing(name).isPresent() && Files.deleteIfExists(root.prepare(name));
          if (deleted) {
            root.syncFolderOf(root.resolve(name));
          }
          return deleted;
        });
  }

  @Override
  public List<StoredFile> list(String folder) throws IOException {
    return explaining(
        folder.isEmpty() ? "the account's folder" : folder, () -> Listing.of(root, folder));
  }

  @Override
  public <T> T exclusively(Work<T> work) throws IOException {
    explaining(Root.STATE, () -> root.workFolder(Root.STATE));
    return AccountLock.holding(root, work);
  }

  private Optional<Stat> existing(String name) throws IOException {
    try {
      return Root.stat(root.reach(name));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
  }

  private static <T> T explaining(String name, Work<T> work) throws IOException {
    try {
      return work.run();
    } catch (IOException e) {
      throw explained(name, e);
    }
  }

  private Path readable(String name) throws IOException {
    return trusted ? root.resolve(name) : root.reach(name);
  }

  private long checksum(Path file) throws IOException {
    try (CheckedInputStream in =
        new CheckedInputStream(Files.newInputStream(file, linkOptions), new CRC32C())) {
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
