package org.jamespep.matchers.site;

import java.io.IOException;
import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Mail;
import org.jamespep.Internal;
import org.jamespep.matchers.dns.Callback;
import org.jamespep.matchers.dns.Dns;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.net.NetworkSet;
import org.jamespep.matchers.scan.Scanners;

/** What the operator has set up, as far as tests need it. Thread-safe. */
public interface Site {
  Limits limits();

  /** In the operator's time zone. */
  Clock clock();

  Dialect dialect();

  NetworkSet trustedRelays();

  FileCache cache();

  FileSource globalFiles();

  /** The account that receives mail for this address. It need not have any files. */
  Account account(String address);

  /** Whether mail to this address, in lower case, is the account's. */
  default boolean isAddressOf(Account account, String address) throws IOException {
    return account.address().equals(address);
  }

  default Optional<Dns> dns() {
    return facility(Dns.class);
  }

  default Optional<Callback> callback() {
    return facility(Callback.class);
  }

  default Optional<Scanners> scanners() {
    return facility(Scanners.class);
  }

  @Internal
  default Optional<DeliveredIds> deliveredIds() {
    return Optional.empty();
  }

  /**
   * Something optional that the operator provides, by its interface.
   *
   * @deprecated Each such thing has a method of its own, whose default asks here.
   */
  @Deprecated
  default <T> Optional<T> facility(Class<T> kind) {
    return Optional.empty();
  }

  /** The addresses in RCPT TO that led to this recipient, before any alias. Never empty. */
  List<String> originalRecipients(Mail mail, MessageView message, MailAddress recipient);
}
