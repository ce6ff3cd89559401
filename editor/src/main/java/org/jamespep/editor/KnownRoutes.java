package org.jamespep.editor;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jamespep.editor.settings.Sender;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.mailets.known.KnownSenders;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.IsKnown;
import org.jamespep.matchers.list.KnownList;
import org.jamespep.matchers.site.Account;

/** The editor's requests about the list of known senders, which change it at once. */
final class KnownRoutes {
  private static final int MAX_LISTED = 50;
  private static final int MAX_SENT_MESSAGES = 10_000;

  private final Server server;
  private final Account account;
  private final KnownSenders known;

  KnownRoutes(Server server, Account account) {
    this.server = server;
    this.account = account;
    this.known = new KnownSenders(server, account);
  }

  /** The latest entries that have the text in them. */
  Map<String, ?> search(String text) throws IOException {
    String wanted = text.strip().toLowerCase(Locale.ROOT);
    List<String> all = known.entries();
    List<String> found =
        all.stream()
            .filter(entry -> entry.contains(wanted) || shown(entry).contains(wanted))
            .toList();
    List<String> latest =
        new ArrayList<>(found.subList(Math.max(0, found.size() - MAX_LISTED), found.size()));
    Collections.reverse(latest);
    return Map.of(
        "count",
        all.size(),
        "found",
        found.size(),
        "entries",
        latest.stream().map(KnownRoutes::shown).toList());
  }

  private static String shown(String entry) {
    return entry.contains("xn--") ? new Sender(entry).shown() : entry;
  }

  Map<String, ?> add(Form form) throws IOException {
    Sender sender = Answers.senderButNoSite(form, "add");
    if (IsKnown.isOwn(server, account, sender.key())) {
      throw Answers.unfit(
          "That is your own address. It never counts as known, since spam often forges it.");
    }
    try {
      return json(
          known.addEntry(
              sender.isDomain() ? "*@" + sender.key() : KnownList.lineFor(sender.key())));
    } catch (BadSyntax e) {
      throw Answers.unfit("That cannot be added: " + e.reason() + ".");
    }
  }

  Map<String, ?> remove(String entry) throws IOException {
    try {
      return Map.of("removed", known.removeEntry(KnownList.lineFor(entry)));
    } catch (BadSyntax e) {
      throw Answers.unfit("That cannot be removed: " + e.reason() + ".");
    }
  }

  Map<String, ?> fill(SentFolders sent) throws IOException {
    return json(sent.makeRecipientsKnown(account, MAX_SENT_MESSAGES));
  }

  private static Map<String, ?> json(KnownSenders.Added added) {
    if (added.refusal().isPresent()) {
      throw Answers.unfit(
          (added.count() == 0
                  ? "Nobody was added: "
                  : "Only " + added.count() + " could be added: ")
              + added.refusal().get()
              + ".");
    }
    return Map.of("added", added.count());
  }
}
