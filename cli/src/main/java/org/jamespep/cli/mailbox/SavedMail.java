package org.jamespep.cli.mailbox;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jamespep.matchers.message.MessageFile;

/** Reads an mbox, a Maildir, a folder of message files or one message, a message at a time. */
public final class SavedMail {
  private static final int START_BYTES = 1024;
  private static final Pattern MESSAGE_START =
      Pattern.compile("(?:\\xEF\\xBB\\xBF)?(?:From |[\\w.-]+[ \\t]*:)");
  private static final Pattern MBOX_START = Pattern.compile("From +[^ :]");
  private static final String NO_MESSAGE = "it does not start with a mail header";

  private SavedMail() {}

  /** Files come in the order of their names. Subfolders and hidden files are left out. */
  public static void read(Path path, Visitor visitor) throws IOException {
    if (!Files.isDirectory(path)) {
      readNamedFile(path, visitor);
    } else if (Files.isDirectory(path.resolve("cur")) || Files.isDirectory(path.resolve("new"))) {
      for (Path folder : List.of(path.resolve("cur"), path.resolve("new"))) {
        if (Files.isDirectory(folder)) {
          readFolder(folder, visitor);
        }
      }
    } else {
      readFolder(path, visitor);
    }
  }

  /** Opens it once, as it may be a pipe. */
  private static void readNamedFile(Path file, Visitor visitor) throws IOException {
    try (var in = new PushbackInputStream(Files.newInputStream(file), START_BYTES)) {
      byte[] first = in.readNBytes(START_BYTES);
      in.unread(first);
      if (begins(first, MBOX_START)) {
        new Mbox(file.toString(), in).read(visitor);
      } else if (begins(first, MESSAGE_START)) {
        visitor.message(
            file.toString(),
            Files.isRegularFile(file) ? MessageFile.read(file) : MessageFile.of(in.readAllBytes()));
      } else if (first.length > 0) {
        visitor.skipped(file.toString(), NO_MESSAGE);
      }
    }
  }

  private static void readFolder(Path folder, Visitor visitor) throws IOException {
    List<Path> files;
    try (Stream<Path> listing = Files.list(folder)) {
      files =
          listing
              .filter(file -> !file.getFileName().toString().startsWith("."))
              .filter(Files::isRegularFile)
              .sorted()
              .toList();
    }
    for (Path file : files) {
      byte[] first;
      try (InputStream in = Files.newInputStream(file)) {
        first = in.readNBytes(START_BYTES);
      } catch (NoSuchFileException e) {
        // A Maildir that is in use renames its files.
        visitor.skipped(file.toString(), "it has been moved or deleted");
        continue;
      }
      if (begins(first, MESSAGE_START)) {
        visitor.message(file.toString(), MessageFile.read(file));
      } else {
        visitor.skipped(file.toString(), NO_MESSAGE);
      }
    }
  }

  private static boolean begins(byte[] first, Pattern start) {
    return start.matcher(new String(first, ISO_8859_1)).lookingAt();
  }
}
