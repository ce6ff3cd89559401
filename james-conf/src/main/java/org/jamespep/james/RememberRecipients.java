package org.jamespep.james;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.mail.MessagingException;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Attribute;
import org.apache.mailet.AttributeName;
import org.apache.mailet.AttributeValue;
import org.apache.mailet.Mail;
import org.apache.mailet.base.GenericMailet;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Notes a mail's recipients before James rewrites aliases, for the value {@code envelope-to}. */
public final class RememberRecipients extends GenericMailet {
  private static final Logger LOG = LoggerFactory.getLogger(RememberRecipients.class);
  private static final AttributeName RECIPIENTS = AttributeName.of("org.jamespep.recipients.v1");

  /** James writes this into its Received header when a message has one recipient. */
  private static final Pattern RECEIVED_FOR = Pattern.compile("\\sfor <([^<>]{3,320})>;");

  @Override
  public void init() throws MessagingException {
    checkInitParameters(Set.of());
  }

  /** Mail may pass here again after a rewrite, and the first note is the one that counts. */
  @Override
  public void service(Mail mail) {
    if (mail.getAttribute(RECIPIENTS).isEmpty()) {
      String lines =
          mail.getRecipients().stream()
              .map(MailAddress::asString)
              .collect(Collectors.joining("\n"));
      mail.setAttribute(new Attribute(RECIPIENTS, AttributeValue.of(lines)));
    }
  }

  /**
   * An address counts only if James really rewrites it to this recipient, so none can be forged.
   */
  static List<String> leadingTo(MailAddress recipient, Mail mail, Aliases aliases) {
    List<String> found = new ArrayList<>();
    try {
      for (String given : givenAddresses(mail)) {
        MailAddress address = new MailAddress(given);
        if (address.equals(recipient) || aliases.targetsOf(address).contains(recipient)) {
          found.add(given);
        }
      }
    } catch (MessagingException | IOException e) {
      LOG.warn(
          "{}: cannot tell which address led to {}: {}", mail.getName(), recipient, e.getMessage());
    }
    return found.isEmpty() ? List.of(recipient.asString()) : found;
  }

  private static List<String> givenAddresses(Mail mail) throws MessagingException {
    Optional<Attribute> noted = mail.getAttribute(RECIPIENTS);
    if (noted.isPresent()) {
      return noted.get().getValue().value().toString().lines().toList();
    }
    Matcher received =
        RECEIVED_FOR.matcher(
            Objects.requireNonNullElse(mail.getMessage().getHeader("Received", null), ""));
    return received.find() ? List.of(received.group(1)) : List.of();
  }
}
