package org.jamespep.cli.dryrun;

import java.io.IOException;
import java.util.List;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Mail;
import org.jamespep.james.server.Host;
import org.jamespep.mailets.delivery.HandBack;
import org.jamespep.mailets.delivery.Outbox;
import org.jamespep.matchers.message.MessageView;

/** Stands in for James in a dry run, which has no mailboxes and sends nothing. */
record DryHost(long mailboxBytes, boolean mayAskOthers) implements Host {
  @Override
  public String login(String address) {
    return address;
  }

  @Override
  public long mailboxBytes(String login) {
    return mailboxBytes;
  }

  @Override
  public List<String> originalRecipients(Mail mail, MessageView message, MailAddress recipient) {
    return List.of(recipient.asString());
  }

  @Override
  public Outbox outbox() {
    return (sender, recipients, message) -> {
      throw sendsNothing();
    };
  }

  @Override
  public void handBack(HandBack message) throws IOException {
    throw sendsNothing();
  }

  @Override
  public boolean receivesOwnAddresses() {
    return true;
  }

  private static IOException sendsNothing() {
    return new IOException("a dry run sends nothing");
  }
}
