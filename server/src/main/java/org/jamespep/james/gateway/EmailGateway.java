package org.jamespep.james.gateway;

import java.io.IOException;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;
import org.jamespep.james.fax.FaxPdf;
import org.jamespep.mailets.compose.Address;
import org.jamespep.mailets.compose.Letter;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.mailets.dispatch.Device;
import org.jamespep.mailets.dispatch.Dispatch;
import org.jamespep.mailets.dispatch.Dispatcher;
import org.jamespep.matchers.BadSyntax;

/**
 * Email-to-SMS and email-to-fax.
 *
 * @param address with <code>{number}</code> in it
 * @param from the sender, where it is not the account
 */
record EmailGateway(String address, Optional<String> from) implements Gateway {
  private static final String NUMBER = "{number}";

  static EmailGateway parse(String address, Optional<String> from) throws BadSyntax {
    String sample = address.replace(NUMBER, "0");
    if (!address.contains(NUMBER) || !Address.parse(sample).equals(sample)) {
      throw new BadSyntax("expected an address such as " + NUMBER + "@gateway.example");
    }
    return new EmailGateway(address, from);
  }

  @Override
  public void send(Job job, Server server) throws IOException {
    Dispatch dispatch = job.dispatch();
    String to = address.replace(NUMBER, dispatch.to().number());
    String sender = from.orElse(job.origin().account());
    Letter letter =
        Letter.from(sender, ZonedDateTime.now(server.clock()))
            .set("To", to)
            .set("Auto-Submitted", "auto-generated")
            .set(Dispatcher.MARK, job.id());
    if (dispatch.to().device() == Device.PAGER) {
      // No subject: gateways put it in front of the text, which would make the page too long.
      letter.text("text/plain", dispatch.text());
    } else {
      Letter pdf =
          new Letter()
              .binary(
                  "application/pdf; name=fax.pdf",
                  FaxPdf.render(dispatch.text(), dispatch.twoColumns()))
              .set("Content-Disposition", "attachment; filename=fax.pdf");
      letter
          .set("Subject", "Fax to " + dispatch.to().identifier())
          .parts("multipart/mixed", List.of(pdf));
    }
    server.outbox().send(sender, List.of(to), letter);
  }
}
