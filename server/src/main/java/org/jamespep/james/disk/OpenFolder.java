package org.jamespep.james.disk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.SecureDirectoryStream;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributeView;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * A folder that is held open, so that a link swapped in for it, or for one above it, leads nowhere.
 * Names are those of its own entries, and none is followed if it is a link. Where Java has no
 * {@link SecureDirectoryStream}, it works by path and such a swap goes unseen.
 */
@SuppressWarnings("StreamResourceLeak") // Each stream is closed with its OpenFolder.
final class OpenFolder implements Closeable {
  private static final int MAX_DEPTH = 200;

  private final Path path;
  private final DirectoryStream<Path> stream;
  private final int depth;

  private OpenFolder(Path path, DirectoryStream<Path> stream, int depth) {
    this.path = path;
    this.stream = stream;
    this.depth = depth;
  }

  /** This path is the operator's, and may lead through links. */
  static OpenFolder at(Path path) throws IOException {
    return new OpenFolder(path, Files.newDirectoryStream(path), 0);
  }

  OpenFolder folder(Path name) throws IOException {
    BasicFileAttributes found = attributes(name);
    if (found.isSymbolicLink()) {
      throw new Refused("symbolic links are not allowed");
    }
    if (!found.isDirectory()) {
      throw new NoSuchFileException(name.toString());
    }
    if (depth == MAX_DEPTH) {
      throw new Refused("folders are nested more than " + MAX_DEPTH + " deep");
    }
    return new OpenFolder(
        path.resolve(name),
        stream instanceof SecureDirectoryStream<Path> secure
            ? secure.newDirectoryStream(name, NOFOLLOW_LINKS)
            : Files.newDirectoryStream(path.resolve(name)),
        depth + 1);
  }

  /** Can be asked once. */
  List<Path> names() throws IOException {
    List<Path> names = new ArrayList<>();
    try {
      stream.forEach(entry -> names.add(entry.getFileName()));
    } catch (DirectoryIteratorException e) {
      throw new IOException("a folder cannot be read", e);
    }
    return names;
  }

  BasicFileAttributes attributes(Path name) throws IOException {
    return stream instanceof SecureDirectoryStream<Path> secure
        ? secure
            .getFileAttributeView(name, BasicFileAttributeView.class, NOFOLLOW_LINKS)
            .readAttributes()
        : Files.readAttributes(path.resolve(name), BasicFileAttributes.class, NOFOLLOW_LINKS);
  }

  /** A new file is for its owner alone. */
  FileChannel open(Path name, OpenOption... how) throws IOException {
    Set<OpenOption> options = new HashSet<>(List.of(how));
    options.add(NOFOLLOW_LINKS);
    FileAttribute<?>[] mode = permissions(path, "rw-------");
    return stream instanceof SecureDirectoryStream<Path> secure
        ? (FileChannel) secure.newByteChannel(name, options, mode)
        : FileChannel.open(path.resolve(name), options, mode);
  }

  /** In one step, and in place of any file that has the new name. */
  void move(Path name, OpenFolder target, Path newName) throws IOException {
    if (stream instanceof SecureDirectoryStream<Path> from
        && target.stream instanceof SecureDirectoryStream<Path> to) {
      from.move(name, to, newName);
    } else {
      Files.move(path.resolve(name), target.path.resolve(newName), StandardCopyOption.ATOMIC_MOVE);
    }
  }

  /** Deletes a file, a link or an empty folder. Returns whether there was one. */
  boolean delete(Path name) throws IOException {
    try {
      if (!(stream instanceof SecureDirectoryStream<Path> secure)) {
        Files.delete(path.resolve(name));
      } else if (attributes(name).isDirectory()) {
        secure.deleteDirectory(name);
      } else {
        secure.deleteFile(name);
      }
      return true;
    } catch (NoSuchFileException e) {
      return false;
    }
  }

  /** Deletes everything in it, at any depth. */
  void empty() throws IOException {
    for (Path name : names()) {
      if (attributes(name).isDirectory()) {
        try (OpenFolder below = folder(name)) {
          below.empty();
        }
      }
      delete(name);
    }
  }

  /** Makes a change of names durable. Only POSIX systems need this, or allow it. */
  void sync() throws IOException {
    if (isPosix(path)) {
      try (FileChannel self = open(path.getFileSystem().getPath("."), StandardOpenOption.READ)) {
        self.force(true);
      }
    }
  }

  static FileAttribute<?>[] permissions(Path where, String mode) {
    return isPosix(where)
        ? new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(mode))
        }
        : new FileAttribute<?>[0];
  }

  private static boolean isPosix(Path where) {
    return where.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

  @Override
  public void close() throws IOException {
    stream.close();
  }
}
