package org.jamespep.mailets.lists;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.mailets.compose.Address;
import org.jamespep.mailets.compose.Mailboxes;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.forward.HeaderChanges;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.dns.DmarcPolicy;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.text.Text;

/** Sends a post in the list's name where members' servers would refuse it in its author's. */
@Internal
public final class ListAuthor {
  private ListAuthor() {}

  /** As {@link ListHeaders#take}, with From and Reply-To changed if DMARC calls for it. */
  public static HeaderChanges takeHeaders(Delivery delivery) throws CannotTell, BadSyntax {
    Optional<Header> from =
        delivery.message().header("from").filter(header -> !header.addresses().isEmpty());
    if (from.isEmpty() || ListHeaders.valueOf(delivery, "from").isPresent()) {
      return ListHeaders.take(delivery);
    }
    String author = from.get().addresses().get(0).value();
    if (!mayBeRefused(delivery, Address.domainOf(author))) {
      return ListHeaders.take(delivery);
    }
    ListHeaders.set(delivery, "Reply-To", replyTo(delivery, author));
    String list = listAddress(delivery);
    String name = Mailboxes.nameIn(from.get().text().value());
    // Receivers take an address in a name for a sign of forgery.
    String shown =
        (name.isEmpty() ? author : name).replace("@", " at ")
            + " via "
            + list.substring(0, list.lastIndexOf('@'));
    return ListHeaders.take(delivery)
        .replaceMailbox("From", shown, list)
        .replace("X-Original-From", from.get().text().value());
  }

  private static boolean mayBeRefused(Delivery delivery, String domain) {
    try {
      return DmarcPolicy.isStrict(delivery.scope(), domain);
    } catch (CannotTell e) {
      delivery.remark(
          "the post goes in the list's name, as its DMARC policy is not known: " + e.reason());
      return true;
    }
  }

  /** Where the list wants replies, if it says, and then where the author does. */
  private static String replyTo(Delivery delivery, String author) throws CannotTell {
    List<String> own =
        delivery.message().headers("reply-to").stream()
            .flatMap(header -> header.addresses().stream())
            .map(Text::value)
            .toList();
    return Stream.concat(
            ListHeaders.valueOf(delivery, "reply-to").stream(),
            own.isEmpty() ? Stream.of(author) : own.stream())
        .distinct()
        .collect(Collectors.joining(", "));
  }

  private static String listAddress(Delivery delivery) throws BadSyntax {
    Text named = delivery.memory().variable("listaddress");
    return Address.parse((named == null ? delivery.scope().envelopeTo().get(0) : named).value());
  }
}
