package org.jamespep.cli.mailbox;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.matchers.message.MessageFile;

/** Reads an mbox, a Maildir, a folder of message files or one message, a message at a time. */
public final class SavedMail {
  private static final int START_BYTES = 1024;
  private static final Pattern MESSAGE_START =
      Pattern.compile("(?:\\xEF\\xBB\\xBF)?(?:From |[\\w.-]+[ \\t]*:)");
  private static final Pattern MBOX_START = Pattern.compile("From +[^ :]");
  private static final String NO_MESSAGE = "it does not start with a mail header";

  /** Less than any mbox's first line. */
  private static final int MBOX_START_BYTES = 16;

  /** Where a file of a folder is. A file in a Maildir is one message, whatever its lines say. */
  private enum Where {
    FOLDER,
    MAILDIR,
    BESIDE_MAILDIR
  }

  private SavedMail() {}

  /** Files come in the order of their names. Subfolders are reported as skipped. */
  public static void read(Path path, Visitor visitor) throws IOException {
    if (!Files.isDirectory(path)) {
      readNamedFile(path, visitor);
      return;
    }
    for (Path subfolder : readFolder(path, visitor)) {
      visitor.skipped(subfolder.toString(), "it is a subfolder");
    }
  }

  /** Reads subfolders too, each once however many links lead to it. */
  @Internal
  public static void readTree(Path path, Visitor visitor) throws IOException {
    if (Files.isDirectory(path)) {
      readTree(path, visitor, new HashSet<>());
    } else {
      readNamedFile(path, visitor);
    }
  }

  private static void readTree(Path folder, Visitor visitor, Set<Path> seen) throws IOException {
    if (!seen.add(folder.toRealPath())) {
      visitor.skipped(folder.toString(), "it has been read under another name");
      return;
    }
    for (Path subfolder : readFolder(folder, visitor)) {
      // The subfolders of a Maildir have names that start with a dot.
      if (isHidden(subfolder) && !isMaildir(subfolder)) {
        visitor.skipped(subfolder.toString(), "it is hidden, and is no Maildir");
      } else {
        readTree(subfolder, visitor, seen);
      }
    }
  }

  /**
   * Reads an mbox of several messages, and takes any other regular file for one message as it is.
   */
  @Internal
  public static void readFile(Path file, Visitor visitor) throws IOException {
    boolean holdsSeveral;
    try (InputStream in = Files.newInputStream(file)) {
      holdsSeveral =
          begins(in.readNBytes(MBOX_START_BYTES), MBOX_START)
              && new Mbox(file.toString(), in).holdsSeveral();
    }
    if (holdsSeveral) {
      readNamedFile(file, visitor);
    } else {
      visitor.message(file.toString(), MessageFile.read(file));
    }
  }

  /** Reads an mbox or one message, and leaves the stream open. */
  @Internal
  public static void readStream(String name, InputStream stream, Visitor visitor)
      throws IOException {
    var in = new PushbackInputStream(stream, START_BYTES);
    byte[] first = peek(in);
    if (begins(first, MBOX_START)) {
      new Mbox(name, in).read(visitor, true);
    } else if (first.length > 0) {
      visitor.message(name, MessageFile.of(in.readAllBytes()));
    }
  }

  /** Opens it once, as it may be a pipe. */
  private static void readNamedFile(Path file, Visitor visitor) throws IOException {
    try (var in = new PushbackInputStream(Files.newInputStream(file), START_BYTES)) {
      byte[] first = peek(in);
      if (begins(first, MBOX_START)) {
        new Mbox(file.toString(), in).read(visitor, false);
      } else if (begins(first, MESSAGE_START)) {
        visitor.message(
            file.toString(),
            Files.isRegularFile(file) ? MessageFile.read(file) : MessageFile.of(in.readAllBytes()));
      } else if (first.length > 0) {
        visitor.skipped(file.toString(), NO_MESSAGE);
      }
    }
  }

  /** Reads the folder's own mail, and returns its subfolders. */
  private static List<Path> readFolder(Path folder, Visitor visitor) throws IOException {
    boolean isMaildir = isMaildir(folder);
    List<Path> subfolders = new ArrayList<>();
    for (Path entry : entries(folder)) {
      String name = entry.getFileName().toString();
      if (!Files.isDirectory(entry)) {
        readEntry(entry, isMaildir ? Where.BESIDE_MAILDIR : Where.FOLDER, visitor);
      } else if (isMaildir && Set.of("cur", "new", "tmp").contains(name)) {
        for (Path file : entries(entry)) {
          if (Files.isDirectory(file)) {
            subfolders.add(file);
          } else {
            readEntry(file, name.equals("tmp") ? Where.BESIDE_MAILDIR : Where.MAILDIR, visitor);
          }
        }
      } else {
        subfolders.add(entry);
      }
    }
    return subfolders;
  }

  private static void readEntry(Path file, Where where, Visitor visitor) throws IOException {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      visitor.skipped(file.toString(), "it is not a regular file");
      return;
    }
    boolean isMail;
    try (InputStream in = Files.newInputStream(file)) {
      isMail = begins(in.readNBytes(START_BYTES), MESSAGE_START);
    } catch (NoSuchFileException e) {
      // A Maildir that is in use renames its files.
      visitor.skipped(file.toString(), "it has been moved or deleted");
      return;
    }
    if (isHidden(file) || where == Where.BESIDE_MAILDIR) {
      // Indexes and settings are here too, and are not worth a word.
      if (isMail) {
        visitor.skipped(
            file.toString(), isHidden(file) ? "it is hidden" : "it is not in cur or new");
      }
    } else if (!isMail) {
      visitor.skipped(file.toString(), NO_MESSAGE);
    } else if (where == Where.MAILDIR) {
      visitor.message(file.toString(), MessageFile.read(file));
    } else {
      readFile(file, visitor);
    }
  }

  private static List<Path> entries(Path folder) throws IOException {
    try (Stream<Path> listing = Files.list(folder)) {
      return listing.sorted().toList();
    }
  }

  private static boolean isMaildir(Path folder) {
    return Files.isDirectory(folder.resolve("cur")) || Files.isDirectory(folder.resolve("new"));
  }

  private static boolean isHidden(Path path) {
    return path.getFileName().toString().startsWith(".");
  }

  private static byte[] peek(PushbackInputStream in) throws IOException {
    byte[] first = in.readNBytes(START_BYTES);
    in.unread(first);
    return first;
  }

  private static boolean begins(byte[] first, Pattern start) {
    return start.matcher(new String(first, ISO_8859_1)).lookingAt();
  }
}
