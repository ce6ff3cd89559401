package org.jamespep.matchers.site;

import java.time.Clock;
import java.util.List;
import java.util.Optional;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Mail;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.net.NetworkSet;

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

  /** Something optional that the operator provides, such as a gateway, by its interface. */
  <T> Optional<T> facility(Class<T> kind);

  /** The addresses in RCPT TO that led to this recipient, before any alias. Never empty. */
  List<String> originalRecipients(Mail mail, MessageView message, MailAddress recipient);
}
