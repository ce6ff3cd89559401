package org.jamespep.mailets.reply;

import java.io.IOException;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.mailets.compose.Address;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.scan.SpamFlag;
import org.jamespep.matchers.text.SenderTags;
import org.jamespep.matchers.text.Text;

/** Tells the mail that gets neither a reply nor a challenge. */
@Internal
public final class Unanswerable {
  private static final Pattern NO_REPLY =
      Pattern.compile("(?<![a-z])(?:no|do[-_.]?not|dont)[-_.]?reply(?![a-z])|^noreply|noreply@");
  private static final Pattern LIST_SERVER =
      Pattern.compile(
          "^owner-|-(?:owner|request|bounces?)(?:\\+[^@]*+)?@|^bounces?[-+=@]"
              + "|^(?:listserv|listproc|majordomo|mailman|sympa)[+@]");

  private Unanswerable() {}

  /** Why nothing may go to that address in answer to this message, if that is so. */
  public static Optional<String> reason(Delivery delivery, String to)
      throws CannotTell, IOException {
    Optional<String> sign = AutomaticMail.sign(delivery);
    if (sign.isEmpty()) {
      sign = inMessage(delivery);
    }
    return sign.isPresent() ? sign : inAddresses(delivery, to);
  }

  private static Optional<String> inMessage(Delivery delivery) throws CannotTell {
    if (delivery.outcome().isCatchAllOnJunk()) {
      return Optional.of("the message is junk, and this rule is for all mail");
    }
    if (SpamFlag.isOn(delivery.scope())) {
      return Optional.of("a scanner has flagged the message as spam");
    }

    return delivery.message().headers().stream()
        .filter(Unanswerable::wantsNoAnswer)
        .findFirst()
        .map(header -> "the message has the header " + header.name());
  }

  private static boolean wantsNoAnswer(Header header) {
    return header.key().startsWith("list-")
        || (header.key().equals("x-auto-response-suppress")
            && !header.text().value().equalsIgnoreCase("none"));
  }

  private static Optional<String> inAddresses(Delivery delivery, String to)
      throws CannotTell, IOException {
    if (isOwn(delivery, SenderTags.without(to))) {
      return Optional.of(to + " is this account's own address");
    }
    Stream<String> authors =
        delivery.message().headers("from").stream()
            .flatMap(from -> from.addresses().stream())
            .map(Text::value);
    return Stream.concat(Stream.of(to, delivery.scope().envelope().sender()), authors)
        .filter(Unanswerable::isRobot)
        .findFirst()
        .map(address -> "nobody reads answers to " + address);
  }

  private static boolean isOwn(Delivery delivery, String address) throws IOException {
    return delivery.scope().envelopeTo().stream()
            .anyMatch(own -> own.value().equalsIgnoreCase(address))
        || delivery.server().isAddressOf(delivery.scope().account(), address);
  }

  private static boolean isRobot(String address) {
    String plain = SenderTags.without(address);
    String local = plain.substring(0, plain.lastIndexOf('@') + 1);
    return AutomaticMail.isDaemon(plain)
        || NO_REPLY.matcher(local).find()
        || Stream.of(Address.domainOf(plain).split("\\.", -1)).anyMatch(NO_REPLY.asPredicate())
        || LIST_SERVER.matcher(local).find();
  }
}
