package org.jamespep.mailets.delivery;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jamespep.Internal;
import org.jamespep.mailets.parts.DownloadStore;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.site.Site;

/** What the operator has set up, as far as actions need it. Thread-safe. */
public interface Server extends Site {
  AccountFiles filesOf(Account account);

  /**
   * PEP's state that belongs to no one account. Its names start with {@link AccountFiles#STATE}.
   */
  AccountFiles sharedFiles();

  Outbox outbox();

  /** Whom mail to an address reaches after James's aliases, groups and forwards, in lower case. */
  @Internal
  default List<String> endsOf(String address) {
    return List.of(address.toLowerCase(Locale.ROOT));
  }

  /** Whether the address, in lower case, stands for several people. */
  @Internal
  default boolean isGroup(String address) throws IOException {
    return false;
  }

  /** Returns once the server has taken the message on. */
  void handBack(HandBack message) throws IOException;

  /** Whether mail to an address that PEP makes up, such as for a challenge, comes back to it. */
  boolean receivesOwnAddresses();

  default Optional<Programs> programs() {
    return facility(Programs.class);
  }

  default Optional<DownloadStore> downloads() {
    return facility(DownloadStore.class);
  }

  /** How long mail stays frozen. Empty if the server does not take answers to challenges. */
  default Optional<Duration> challengeLifetime() {
    return Optional.empty();
  }

  default Optional<MailFolders> mailFolders() {
    return Optional.empty();
  }

  @Internal
  default Optional<UnwantedFolders> unwantedFolders() {
    return Optional.empty();
  }

  /** False during an outage of the store of accounts' files. */
  @Internal
  default boolean storeIsReachable() {
    return true;
  }
}
