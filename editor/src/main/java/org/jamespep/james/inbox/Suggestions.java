package org.jamespep.james.inbox;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jamespep.compiler.dryrun.StoredMessages;
import org.jamespep.compiler.run.RunOptions;
import org.jamespep.james.mailstore.FolderRoles;
import org.jamespep.james.server.Mailstore;
import org.jamespep.james.server.PepServer;
import org.jamespep.mailets.delivery.Filing;
import org.jamespep.mailets.delivery.MailFolders;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.matchers.site.Account;

/** Counts the mail of each list and sender, and names a folder for the busiest. */
final class Suggestions {
  private static final int FEWEST_MESSAGES = 3;
  private static final int MAX_SUGGESTIONS = 5;
  private static final int MAX_NAME_CHARS = 40;
  private static final Pattern ADDRESS = Pattern.compile("[^\\s@\"]++@[^\\s@\\[]++");

  /** This leaves out what parts a folder's levels, what James refuses, and what cannot be seen. */
  private static final Pattern NOT_FOR_A_NAME = Pattern.compile("[^\\p{L}\\p{M}\\p{N}&'+-]++");

  /** Bulk mailers name their lists with serial numbers. */
  private static final Pattern READABLE =
      Pattern.compile("(?!.*(?:\\d{6}|\\p{XDigit}{12})).*\\p{L}.*");

  private record Source(String field, String value) {}

  private record Group(Heading newest, int count) {}

  private final PepServer server;
  private final FolderRoles roles;
  private final StoredMessages messages;
  private final Map<Source, Group> groups = new LinkedHashMap<>();

  Suggestions(PepServer server, Account account, FolderRoles roles) {
    this.server = server;
    this.roles = roles;
    this.messages = new StoredMessages(server, account);
  }

  /** Takes the messages newest first. */
  void add(Mailstore.Message message) {
    Heading heading = Heading.of(message, server.limits());
    boolean isList = !heading.listId().isEmpty();
    if ((isList || ADDRESS.matcher(heading.from()).matches()) && isUnfiled(message)) {
      groups.merge(
          isList ? new Source("list", heading.listId()) : new Source("sender", heading.from()),
          new Group(heading, 1),
          (soFar, one) -> new Group(soFar.newest(), soFar.count() + 1));
    }
  }

  private boolean isUnfiled(Mailstore.Message message) {
    Outcome outcome =
        messages
            .dryRunOf(message.source())
            .decideStored(RunOptions.DELIVERY.withoutParent())
            .outcome();
    return outcome.folders().equals(List.of(MailFolders.INBOX)) && !isWantedInInbox(outcome);
  }

  /**
   * The last rule has found something in the message, and does nothing but keep it. No new rule
   * would be reached.
   */
  private static boolean isWantedInInbox(Outcome outcome) {
    return outcome.keptByRule()
        && outcome.fired().stream()
            .reduce((earlier, later) -> later)
            .filter(last -> last.args().isEmpty() && !last.evidence().isEmpty())
            .isPresent();
  }

  List<Map<String, ?>> json(List<String> folders) {
    return groups.entrySet().stream()
        .filter(entry -> entry.getValue().count() >= FEWEST_MESSAGES)
        .sorted(Comparator.comparingInt(entry -> -entry.getValue().count()))
        .filter(entry -> !messages.isOwn(entry.getKey().value()))
        .limit(MAX_SUGGESTIONS)
        .<Map<String, ?>>map(entry -> json(entry.getKey(), entry.getValue(), folders))
        .toList();
  }

  private Map<String, ?> json(Source source, Group group, List<String> folders) {
    String name = nameFor(group.newest());
    return Map.of(
        "field", source.field(),
        "value", source.value(),
        "count", group.count(),
        "folder", existing(name, folders).orElse(name));
  }

  private String nameFor(Heading heading) {
    String domain = heading.from().substring(heading.from().indexOf('@') + 1);
    Stream<String> names =
        heading.listId().isEmpty()
            ? Stream.of(heading.fromName(), heading.from().split("@", 2)[0] + " at " + domain)
            : Stream.of(
                heading.listName(),
                heading.listId().split("\\.", 2)[0],
                heading.fromName(),
                domain);
    return names
        .map(Suggestions::tidy)
        .filter(name -> READABLE.matcher(name).matches() && isOrdinary(name))
        .findFirst()
        .orElse("Sorted");
  }

  private static String tidy(String text) {
    int[] kept =
        NOT_FOR_A_NAME
            .matcher(text)
            .replaceAll(" ")
            .strip()
            .codePoints()
            .limit(MAX_NAME_CHARS)
            .toArray();
    if (kept.length > 0) {
      kept[0] = Character.toTitleCase(kept[0]);
    }
    return new String(kept, 0, kept.length).strip();
  }

  /** A sender who calls itself Trash must not have its mail put there. */
  private boolean isOrdinary(String folder) {
    return !Filing.isSame(folder, MailFolders.INBOX)
        && !roles.isUnwanted(folder)
        && !roles.isSent(folder)
        && !roles.isDrafts(folder);
  }

  /** The folder of that name that is nearest the top. */
  private Optional<String> existing(String name, List<String> folders) {
    return folders.stream()
        .filter(folder -> Filing.isSame(folder.substring(folder.lastIndexOf('/') + 1), name))
        .filter(this::isOrdinary)
        .min(Comparator.comparingInt(String::length));
  }
}
