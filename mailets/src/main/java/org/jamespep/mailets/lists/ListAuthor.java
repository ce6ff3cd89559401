package org.jamespep.mailets.lists;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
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

  /**
   * Whether no signature of the author's could carry a distributed message through DMARC: the rules
   * change a header that is signed, or run a list with mail that has no signature.
   */
  public static boolean losesSignature(Delivery delivery) throws CannotTell {
    List<Header> signatures = delivery.message().headers("dkim-signature");
    if (signatures.isEmpty()) {
      return ListHeaders.areSet(delivery);
    }
    Set<String> inserted =
        delivery.outcome().insertions().stream()
            .map(header -> header.name().toLowerCase(Locale.ROOT))
            .collect(Collectors.toSet());
    Set<String> edited = delivery.outcome().headerEdits().names();
    return signatures.stream()
        .flatMap(ListAuthor::signedNames)
        .anyMatch(
            name ->
                inserted.contains(name)
                    || edited.contains(name)
                    || ListHeaders.change(delivery, name));
  }

  private static Stream<String> signedNames(Header signature) {
    String tags = signature.raw().value().replaceAll("\\s", "").toLowerCase(Locale.ROOT);
    return Stream.of(tags.split(";", -1))
        .filter(tag -> tag.startsWith("h="))
        .flatMap(tag -> Stream.of(tag.substring(2).split(":", -1)));
  }

  /**
   * As {@link ListHeaders#take}, with From and Reply-To changed. Empty, and nothing is taken,
   * unless DMARC calls for that.
   */
  public static Optional<HeaderChanges> inListsName(Delivery delivery)
      throws CannotTell, BadSyntax {
    Optional<Header> from =
        delivery.message().header("from").filter(header -> !header.addresses().isEmpty());
    if (from.isEmpty() || ListHeaders.valueOf(delivery, "from").isPresent()) {
      return Optional.empty();
    }
    String author = from.get().addresses().get(0).value();
    if (!mayBeRefused(delivery, Address.domainOf(author))) {
      return Optional.empty();
    }
    ListHeaders.markAsPost(delivery);
    ListHeaders.set(delivery, "Reply-To", replyTo(delivery, author));
    String list = listAddress(delivery);
    String name = Mailboxes.nameIn(from.get().text().value());
    // Receivers take an address in a name for a sign of forgery.
    String shown =
        (name.isEmpty() ? author : name).replace("@", " at ")
            + " via "
            + list.substring(0, list.lastIndexOf('@'));
    return Optional.of(
        ListHeaders.take(delivery)
            .replaceMailbox("From", shown, list)
            .replace("X-Original-From", from.get().text().value()));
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
