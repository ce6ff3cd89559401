package org.jamespep.james.smtp;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import javax.mail.MessagingException;
import org.apache.mailet.Mail;
import org.jamespep.mailets.compose.HeaderText;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.message.MailSource;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.site.Limits;
import org.jamespep.matchers.text.Excerpt;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Makes plain text of a message that is nested too deep for James. Storing one overflows the stack
 * of James's parser, which loses the message and a spooler thread for good.
 */
final class DeepNesting {
  private static final Logger LOG = LoggerFactory.getLogger(DeepNesting.class);
  private static final int MAX_DEPTH = 200;

  /** Each level takes at least a Content-Type line. */
  private static final int SMALLEST_BYTES = 25 * MAX_DEPTH;

  private static final Set<String> TYPE = Set.of("content-type");

  private DeepNesting() {}

  static void flatten(Mail mail, Limits limits) throws IOException, CannotTell, MessagingException {
    MessageView view = new MessageView(new MailSource(mail), limits).asFarAsRead();
    List<Header> types = view.headers("content-type");
    if (view.size() < SMALLEST_BYTES
        || types.stream().noneMatch(DeepNesting::holdsParts)
        || !view.isNestedDeeper(MAX_DEPTH)) {
      return;
    }
    LOG.warn(
        "{}: passed on as plain text, since it is nested over {} deep", mail.getName(), MAX_DEPTH);
    Content rest =
        WithoutHeaders.of(
            new MessageView(view.source(), limits, TYPE).asFarAsRead(), TYPE, List.of());
    String name = "X-Original-Content-Type";
    String first =
        name + ": " + HeaderText.encode(name, Excerpt.of(types.get(0).raw().value(), 500)) + "\r\n";
    Rewrite.store(
        out -> {
          out.write(first.getBytes(UTF_8));
          rest.writeTo(out);
        },
        mail);
  }

  private static boolean holdsParts(Header type) {
    return type.raw().folded().contains("multipart") || type.raw().folded().contains("message");
  }
}
