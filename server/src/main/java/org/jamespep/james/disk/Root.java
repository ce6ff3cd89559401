package org.jamespep.james.disk;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;

/**
 * A folder, and the checks that keep a name inside it. Checks by path only give the reason for a
 * refusal: whatever reads or changes a file below the top goes through an {@link OpenFolder}.
 */
record Root(Path path, Optional<AccountsFolder> above) {
  /** Where PEP keeps its own state. */
  static final String STATE = ".pep";

  private static final Object MAKING_FOLDERS = new Object();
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

  /** Throws what {@link #prepare} is sure to throw, and makes nothing. */
  void checkWritable(String name) throws IOException {
    if (isReserved(name)) {
      throw new Refused("the name is reserved");
    }
    requireAccounts();
    if (!makesFoldersOf(name)) {
      writable(name);
    }
  }

  /** Makes the account's folder or a folder for PEP's own state if need be, and checks the rest. */
  Path prepare(String name) throws IOException {
    checkWritable(name);
    if (makesFoldersOf(name)) {
      int slash = name.lastIndexOf('/');
      makeFolders(slash < 0 ? STATE : name.substring(0, slash));
    }
    return writable(name);
  }

  /** To be asked before a file is taken for missing, or a folder is made. */
  void requireAccounts() throws Refused {
    if (above.isPresent() && !above.get().isThere()) {
      throw new Refused("the folder of all accounts cannot be reached");
    }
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
    try (OpenFolder folder = openFolderOf(name)) {
      return folder.open(
          leaf(name), StandardOpenOption.CREATE, StandardOpenOption.READ, StandardOpenOption.WRITE);
    }
  }

  InputStream read(String name) throws IOException {
    if (name.indexOf('/') < 0) {
      return Files.newInputStream(resolve(name), NOFOLLOW_LINKS);
    }
    try (OpenFolder folder = openFolderOf(name)) {
      return Channels.newInputStream(folder.open(leaf(name), StandardOpenOption.READ));
    }
  }

  /** The last part of a name. */
  Path leaf(String name) throws Refused {
    return Objects.requireNonNull(resolve(name).getFileName());
  }

  OpenFolder openFolderOf(String name) throws IOException {
    return openFolder(name.substring(0, Math.max(0, name.lastIndexOf('/'))));
  }

  /** The top itself has the empty name. */
  OpenFolder openFolder(String name) throws IOException {
    if (name.isEmpty()) {
      return OpenFolder.at(path);
    }
    Path leaf = leaf(name);
    try (OpenFolder parent = openFolderOf(name)) {
      return parent.folder(leaf);
    }
  }

  /** Makes a folder for PEP's own files if need be, and the account's and those above it. */
  void makeFolders(String name) throws IOException {
    if (!Files.isDirectory(path)) {
      requireAccounts();
      Files.createDirectories(folderOf(path));
      makeByPath(path);
    }
    String level = "";
    for (String part : name.split("/", -1)) {
      level = level.isEmpty() ? part : level + "/" + part;
      if (Files.isDirectory(resolve(level), NOFOLLOW_LINKS)) {
        continue;
      }
      if (level.equals(part)) {
        makeByPath(resolve(level));
      } else {
        makeBelowTheTop(level);
      }
    }
  }

  private void makeByPath(Path folder) throws IOException {
    try {
      Files.createDirectory(folder, OpenFolder.permissions(path, "rwx------"));
      try (OpenFolder parent = OpenFolder.at(folderOf(folder))) {
        parent.sync();
      }
    } catch (FileAlreadyExistsException e) {
      requireFolder(folder);
    }
  }

  /** Java makes a folder only by path, so it is made at the top, past no link, and then moved. */
  private void makeBelowTheTop(String name) throws IOException {
    Path folder = resolve(name);
    Path draft = leaf(STATE + "-" + UUID.randomUUID());
    try (OpenFolder top = openFolder("");
        OpenFolder parent = openFolderOf(name)) {
      // The move would replace an empty folder that another thread has just made.
      synchronized (MAKING_FOLDERS) {
        if (!Files.exists(folder, NOFOLLOW_LINKS)) {
          Files.createDirectory(path.resolve(draft), OpenFolder.permissions(path, "rwx------"));
          try {
            top.move(draft, parent, leaf(name));
          } catch (IOException e) {
            top.delete(draft);
            if (!Files.exists(folder, NOFOLLOW_LINKS)) {
              throw e;
            }
          }
        }
      }
      requireFolder(folder);
      parent.sync();
    }
  }

  private void requireFolder(Path folder) throws Refused {
    if (!Files.isDirectory(folder, NOFOLLOW_LINKS)) {
      throw new Refused(path.relativize(folder) + " is in the way: it must be a real folder");
    }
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
}
