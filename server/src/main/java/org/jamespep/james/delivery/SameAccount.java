package org.jamespep.james.delivery;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Mail;
import org.jamespep.james.server.PepServer;
import org.jamespep.matchers.scope.Arrival;
import org.jamespep.matchers.scope.Memory;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.site.Site;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The recipients of a mail that are one account, such as {@code ann+a@} and {@code ann+b@} on James
 * 3.9. James would store a copy for each. Aliases have become one recipient before PEP sees them.
 */
record SameAccount(List<MailAddress> recipients) {
  private static final Logger LOG = LoggerFactory.getLogger(SameAccount.class);

  static List<SameAccount> in(Mail mail, PepServer server, Predicate<MailAddress> isLocal) {
    List<MailAddress> all = List.copyOf(new LinkedHashSet<>(mail.getRecipients()));
    Function<MailAddress, Object> login = each -> server.host().login(each.asString());
    // This may cost a query, so it is asked only of recipients that share a login.
    Function<MailAddress, Object> files =
        each ->
            isLocal.test(each) ? server.storedAs(server.account(each.asString()).address()) : each;
    return split(all, login).flatMap(some -> split(some, files)).map(SameAccount::new).toList();
  }

  private static Stream<List<MailAddress>> split(
      List<MailAddress> recipients, Function<MailAddress, Object> key) {
    if (recipients.size() == 1) {
      return Stream.of(recipients);
    }
    try {
      return recipients.stream()
          .collect(Collectors.groupingBy(key, LinkedHashMap::new, Collectors.toList()))
          .values()
          .stream();
    } catch (RuntimeException e) {
      LOG.warn("cannot tell which recipients are one account, so each stands alone", e);
      return recipients.stream().map(List::of);
    }
  }

  /** The recipient for whom the account's copy is stored. */
  MailAddress first() {
    return recipients.get(0);
  }

  List<MailAddress> others() {
    return recipients.subList(1, recipients.size());
  }

  Scope scope(Arrival arrival, Mail mail) {
    Site site = arrival.site();
    return new Scope(
        arrival,
        site.account(first().asString()),
        () ->
            recipients.stream()
                .flatMap(each -> site.originalRecipients(mail, arrival.message(), each).stream())
                .toList(),
        new Memory());
  }
}
