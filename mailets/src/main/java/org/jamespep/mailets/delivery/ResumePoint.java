package org.jamespep.mailets.delivery;

import java.util.Optional;
import org.apache.mailet.Attribute;
import org.apache.mailet.AttributeName;
import org.apache.mailet.AttributeValue;
import org.apache.mailet.Mail;
import org.apache.mailet.Mailet;
import org.jamespep.Internal;

/**
 * How far a mail has come through mailetcontainer.xml. A copy that takes its place goes on from
 * there. The mailet is named by its class, since the file may be edited while the copy is queued.
 */
@Internal
public record ResumePoint(String processor, String mailetClass) {
  private static final AttributeName NOTE = AttributeName.of("org.jamespep.resume.v1");

  /** Notes that the mail is at this mailet, for the copies that take on its attributes. */
  public static void note(Mail mail, Mailet mailet) {
    String text = mailet.getClass().getName() + " " + mail.getState();
    mail.setAttribute(new Attribute(NOTE, AttributeValue.of(text)));
  }

  public static Optional<ResumePoint> on(Mail mail) {
    return mail.getAttribute(NOTE)
        .map(note -> note.getValue().value().toString().split(" ", 2))
        .map(fields -> new ResumePoint(fields[1], fields[0]));
  }
}
