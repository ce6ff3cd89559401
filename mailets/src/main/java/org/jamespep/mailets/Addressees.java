package org.jamespep.mailets;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.mailets.forward.Loops;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.text.Text;

/** Tells mail that is written to a user from mail that merely reaches them. */
final class Addressees {
  private static final List<String> HEADERS =
      List.of("to", "cc", "bcc", "resent-to", "resent-cc", "resent-bcc");

  /** Each may cost queries. */
  private static final int MAX_LOOKED_UP = 100;

  private static final int MAX_FORWARDERS = 3;

  private Addressees() {}

  /** Whether the headers name the user, or an account of this server that forwards to them. */
  static boolean includeUser(Delivery delivery) throws CannotTell {
    Server server = delivery.server();
    List<Account> accounts = new ArrayList<>(List.of(delivery.scope().account()));
    Loops.localForwarders(delivery).stream()
        .limit(MAX_FORWARDERS)
        .forEach(address -> accounts.add(server.account(address)));
    Set<String> known = new HashSet<>();
    accounts.forEach(account -> known.add(account.address()));
    delivery.scope().envelopeTo().forEach(given -> known.add(lowerCase(given)));
    Set<String> named = named(delivery.message());
    return Stream.concat(
            named.stream().filter(known::contains), named.stream().limit(MAX_LOOKED_UP))
        .anyMatch(address -> isPersonal(address, known, accounts, server));
  }

  static boolean includeAny(Set<String> lowerCaseAddresses, Delivery delivery) throws CannotTell {
    return named(delivery.message()).stream().anyMatch(lowerCaseAddresses::contains);
  }

  private static boolean isPersonal(
      String address, Set<String> known, List<Account> accounts, Server server) {
    try {
      boolean leadsHere = known.contains(address);
      for (Account account : accounts) {
        leadsHere = leadsHere || server.isAddressOf(account, address);
      }
      return leadsHere && !server.isGroup(address);
    } catch (IOException suchAsAnAddressMappedToAnError) {
      return false;
    }
  }

  private static Set<String> named(MessageView message) throws CannotTell {
    Set<String> named = new LinkedHashSet<>();
    for (String name : HEADERS) {
      for (Header header : message.headers(name)) {
        header.addresses().forEach(address -> named.add(lowerCase(address)));
      }
    }
    return named;
  }

  private static String lowerCase(Text address) {
    return address.value().toLowerCase(Locale.ROOT);
  }
}
