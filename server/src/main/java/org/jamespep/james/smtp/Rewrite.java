package org.jamespep.james.smtp;

import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import javax.mail.MessagingException;
import org.apache.james.lifecycle.api.LifecycleUtil;
import org.apache.james.server.core.MailImpl;
import org.apache.james.server.core.MimeMessageInputStreamSource;
import org.apache.mailet.Mail;
import org.jamespep.compiler.smtp.SmtpOutcome;
import org.jamespep.mailets.compose.HeaderText;
import org.jamespep.mailets.parts.ChangedMessage;
import org.jamespep.mailets.parts.Replacement;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.MailSource;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.site.Limits;

/** Makes the rules' changes to a message: all of them, or none if anything fails. */
record Rewrite(MessageView view, SmtpOutcome outcome, Limits limits) {

  void applyTo(Mail mail, Set<String> hidden) throws IOException, CannotTell, MessagingException {
    WithoutHeaders trimmed = WithoutHeaders.of(view, hidden, outcome.removed());
    if (trimmed.cuts().isEmpty()) {
      if (!outcome.added().isEmpty() || !outcome.blockedParts().isEmpty()) {
        store(changed(view), mail);
      }
      return;
    }
    MailImpl draft = MailImpl.builder().name(MailImpl.getId()).build();
    try {
      store(trimmed, draft);
      store(changed(new MessageView(new MailSource(draft), limits).asFarAsRead()), mail);
    } finally {
      LifecycleUtil.dispose(draft);
    }
  }

  /** Cutting headers moves the parts, so the blocked ones are found again by their order. */
  private Content changed(MessageView trimmed) throws IOException, CannotTell {
    StringBuilder added = new StringBuilder();
    for (String line : outcome.added()) {
      String[] sides = line.split(":", 2);
      added.append(sides[0] + ": " + HeaderText.encode(sides[0], sides[1].strip()) + "\r\n");
    }
    Map<Integer, Replacement> notes = new TreeMap<>();
    for (var blocked : outcome.blockedParts()) {
      if (trimmed.parts().size() != view.parts().size()) {
        throw new IOException("the rules discard a header that the message's parts depend on");
      }
      int index = view.parts().indexOf(blocked.part());
      notes.put(
          index,
          new Replacement(trimmed.parts().get(index), Replacement.Kind.DELETED, blocked::note));
    }
    return new ChangedMessage(trimmed.source(), added.toString(), List.copyOf(notes.values()));
  }

  /** The mail lets go of its old message only once the new one is whole. */
  static void store(Content content, Mail mail) throws IOException, MessagingException {
    if (!(mail instanceof MailImpl spooled)) {
      throw new IOException("cannot change the message of a " + mail.getClass().getName());
    }
    var source = MimeMessageInputStreamSource.create(MailImpl.getId());
    try {
      try (OutputStream out = source.getWritableOutputStream()) {
        content.writeTo(out);
      }
      spooled.setMessageContent(source);
    } catch (IOException | MessagingException | RuntimeException e) {
      LifecycleUtil.dispose(source);
      throw e;
    }
  }
}
