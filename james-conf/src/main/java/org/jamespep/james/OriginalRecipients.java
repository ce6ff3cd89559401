package org.jamespep.james;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.mail.MessagingException;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Attribute;
import org.apache.mailet.AttributeName;
import org.apache.mailet.AttributeValue;
import org.apache.mailet.Mail;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.MessageView;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The addresses that a mail had before James rewrote aliases, for the value {@code envelope-to}.
 */
final class OriginalRecipients {
  private static final Logger LOG = LoggerFactory.getLogger(OriginalRecipients.class);

  /** A line for each recipient: the address given, a tab, and the address that PEP made of it. */
  private static final AttributeName RECIPIENTS = AttributeName.of("org.jamespep.recipients.v1");

  /** James writes this into its Received header when a message has one recipient. */
  private static final Pattern RECEIVED_FOR = Pattern.compile("\\sfor <([^<>\\t]{3,320})>;");

  private OriginalRecipients() {}

  static boolean areNoted(Mail mail) {
    return mail.getAttribute(RECIPIENTS).isPresent();
  }

  static void note(Mail mail, Map<String, String> givenToMeant) {
    String lines =
        givenToMeant.entrySet().stream()
            .map(each -> each.getKey() + "\t" + each.getValue())
            .collect(Collectors.joining("\n"));
    mail.setAttribute(new Attribute(RECIPIENTS, AttributeValue.of(lines)));
  }

  /** For mail whose recipients may be the members of these addresses. */
  static void noteUnchanged(Mail mail, List<String> given) {
    mail.setAttribute(new Attribute(RECIPIENTS, AttributeValue.of(String.join("\n", given))));
  }

  /** An address counts only if it really leads to this recipient, so none can be forged. */
  static List<String> leadingTo(
      MailAddress recipient,
      Mail mail,
      MessageView message,
      Aliases aliases,
      SubAddresses subAddresses) {
    List<String> found = new ArrayList<>();
    try {
      for (String line : lines(mail, message)) {
        String[] sides = line.split("\t", 2);
        MailAddress meant = new MailAddress(sides[sides.length - 1]);
        if (!meant.equals(recipient)) {
          meant = subAddresses.resolve(meant);
        }
        if (meant.equals(recipient) || aliases.targetsOf(meant).contains(recipient)) {
          found.add(sides[0]);
        }
      }
    } catch (MessagingException | IOException e) {
      LOG.warn(
          "{}: cannot tell which address led to {}: {}", mail.getName(), recipient, e.getMessage());
    }
    return found.isEmpty() ? List.of(recipient.asString()) : found;
  }

  private static List<String> lines(Mail mail, MessageView message) throws MessagingException {
    Optional<Attribute> noted = mail.getAttribute(RECIPIENTS);
    if (noted.isPresent()) {
      return noted.get().getValue().value().toString().lines().toList();
    }
    Matcher received = RECEIVED_FOR.matcher(firstReceived(mail, message));
    return received.find() ? List.of(received.group(1)) : List.of();
  }

  /** Every delivery asks this, and JavaMail would parse the whole head a second time. */
  private static String firstReceived(Mail mail, MessageView message) throws MessagingException {
    try {
      return message.header("received").map(header -> header.raw().value()).orElse("");
    } catch (CannotTell pastALimit) {
      return Objects.requireNonNullElse(mail.getMessage().getHeader("Received", null), "");
    }
  }
}
