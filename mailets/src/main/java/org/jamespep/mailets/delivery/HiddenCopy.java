package org.jamespep.mailets.delivery;

import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Attribute;
import org.apache.mailet.AttributeName;
import org.apache.mailet.AttributeValue;
import org.apache.mailet.Mail;
import org.jamespep.Internal;
import org.jamespep.matchers.scope.Scope;

/** A copy that an SMTP rule's {@code BCC} has made. Its sender must not learn of it. */
@Internal
public final class HiddenCopy {
  public static final String REASON = "the message is a hidden copy, made by an SMTP rule";

  /** A line for each hidden recipient, in lower case. */
  private static final AttributeName NOTE = AttributeName.of("org.jamespep.hidden.v1");

  private static final String EVERYBODY = "*";

  private HiddenCopy() {}

  /** Adds a recipient. One whom the sender has named too stays an ordinary one. */
  public static void add(Mail mail, MailAddress recipient, Server server) {
    if (mail.getRecipients().contains(recipient)) {
      return;
    }
    Set<String> hidden = new TreeSet<>(server.endsOf(recipient.asString()));
    hidden.add(lowerCase(recipient.asString()));
    mail.getRecipients().forEach(named -> hidden.remove(lowerCase(named.asString())));
    hidden.addAll(notedOn(mail));
    note(mail, hidden);
    mail.setRecipients(Stream.concat(mail.getRecipients().stream(), Stream.of(recipient)).toList());
  }

  /** For a mail that sends a hidden copy on. */
  public static void hideAll(Mail mail) {
    note(mail, List.of(EVERYBODY));
  }

  public static boolean is(Scope scope) {
    Set<String> hidden = scope.arrival().mail().map(HiddenCopy::notedOn).orElse(Set.of());
    return !hidden.isEmpty()
        && (hidden.contains(EVERYBODY)
            || hidden.contains(lowerCase(scope.envelopeTo().get(0).value())));
  }

  /** Whether an SMTP rule has added this recipient. */
  public static boolean goesTo(String recipient, Mail mail) {
    return notedOn(mail).contains(lowerCase(recipient));
  }

  private static void note(Mail mail, Collection<String> hidden) {
    mail.setAttribute(new Attribute(NOTE, AttributeValue.of(String.join("\n", hidden))));
  }

  private static Set<String> notedOn(Mail mail) {
    return mail.getAttribute(NOTE).stream()
        .flatMap(note -> note.getValue().value().toString().lines())
        .collect(Collectors.toSet());
  }

  private static String lowerCase(String address) {
    return address.toLowerCase(Locale.ROOT);
  }
}
