package org.jamespep.matchers.scope;

import java.security.SecureRandom;
import java.util.regex.Pattern;
import org.apache.mailet.Attribute;
import org.apache.mailet.AttributeName;
import org.apache.mailet.AttributeValue;
import org.apache.mailet.Mail;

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
}
