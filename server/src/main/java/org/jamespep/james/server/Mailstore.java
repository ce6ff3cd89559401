package org.jamespep.james.server;

import java.io.IOException;
import java.time.Instant;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jamespep.Internal;
import org.jamespep.mailets.delivery.Filing;
import org.jamespep.matchers.message.MessageSource;

/**
 * The mail that users have stored. Nothing here marks a message as read, and the server can tell
 * these changes from the user's own.
 */
@Internal
public interface Mailstore {
  /** The UIDs from one to another, both included. */
  record Uids(long first, long last) {
    public static Uids of(long uid) {
      return new Uids(uid, uid);
    }
  }

  /**
   * A message as it was when its folder was read.
   *
   * @param arrived IMAP's internal date, which a copy or a move keeps
   * @param flags by their names in IMAP, without {@code \Recent}
   * @param source has the headers at hand, and fetches the body when it is first asked for
   */
  record Message(long uid, Instant arrived, List<String> flags, MessageSource source) {}

  /** One of a user's own folders. It stays the same folder if it is renamed. */
  interface Folder {
    String id();

    /** With a slash between levels. */
    String name();

    /** No message here has a higher UID, and every later one will. */
    long lastUid() throws IOException;

    long count() throws IOException;

    /** The first messages in a range of UIDs, in order. */
    List<Message> read(Uids range, int most) throws IOException;

    void moveTo(Uids range, Folder target) throws IOException;

    /** Returns the UIDs of the copies. */
    List<Uids> copyTo(Uids range, Folder target) throws IOException;

    void addFlags(Uids range, Collection<String> flags) throws IOException;

    void removeFlags(Uids range, Collection<String> flags) throws IOException;

    /** Removes a message for good. */
    void expunge(long uid) throws IOException;

    default Optional<Message> get(long uid) throws IOException {
      return read(Uids.of(uid), 1).stream().findFirst();
    }

    /** Goes through a range with one page of headers in memory, until the reader has enough. */
    default void readPages(Uids range, PageReader reader) throws IOException {
      for (long next = range.first(); next <= range.last(); ) {
        List<Message> page = read(new Uids(next, range.last()), PageReader.MESSAGES);
        if (page.isEmpty() || !reader.read(page)) {
          return;
        }
        next = page.get(page.size() - 1).uid() + 1;
      }
    }

    /**
     * Goes back from a UID with one page of headers in memory, until the reader has enough. A store
     * only reads forwards, so the range that is asked for grows over gaps and shrinks after them.
     */
    default void readNewestFirst(long from, MessageReader reader) throws IOException {
      long width = PageReader.MESSAGES / 4;
      for (long last = from; last > 0; ) {
        Uids range = new Uids(Math.max(1, last - width + 1), last);
        List<Message> page = read(range, PageReader.MESSAGES + 1);
        if (page.size() > PageReader.MESSAGES) {
          width = Math.max(PageReader.MESSAGES, width / 8);
          continue;
        }
        for (int i = page.size() - 1; i >= 0; i--) {
          if (!reader.read(page.get(i))) {
            return;
          }
        }
        last = range.first() - 1;
        width *= page.size() <= PageReader.MESSAGES / 2 ? 2 : 1;
      }
    }
  }

  /** Takes the messages of a folder a page at a time. */
  @FunctionalInterface
  interface PageReader {
    int MESSAGES = 200;

    /** Returns whether to go on. */
    boolean read(List<Message> page) throws IOException;
  }

  /** Takes the messages of a folder one at a time. */
  @FunctionalInterface
  interface MessageReader {
    /** Returns whether to go on. */
    boolean read(Message message) throws IOException;
  }

  /** In the order of their names. */
  List<Folder> folders(String login) throws IOException;

  /**
   * Finds a folder as a rule would: in any letter case, and with a slash or a dot between levels.
   */
  default Optional<Folder> find(String login, String name) throws IOException {
    List<Folder> alike =
        folders(login).stream().filter(folder -> Filing.isSame(folder.name(), name)).toList();
    return alike.stream()
        .filter(folder -> folder.name().equals(name.replace('.', '/')))
        .findFirst()
        .or(() -> alike.stream().findFirst());
  }

  default Optional<Folder> withId(String login, String id) throws IOException {
    return folders(login).stream().filter(folder -> folder.id().equals(id)).findFirst();
  }
}
