package org.jamespep.james.disk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** A folder, and the checks that keep a name inside it. */
record Root(Path path) {
  /** Where PEP keeps its own state. */
  static final String STATE = ".pep";

  private static final Pattern RESERVED = Pattern.compile("(?i)\\.pep/(journal|lock|drafts(/.*)?)");

  /** Checks the name alone, without looking at the disk. */
  Path resolve(String name) throws Refused {
    if (name.startsWith("/")) {
      throw new Refused("a file name must be relative");
    }
    for (int i = 0; i < name.length(); i++) {
      if (Character.isISOControl(name.charAt(i)) || name.charAt(i) == '\\') {
        throw new Refused("a file name cannot contain a control character or a backslash");
      }
    }
    for (String part : name.split("/", -1)) {
      if (part.isEmpty() || part.equals(".") || part.equals("..")) {
        throw new Refused("no part of a file name may be empty, \".\" or \"..\"");
      }
    }
    try {
      Path file = path.resolve(name);
      if (!file.startsWith(path)) {
        throw new Refused("a file name must be relative"); // A drive letter.
      }
      return file;
    } catch (InvalidPathException e) {
      throw new Refused(
          "the server cannot use this file name; names that are not ASCII need it to run in a UTF-8 locale");
    }
  }

  /** Also checks that the way to the file leads through real folders. */
  Path reach(String name) throws IOException {
    Path file = resolve(name);
    for (int slash = name.indexOf('/'); slash >= 0; slash = name.indexOf('/', slash + 1)) {
      BasicFileAttributes folder =
          Files.readAttributes(
              path.resolve(name.substring(0, slash)), BasicFileAttributes.class, NOFOLLOW_LINKS);
      if (folder.isSymbolicLink()) {
        throw new Refused("symbolic links are not allowed");
      }
      if (!folder.isDirectory()) {
        throw new NoSuchFileException(name);
      }
    }
    return file;
  }

  /** Whether PEP makes the folders of this name itself, and they are not all there yet. */
  boolean makesFoldersOf(String name) throws IOException {
    Path file = resolve(name);
    boolean own = name.startsWith(STATE + "/") || name.indexOf('/') < 0;
    return own && Files.notExists(folderOf(file), NOFOLLOW_LINKS);
  }

  /** Makes the account's folder or a folder for PEP's own state if need be, and checks the rest. */
  Path prepare(String name) throws IOException {
    if (isReserved(name)) {
      throw new Refused("the name is reserved");
    }
    if (makesFoldersOf(name)) {
      int slash = name.lastIndexOf('/');
      workFolder(slash < 0 ? STATE : name.substring(0, slash));
    }
    return writable(name);
  }

  /** The files that make writing safe, which are no part of the account. */
  static boolean isReserved(String name) {
    return RESERVED.matcher(name).matches();
  }

  /** Also checks that the file may be written, or else created. */
  Path writable(String name) throws IOException {
    Path file;
    try {
      Files.readAttributes(path, BasicFileAttributes.class);
      file = reach(name);
    } catch (NoSuchFileException e) {
      throw new Refused("its folder does not exist");
    }
    if (!Files.isWritable(stat(file).isPresent() ? file : folderOf(file))) {
      throw new AccessDeniedException(name);
    }
    return file;
  }

  /** Opens a file to change it in place, creating it if need be. */
  FileChannel openInPlace(String name) throws IOException {
    Path file = writable(name);
    // Its other name could be anywhere, in another account even.
    if (stat(file).filter(stat -> stat.links() > 1).isPresent()) {
      throw new Refused("the file has several hard links");
    }
    return open(file, StandardOpenOption.CREATE);
  }

  FileChannel open(Path file, OpenOption creation) throws IOException {
    Set<OpenOption> options =
        Set.of(creation, StandardOpenOption.READ, StandardOpenOption.WRITE, NOFOLLOW_LINKS);
    return FileChannel.open(file, options, permissions("rw-------"));
  }

  /** A folder for PEP's own files, created if need be, as are the account's and those above it. */
  Path workFolder(String name) throws IOException {
    Path folder = path;
    if (!Files.isDirectory(path)) {
      Files.createDirectories(folderOf(path));
      makeFolder(path);
    }
    for (String level : name.split("/", -1)) {
      folder = folder.resolve(level);
      if (!Files.isDirectory(folder, NOFOLLOW_LINKS)) {
        makeFolder(folder);
      }
    }
    return folder;
  }

  private void makeFolder(Path folder) throws IOException {
    try {
      Files.createDirectory(folder, permissions("rwx------"));
      syncFolderOf(folder);
    } catch (FileAlreadyExistsException e) {
      if (!Files.isDirectory(folder, NOFOLLOW_LINKS)) {
        throw new Refused(path.relativize(folder) + " is in the way: it must be a real folder");
      }
    }
  }

  /** Makes a new name durable. Only POSIX systems need this, or allow it. */
  void syncFolderOf(Path file) throws IOException {
    if (isPosix()) {
      try (FileChannel folder = FileChannel.open(folderOf(file))) {
        folder.force(true);
      }
    }
  }

  boolean isPosix() {
    return path.getFileSystem().supportedFileAttributeViews().contains("posix");
  }

  static Optional<Stat> stat(Path file) throws IOException {
    try {
      return Optional.of(Stat.of(file, NOFOLLOW_LINKS));
    } catch (NoSuchFileException e) {
      return Optional.empty();
    }
  }

  private static Path folderOf(Path file) {
    return Objects.requireNonNull(file.getParent());
  }

  private FileAttribute<?>[] permissions(String mode) {
    return isPosix()
        ? new FileAttribute<?>[] {
          PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString(mode))
        }
        : new FileAttribute<?>[0];
  }
}
