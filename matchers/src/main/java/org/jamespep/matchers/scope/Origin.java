package org.jamespep.matchers.scope;

import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.mailet.Attribute;
import org.apache.mailet.AttributeName;
import org.apache.mailet.AttributeValue;
import org.apache.mailet.Mail;
import org.jamespep.Internal;

/** The name of the mail that James first took on, which its copies have in common. */
public final class Origin {
  private static final AttributeName NOTE = AttributeName.of("org.jamespep.origin.v1");

  /**
   * What James 3.8 and 3.9 add, at random, each time that they split a mail. They may also cut off
   * the start, but by as much on every try.
   */
  private static final Pattern SUFFIXES = Pattern.compile("(?:-![0-9]{7}|![0-9A-Za-z]{4}){1,9}$");

  /** What James puts before the name of a mail that it failed to store, and may then cut short. */
  private static final Pattern FAILED = Pattern.compile("^(?:error-)+|^[ero-]+(?=Mail\\d)");

  private static final String CAUSE_MARK = "-pepC";
  private static final Pattern CAUSE = Pattern.compile(CAUSE_MARK + "([0-9a-f]{16})");

  private static final SecureRandom RANDOM = new SecureRandom();

  private Origin() {}

  static String of(Mail mail) {
    return mail.getAttribute(NOTE)
        .map(note -> note.getValue().value().toString())
        .orElseGet(
            () ->
                FAILED.matcher(SUFFIXES.matcher(mail.getName()).replaceFirst("")).replaceFirst(""));
  }

  /** Whether James once failed to store this mail, and so has dropped its attributes. */
  public static boolean hasFailed(Mail mail) {
    return FAILED.matcher(mail.getName()).lookingAt();
  }

  /**
   * A new name that leads back to the same origin, as those of James's own copies do, and still
   * tells of a failure.
   */
  public static String nameForCopyOf(Mail original) {
    return (hasFailed(original) ? "error-" : "")
        + of(original)
        + "-!"
        + RANDOM.nextInt(1_000_000, 10_000_000);
  }

  /** For a copy that has a name of its own. */
  public static void carry(Mail original, Mail copy) {
    copy.setAttribute(new Attribute(NOTE, AttributeValue.of(of(original))));
  }

  /**
   * A name for a new mail that an accepted message has set off. No sender chooses a name, and
   * unlike an attribute it outlasts a failure to store and a freeze. It is as long as James's own.
   */
  @Internal
  public static String nameCausedBy(String cause) {
    String unique = HexFormat.of().toHexDigits(RANDOM.nextLong()).substring(1);
    return "Mail" + System.currentTimeMillis() + "-" + unique + CAUSE_MARK + cause;
  }

  /** Empty unless the name comes from {@link #nameCausedBy}. */
  @Internal
  public static Optional<String> causeIn(String name) {
    return CAUSE.matcher(name).results().map(found -> found.group(1)).findFirst();
  }
}
