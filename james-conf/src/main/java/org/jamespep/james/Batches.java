package org.jamespep.james;

import com.google.common.collect.Iterables;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.james.core.MailAddress;
import org.apache.james.core.MaybeSender;
import org.apache.james.server.core.MailImpl;
import org.apache.mailet.Mail;
import org.apache.mailet.MailetContext;
import org.jamespep.james.resume.NewMail;
import org.jamespep.james.smtp.Screening;
import org.jamespep.mailets.delivery.Cause;
import org.jamespep.mailets.delivery.Progress;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.scope.Origin;

/**
 * Spools one message as several mails. James gives a server all of a mail's recipients at once, and
 * spends one of its few retries each time that the server takes only some.
 */
final class Batches {
  private final MailetContext context;
  private final Content message;
  private final Optional<String> cause;
  private final Progress progress;
  private int reached;

  Batches(MailetContext context, Content message, Optional<Cause> cause) {
    this.context = context;
    this.message = message;
    this.cause = cause.map(Cause::id);
    this.progress = cause.map(Cause::progress).orElse(Progress.NONE);
  }

  /** Leaves out the batches that went on an earlier try. */
  void send(
      MaybeSender sender,
      Set<MailAddress> recipients,
      long most,
      String processor,
      Consumer<Mail> marks)
      throws IOException {
    int size = (int) Math.max(1, Math.min(most, recipients.size()));
    for (List<MailAddress> batch : Iterables.partition(recipients, size)) {
      String step = batch.toString();
      if (progress.receiptFor(step).isEmpty()) {
        spool(sender, batch, processor, marks);
        progress.mark(step, "");
      }
      reached += batch.size();
    }
  }

  private void spool(
      MaybeSender sender, List<MailAddress> batch, String processor, Consumer<Mail> marks)
      throws IOException {
    String name = cause.map(Origin::nameCausedBy).orElseGet(MailImpl::getId);
    try {
      new NewMail(name, sender, batch, message)
          .send(
              mail -> {
                marks.accept(mail);
                Screening.exempt(mail);
                context.sendMail(mail, processor);
              });
    } catch (IOException e) {
      throw reached == 0 ? e : new IOException(reached + " got it, but " + e.getMessage(), e);
    }
  }
}
