package org.jamespep.matchers;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.matchers.list.ListKind;
import org.jamespep.matchers.text.Template;

/**
 * A file that a test or an action names, and what it does with the file.
 *
 * @param listKind how the lines are read; present only for {@link Kind#PATTERNS}
 */
@Internal
public record FileUse(Template name, Kind kind, Optional<ListKind> listKind) {
  /**
   * A file that is read may be the account's or a global one. One that is written is the account's.
   */
  public enum Kind {
    /** Read as a list of patterns, which has no comments. */
    PATTERNS(false),
    /** Read as a list of addresses, with {@code #} comments. */
    ADDRESSES(false),
    /** Read as a reply file. */
    REPLY(false),
    /** Gains a line, which another rule may read as a pattern. */
    APPENDED_LINES(true),
    /** A list of addresses that gains or loses one. */
    EDITED_ADDRESSES(true),
    /** Written in a form that no rule reads back, such as saved mail. */
    OUTPUT(true);

    private final boolean written;

    Kind(boolean written) {
      this.written = written;
    }

    public boolean isWritten() {
      return written;
    }
  }

  /** Of the ways in which these uses read a list, the one in which most characters are special. */
  public static Optional<ListKind> strictestListKind(Stream<FileUse> uses) {
    List<ListKind> kinds = uses.flatMap(use -> use.listKind().stream()).toList();
    return Stream.of(ListKind.REGEX, ListKind.WILDCARD, ListKind.IPLIST, ListKind.LITERAL)
        .filter(kinds::contains)
        .findFirst();
  }
}
