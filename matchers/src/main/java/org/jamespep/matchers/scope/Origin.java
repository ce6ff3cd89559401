package org.jamespep.matchers.scope;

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

  private Origin() {}

  static String of(Mail mail) {
    return mail.getAttribute(NOTE)
        .map(note -> note.getValue().value().toString())
        .orElseGet(() -> SUFFIXES.matcher(mail.getName()).replaceFirst(""));
  }

  /** For a copy that has a name of its own. */
  public static void carry(Mail original, Mail copy) {
    copy.setAttribute(new Attribute(NOTE, AttributeValue.of(of(original))));
  }
}
