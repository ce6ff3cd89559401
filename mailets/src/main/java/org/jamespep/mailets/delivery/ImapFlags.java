package org.jamespep.mailets.delivery;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.mail.Flags;
import org.jamespep.Internal;
import org.jamespep.matchers.BadSyntax;

/** The flags that rules may set, each by its name in IMAP: {@code \Seen}, or a keyword. */
@Internal
public final class ImapFlags {
  /** The usual word for each system flag. */
  public static final List<String> WORDS = List.of("read", "flagged", "answered", "draft");

  private static final String SEEN = "\\Seen";
  private static final String FLAGGED = "\\Flagged";
  private static final String ANSWERED = "\\Answered";
  private static final String DRAFT = "\\Draft";
  public static final String DELETED = "\\Deleted";
  private static final Map<String, String> BY_WORD =
      Map.of(
          "read",
          SEEN,
          "seen",
          SEEN,
          "flagged",
          FLAGGED,
          "flag",
          FLAGGED,
          "starred",
          FLAGGED,
          "star",
          FLAGGED,
          "answered",
          ANSWERED,
          "replied",
          ANSWERED,
          "draft",
          DRAFT);
  private static final Map<String, Flags.Flag> SYSTEM =
      Map.of(
          SEEN,
          Flags.Flag.SEEN,
          FLAGGED,
          Flags.Flag.FLAGGED,
          ANSWERED,
          Flags.Flag.ANSWERED,
          DRAFT,
          Flags.Flag.DRAFT,
          DELETED,
          Flags.Flag.DELETED);

  /** IMAP puts a backslash before a system flag, and JMAP a dollar sign. */
  private static final Pattern PREFIX = Pattern.compile("^(?:\\\\++|\\$)");

  private static final Pattern NOT_IN_ATOM = Pattern.compile("[^!-~]|[(){%*\"\\\\\\]]");
  private static final int MAX_KEYWORD_CHARS = 100;
  private static final String AS_KEYWORD = "keyword:";

  private ImapFlags() {}

  /** As {@link #parse}, and {@code \Deleted} too if it is spelt out so, which is no slip. */
  public static String parseAny(String word) throws BadSyntax {
    return word.equalsIgnoreCase(DELETED) ? DELETED : parse(word);
  }

  /** The flag that a rule's own word stands for. */
  public static String parse(String word) throws BadSyntax {
    if (word.startsWith(AS_KEYWORD)) {
      return keyword(word.substring(AS_KEYWORD.length()));
    }
    String bare = bare(word);
    String system = BY_WORD.get(bare);
    if (system != null) {
      return system;
    }
    if (bare.equals("deleted")) {
      throw new BadSyntax(
          "mail that is marked deleted can vanish for good; use \"delete\", or \"move\" to Trash");
    }
    if (bare.equals("recent")) {
      throw new BadSyntax("only the server marks mail as recent");
    }
    return keyword(word);
  }

  /** Every system flag, under each word that people use for it. */
  public static Map<String, String> systemFlagsByWord() {
    Map<String, String> all = new TreeMap<>(BY_WORD);
    all.put("deleted", DELETED);
    return all;
  }

  /** How a rule writes a keyword, which may be one of the words that {@link #parse} knows. */
  public static String wordForKeyword(String keyword) {
    String bare = bare(keyword);
    boolean isTaken =
        BY_WORD.containsKey(bare)
            || Set.of("deleted", "recent").contains(bare)
            || keyword.startsWith(AS_KEYWORD);
    return isTaken ? AS_KEYWORD + keyword : keyword;
  }

  private static String bare(String word) {
    return PREFIX.matcher(word).replaceFirst("").toLowerCase(Locale.ROOT);
  }

  private static String keyword(String word) throws BadSyntax {
    if (word.isEmpty() || word.length() > MAX_KEYWORD_CHARS || NOT_IN_ATOM.matcher(word).find()) {
      throw new BadSyntax(
          "expected read, flagged, answered, draft or one keyword, which is 1 to "
              + MAX_KEYWORD_CHARS
              + " ASCII characters with no space and none of ( ) { ] % * \" \\");
    }
    return word;
  }

  /**
   * A keyword for text that a sender may have chosen. It is never a system flag, or one of the
   * keywords with a dollar sign that mail programs act on. Empty if the text is blank.
   */
  public static Optional<String> keywordFrom(String text) {
    String atom = NOT_IN_ATOM.matcher(text.strip()).replaceAll("_").replace('$', '_');
    return Optional.of(atom.substring(0, Math.min(atom.length(), MAX_KEYWORD_CHARS)))
        .filter(keyword -> !keyword.isEmpty());
  }

  static boolean isKeyword(String flag) {
    return !SYSTEM.containsKey(flag);
  }

  /** Whether James's {@code LocalDelivery} can be told to set it. */
  static boolean hasDirective(String flag) {
    return !Set.of(ANSWERED, DRAFT, DELETED).contains(flag);
  }

  /** The names of those that are set, but for {@code \Recent}. */
  public static List<String> namesOf(Flags flags) {
    Stream<String> system =
        SYSTEM.keySet().stream().filter(name -> flags.contains(SYSTEM.get(name)));
    return Stream.concat(system, Stream.of(flags.getUserFlags())).sorted().toList();
  }

  public static Flags of(Collection<String> names) {
    Flags flags = new Flags();
    for (String name : names) {
      Flags.Flag system = SYSTEM.get(name);
      if (system == null) {
        flags.add(name);
      } else {
        flags.add(system);
      }
    }
    return flags;
  }
}
