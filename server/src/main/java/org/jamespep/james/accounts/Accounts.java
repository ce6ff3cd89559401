package org.jamespep.james.accounts;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Predicate;
import javax.mail.internet.AddressException;
import org.apache.james.core.MailAddress;
import org.jamespep.Internal;
import org.jamespep.james.server.AccountStore;
import org.jamespep.james.server.Feature;
import org.jamespep.james.server.PepServer;
import org.jamespep.mailets.delivery.UserLog;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.StateFile;
import org.jamespep.matchers.list.KnownList;
import org.jamespep.matchers.site.StateFormat;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps the stored accounts in step with James's users. Only {@link #purge} deletes anything.
 * Addresses are in lower case.
 */
@Internal
public record Accounts(PepServer server) {
  private static final Logger LOG = LoggerFactory.getLogger(Accounts.class);

  /** For each user whose files have been moved away: the format's version, a space, and when. */
  private static final String MOVED = AccountFiles.STATE + "moved/";

  /** Whose an account's files are. */
  public enum State {
    /** A user's. */
    ACTIVE,
    /** Nobody's, until somebody is given that name. */
    ORPHANED,
    /** Nobody's, until they are restored. */
    ASIDE
  }

  /** A stored account. */
  public record Entry(String address, State state) {}

  /** The change would displace an account's own files, or makes no sense for it. */
  public static final class Conflict extends IOException {
    private static final long serialVersionUID = 1;

    Conflict(String reason) {
      super(reason);
    }
  }

  public List<Entry> list() throws IOException {
    List<String> domains = server.host().domains();
    List<Entry> entries = new ArrayList<>();
    for (String address : store().addresses(domains.get(0))) {
      State state = State.ASIDE;
      if (AsideName.parse(address).isEmpty()) {
        state = isRead(address, domains, login -> true) ? State.ACTIVE : State.ORPHANED;
      }
      entries.add(new Entry(address, state));
    }
    return entries;
  }

  /** Whether a user has the files that are stored under this name. */
  public boolean isActive(String stored) throws IOException {
    return AsideName.parse(stored).isEmpty()
        && isRead(stored, server.host().domains(), login -> true);
  }

  /** Whether the files serve one of these users. Several domains may share a local part's files. */
  private boolean isRead(String stored, List<String> domains, Predicate<String> counts)
      throws IOException {
    String id = store().filesOf(stored).id();
    for (String domain : domains) {
      String address = stored.substring(0, stored.lastIndexOf('@') + 1) + domain;
      if (store().filesOf(server.storedAs(address)).id().equals(id)) {
        Optional<String> login = loginOf(address).filter(counts);
        if (login.isPresent() && server.host().hasUser(login.get())) {
          return true;
        }
      }
    }
    return false;
  }

  /** Empty for a stored name that is no mail address. */
  private Optional<String> loginOf(String address) {
    try {
      return Optional.of(server.host().login(new MailAddress(address).asString()));
    } catch (AddressException e) {
      return Optional.empty();
    }
  }

  /** Returns the name that the files now have. */
  public String setAside(String address) throws IOException {
    if (AsideName.parse(address).isPresent()) {
      throw new Conflict(address + " is set aside already");
    }
    server.features().forEach(Feature::flush);
    Instant time = server.clock().instant();
    while (store().has(new AsideName(address, time).text())) {
      time = time.plusMillis(1);
    }
    String aside = new AsideName(address, time).text();
    move(address, aside);
    return aside;
  }

  /** Gives files that were set aside back to their address, which it returns. */
  public String restore(String aside) throws IOException {
    String address = requireAside(aside).address();
    rename(aside, address);
    return address;
  }

  /** Deletes files that were set aside. */
  public void purge(String aside) throws IOException {
    requireAside(aside);
    store().erase(aside);
    LOG.warn("the files of {} are deleted for good", aside);
  }

  private static AsideName requireAside(String name) throws Conflict {
    return AsideName.parse(name).orElseThrow(() -> new Conflict(name + " is not set aside"));
  }

  /** If all that {@code to} has is what PEP wrote there, that is set aside to make room. */
  public void rename(String from, String to) throws IOException {
    if (store().filesOf(from).id().equals(store().filesOf(to).id())) {
      throw new Conflict(from + " and " + to + " have the same files");
    }
    server.features().forEach(Feature::flush);
    for (AccountFiles.StoredFile file : store().filesOf(to).list("")) {
      if (!file.name().startsWith(AccountFiles.STATE)
          && !file.name().startsWith(UserLog.FILE)
          && !file.name().equals(KnownList.FILE)) {
        throw new Conflict(
            to + " has files of its own, such as " + file.name() + "; set them aside first");
      }
    }
    if (store().has(to)) {
      setAside(to);
    }
    move(from, to);
    for (Feature feature : server.features()) {
      feature.adopt(server.account(to));
    }
  }

  private void move(String from, String to) throws IOException {
    Optional<String> login = loginOf(from);
    if (login.isPresent()) {
      endSessionsOf(login.get());
    }
    store().rename(from, to);
    LOG.warn("the files of {} are now those of {}", from, to);
  }

  /** James has deleted the user, or their data. */
  public void userDeleted(String login) throws IOException {
    endSessionsOf(login);
    for (String address : ownAddressesOf(login)) {
      if (store().has(address)) {
        setAside(address);
      }
    }
  }

  /** James has moved a user's mailboxes to another name. */
  public void userRenamed(String oldLogin, String newLogin) throws IOException {
    for (String from : ownAddressesOf(oldLogin)) {
      String to =
          newLogin.contains("@") ? newLogin : newLogin + from.substring(from.lastIndexOf('@'));
      if (store().has(from)) {
        rename(from, to);
      }
    }
  }

  /** Those whose files no other user reads. */
  private List<String> ownAddressesOf(String login) throws IOException {
    server.features().forEach(Feature::flush);
    List<String> own = new ArrayList<>();
    for (String address : server.host().addressesOf(login)) {
      if (!isRead(address, server.host().domains(), other -> !other.equals(login))) {
        own.add(address);
      }
    }
    return own;
  }

  private void endSessionsOf(String login) throws IOException {
    movedFile(login).replace(server.clock().instant().toString());
  }

  /** Whether somebody who logged in at that time may still act for the address. */
  public boolean isHeldSince(String address, Instant time) throws IOException {
    String login = server.host().login(address);
    if (movedFile(login)
        .read()
        .map(Instant::parse)
        .filter(moved -> !moved.isBefore(time))
        .isPresent()) {
      return false;
    }
    return server.host().hasUser(login);
  }

  private StateFile<String> movedFile(String login) {
    String name = MOVED + UUID.nameUUIDFromBytes(login.getBytes(UTF_8));
    return new StateFile<>(server.sharedFiles(), name, StateFormat.ONE_LINE);
  }

  private AccountStore store() {
    return server.store();
  }
}
