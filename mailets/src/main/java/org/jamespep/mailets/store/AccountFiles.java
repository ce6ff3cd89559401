package org.jamespep.mailets.store;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.time.Instant;
import java.util.List;
import org.jamespep.Internal;
import org.jamespep.matchers.site.FileSource;

/**
 * One account's files. Nothing here reaches outside the account or through a link. Each write is
 * durable when it returns, and leaves the file as it was when it fails. The message of an {@link
 * IOException} is fit to show to the account's owner.
 */
public interface AccountFiles extends FileSource {
  /** Names that start with this hold PEP's own state. Their folders are made as needed. */
  String STATE = ".pep/";

  /** Below this are the earlier contents of the account's files, in a folder for each. */
  String HISTORY = STATE + "versions/";

  /** A file in a listing. Its name is whole, from the top of the account. */
  record StoredFile(String name, long size, Instant modified) {}

  /** Work on files. */
  @FunctionalInterface
  interface Work<T> {
    T run() throws IOException;
  }

  /** Throws what a write to this name is sure to throw, such as for a missing folder. */
  void checkWritable(String name) throws IOException;

  /**
   * Adds to the end of a file, creating it if need be. Other appends wait while the content is
   * produced, so it may depend on how the file ends.
   */
  void append(String name, Content content) throws IOException;

  /** As {@link #append}, for an mbox file that a mail reader may have locked. */
  @Internal
  default void appendToMailbox(String name, Content content) throws IOException {
    append(name, content);
  }

  /**
   * Keeps a file's first bytes, and puts the content in place of the rest. The content may read the
   * file as it was. Call it inside {@link #exclusively}. A store should do this without the copy.
   */
  @Internal
  default void replaceEnd(String name, long keptBytes, Content end) throws IOException {
    replace(
        name,
        out -> {
          if (keptBytes > 0) {
            try (InputStream in = open(name)) {
              Content.copy(in, keptBytes, out);
            }
          }
          end.writeTo(out);
        });
  }

  /** Some bytes of a file, or fewer at its end; none if there is no such file. */
  @Internal
  default byte[] slice(String name, long from, int length) throws IOException {
    try (InputStream in = open(name)) {
      in.skipNBytes(from);
      return in.readNBytes(length);
    } catch (NoSuchFileException | EOFException nothingThere) {
      return new byte[0];
    }
  }

  /** Creates or replaces a file. A reader sees the old content or the new, never a mixture. */
  void replace(String name, Content content) throws IOException;

  /** In bytes; 0 if there is no such file. */
  long size(String name) throws IOException;

  /** Renames a file in one step, in place of any that has the new name. */
  void move(String from, String to) throws IOException;

  /** Returns whether there was such a file. */
  boolean delete(String name) throws IOException;

  /** The files at any depth below a folder, or {@code ""} for all, in the order of their names. */
  List<StoredFile> list(String folder) throws IOException;

  /**
   * Runs work that reads and then writes, while appends and other such work on this account wait,
   * in every process. It may be nested. Keep it short: others give up after some seconds.
   */
  <T> T exclusively(Work<T> work) throws IOException;
}
