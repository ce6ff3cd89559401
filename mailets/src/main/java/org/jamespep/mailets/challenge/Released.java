package org.jamespep.mailets.challenge;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.apache.mailet.Attribute;
import org.apache.mailet.AttributeName;
import org.apache.mailet.AttributeValue;
import org.apache.mailet.Mail;
import org.jamespep.Internal;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.Content;
import org.jamespep.mailets.store.RecentLines;
import org.jamespep.mailets.store.StateFile;
import org.jamespep.matchers.site.StateFormat;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A message on its way from a {@link Shelf} to James. After a kill it may be in James's queue and
 * still on the shelf, and so be handed back twice. Each mail therefore has a ticket, and only the
 * first to arrive is delivered.
 *
 * @param file where it is on the shelf
 * @param shelved tells it from the same message if that is set aside anew
 * @param copies as in {@link FrozenMail}
 */
@Internal
public record Released(String file, Instant shelved, List<String> copies, Content bytes)
    implements Content {
  private static final Logger LOG = LoggerFactory.getLogger(Released.class);
  private static final AttributeName TICKET = AttributeName.of("org.jamespep.released.v1");
  private static final String ARRIVALS = AccountFiles.STATE + "released";
  private static final int ARRIVALS_BYTES = 64 << 10;

  /**
   * What a released mail carries.
   *
   * @param mail the same for one mail and its copies, however often James hands them over
   * @param message the same for every mail that is made of one message on the shelf
   */
  public record Ticket(String mail, String message, String file) {
    public static Optional<Ticket> on(Mail mail) {
      return mail.getAttribute(TICKET)
          .map(note -> note.getValue().value().toString().split(" ", 3))
          .map(fields -> new Ticket(fields[0], fields[1], fields[2]));
    }

    /** False if another mail has brought this message. If that cannot be told, it is delivered. */
    public boolean redeem(Delivery delivery) {
      AccountFiles files = delivery.files();
      try {
        return files.exclusively(() -> redeem(files));
      } catch (IOException e) {
        LOG.warn("cannot tell whether {} has had {}: {}", delivery.owner(), file, e.getMessage());
        return true;
      }
    }

    private boolean redeem(AccountFiles files) throws IOException {
      var arrivals = new RecentLines(files, ARRIVALS, StateFormat.FIRST_VERSION, ARRIVALS_BYTES);
      String line = message + "\t" + mail;
      Optional<String> first =
          arrivals.read().stream().filter(each -> each.startsWith(message + "\t")).findFirst();
      if (first.isEmpty()) {
        new StateFile<>(files, file, FrozenMail.FORMAT).delete();
        arrivals.add(List.of(line));
      }
      return first.orElse(line).equals(line);
    }
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    bytes.writeTo(out);
  }

  public void putTicketOn(Mail mail) {
    UUID message = UUID.nameUUIDFromBytes((file + " " + shelved).getBytes(UTF_8));
    String ticket = UUID.randomUUID() + " " + message + " " + file;
    mail.setAttribute(new Attribute(TICKET, AttributeValue.of(ticket)));
  }
}
