package org.jamespep.mailets;

import java.io.IOException;
import java.util.List;
import org.jamespep.Internal;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.MailFolders;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.reply.AutoReply;
import org.jamespep.matchers.CannotTell;

/** {@code keep [FILE]}: the message goes to the mailbox, and the reply file to its sender. */
public final class Keep extends PepMailet {
  public Keep() {
    super(Role.STOPS, List.of(Reply.FILE.optional()));
  }

  @Internal
  @Override
  public OnStoredMail onStoredMail() {
    return continues() ? OnStoredMail.REFILES : OnStoredMail.STEERS;
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) throws Refusal, CannotTell, IOException {
    if (!args.isEmpty()) {
      AutoReply.plan(delivery, args.get(0));
    }
    if (continues()) {
      Folder.placeIn(MailFolders.INBOX, delivery);
    } else {
      Folder.fixFlags(delivery.outcome());
      delivery.outcome().keep();
    }
    return Flow.STOP;
  }

  @Override
  public boolean maySend() {
    return !arguments().isEmpty();
  }
}
