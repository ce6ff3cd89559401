package org.jamespep.james.apply;

import java.io.IOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.LongStream;
import org.jamespep.james.server.Host;
import org.jamespep.james.server.Mailstore;
import org.jamespep.james.server.Mailstore.Folder;
import org.jamespep.james.server.Mailstore.Message;
import org.jamespep.james.server.Mailstore.Uids;
import org.jamespep.mailets.delivery.Filing;
import org.jamespep.mailets.delivery.ImapFlags;
import org.jamespep.mailets.delivery.MailFolders;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.site.Limits;

/** One user's folders, for the length of one run. */
final class Mailbox {
  /** A rule may name its folder after something in the message. */
  private static final int MAX_NEW_FOLDERS = 200;

  private final Mailstore store;
  private final MailFolders maker;
  private final String login;
  private final Limits limits;
  private final Map<String, Optional<Folder>> byName = new HashMap<>();
  private final Set<String> missing = new HashSet<>();
  private final Map<String, long[]> contents = new HashMap<>();

  Mailbox(Host host, Account account, Limits limits) throws IOException {
    this.store =
        host.mailstore().orElseThrow(() -> new IOException("this server has no mailboxes"));
    this.maker = host.mailFolders().orElseThrow();
    this.login = account.login();
    this.limits = limits;
  }

  Optional<Folder> find(String name) throws IOException {
    Optional<Folder> found = byName.get(name);
    if (found == null) {
      found = store.find(login, name);
      if (found.isEmpty() && missing.size() >= MAX_NEW_FOLDERS) {
        throw new IOException(
            "the rules name more than " + MAX_NEW_FOLDERS + " folders that do not exist");
      }
      if (found.isEmpty()) {
        missing.add(name);
      }
      byName.put(name, found);
    }
    return found;
  }

  Optional<Folder> withId(String id) throws IOException {
    return store.withId(login, id);
  }

  Folder findOrMake(String name) throws IOException {
    if (find(name).isEmpty()) {
      maker.open(login, name);
      byName.put(name, store.find(login, name));
    }
    return find(name)
        .orElseThrow(() -> new IOException("James cannot make the folder \"" + name + "\""));
  }

  /** The first of these that exists, or else the first of all. */
  String firstOf(List<String> names) throws IOException {
    for (String name : names) {
      if (store.find(login, name).isPresent()) {
        return name;
      }
    }
    return names.get(0);
  }

  /** Whether the folder had the message when this was first asked. It keeps 8 bytes a message. */
  boolean has(String name, Message message) throws IOException {
    long[] known = contents.get(Filing.plain(name));
    if (known == null) {
      known = fingerprintsIn(find(name));
      contents.put(Filing.plain(name), known);
    }
    return Arrays.binarySearch(known, Fingerprints.alike(message, limits)) >= 0;
  }

  private long[] fingerprintsIn(Optional<Folder> folder) throws IOException {
    LongStream.Builder all = LongStream.builder();
    if (folder.isPresent()) {
      folder
          .get()
          .readPages(
              new Uids(1, folder.get().lastUid()),
              page -> {
                for (Message message : page) {
                  if (!message.flags().contains(ImapFlags.DELETED)) {
                    all.add(Fingerprints.alike(message, limits));
                  }
                }
                return true;
              });
    }
    return all.build().sorted().toArray();
  }
}
