package org.jamespep.james.inbox;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.jamespep.Internal;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.dryrun.Trial;
import org.jamespep.editor.Inbox;
import org.jamespep.james.apply.Forecast;
import org.jamespep.james.apply.NotApplied;
import org.jamespep.james.apply.Request;
import org.jamespep.james.apply.Run;
import org.jamespep.james.apply.Runs;
import org.jamespep.james.apply.Tally;
import org.jamespep.james.mailstore.FolderRoles;
import org.jamespep.james.server.Mailstore;
import org.jamespep.james.server.Mailstore.Folder;
import org.jamespep.james.server.Mailstore.Message;
import org.jamespep.james.server.PepServer;
import org.jamespep.mailets.delivery.MailFolders;
import org.jamespep.matchers.site.Account;

/** The editor's view of the inboxes in a server's mailstore. */
@Internal
public final class StoredInbox implements Inbox {
  private static final int PAGE = 30;
  private static final int MAX_SHOWN = 20;
  private static final int MAX_SEARCHED = 5_000;
  private static final int MAX_SAMPLED = 1_000;
  private static final int MAX_RUNS = 5;
  private static final Duration PATIENCE = Duration.ofSeconds(1);

  @FunctionalInterface
  private interface RunWork<T> {
    T run() throws IOException, NotApplied;
  }

  private final PepServer server;
  private final Mailstore store;
  private final Runs runs;
  private final FolderRoles roles;

  private StoredInbox(PepServer server, Mailstore store) {
    this.server = server;
    this.store = store;
    this.runs = server.injector().getInstance(Runs.class);
    this.roles = server.injector().getInstance(FolderRoles.class);
  }

  /** Empty if the server has no mailboxes. */
  public static Optional<Inbox> of(PepServer server) {
    return server.host().mailstore().map(store -> new StoredInbox(server, store));
  }

  @Override
  public Map<String, ?> latest(Account account, long before) throws IOException {
    List<Message> found = new ArrayList<>();
    Map<String, Object> json = new Scan(PAGE, PATIENCE).over(inboxOf(account), before, found::add);
    json.put("messages", headings(found));
    return json;
  }

  @Override
  public Map<String, ?> matches(Account account, Chain rules, long before)
      throws IOException, Refused {
    Forecast forecast =
        refusing(
            () ->
                runs.forecast(
                    account,
                    new Request(List.of(MailFolders.INBOX), Request.UNSAVED, rules, false)));
    Map<Forecast.Result, Integer> counts = new EnumMap<>(Forecast.Result.class);
    List<Message> shown = new ArrayList<>();
    Map<String, Object> json =
        new Scan(MAX_SEARCHED, PATIENCE)
            .over(
                inboxOf(account),
                before,
                message -> {
                  Forecast.Result result = forecast.of(message, MailFolders.INBOX);
                  if (result != Forecast.Result.UNMATCHED) {
                    counts.merge(result, 1, Integer::sum);
                    keepFew(shown, message);
                  }
                });
    int trashed = counts.getOrDefault(Forecast.Result.TRASHED, 0);
    json.put("matched", counts.values().stream().mapToInt(count -> count).sum());
    json.put("changed", counts.getOrDefault(Forecast.Result.CHANGED, 0) + trashed);
    json.put("trashed", trashed);
    json.put("unknown", counts.getOrDefault(Forecast.Result.UNKNOWN, 0));
    json.put("messages", headings(shown));
    return json;
  }

  @Override
  public Map<String, ?> losses(Account account, Trial trial) throws IOException {
    AtomicInteger lost = new AtomicInteger();
    List<Message> shown = new ArrayList<>();
    Map<String, Object> json =
        new Scan(MAX_SAMPLED, PATIENCE)
            .over(
                inboxOf(account),
                Long.MAX_VALUE,
                message -> {
                  if (trial.loses(message.source())) {
                    lost.incrementAndGet();
                    keepFew(shown, message);
                  }
                });
    json.put("lost", lost.get());
    json.put("messages", headings(shown));
    return json;
  }

  @Override
  public Map<String, ?> suggestions(Account account) throws IOException {
    Suggestions found = new Suggestions(server, account, roles);
    Map<String, Object> json =
        new Scan(MAX_SAMPLED, PATIENCE).over(inboxOf(account), Long.MAX_VALUE, found::add);
    json.put(
        "suggestions",
        found.json(store.folders(account.login()).stream().map(Folder::name).toList()));
    return json;
  }

  /** James makes it for the first mail. */
  private Optional<Folder> inboxOf(Account account) throws IOException {
    return store.find(account.login(), MailFolders.INBOX);
  }

  private static void keepFew(List<Message> shown, Message message) {
    if (shown.size() < MAX_SHOWN) {
      shown.add(message);
    }
  }

  /** Mail that was moved back has new UIDs, so their order is not always that of arrival. */
  private List<Map<String, String>> headings(List<Message> messages) {
    return messages.stream()
        .sorted(Comparator.comparing(Message::arrived).reversed())
        .map(message -> Heading.of(message, server.limits()).json())
        .toList();
  }

  @Override
  public Map<String, ?> apply(Account account, Chain rules, long first, long last)
      throws IOException, Refused {
    Request request =
        new Request(
            List.of(MailFolders.INBOX),
            Request.UNSAVED,
            rules,
            true,
            new Mailstore.Uids(first, last));
    return run(account, refusing(() -> runs.begin(account, request)));
  }

  @Override
  public Map<String, ?> run(Account account, String id) throws IOException, Refused {
    return refusing(() -> runs.await(account, id, PATIENCE)).json();
  }

  @Override
  public Map<String, ?> undo(Account account, String id) throws IOException, Refused {
    return refusing(
        () -> {
          runs.undo(account, id);
          return runs.await(account, id, PATIENCE).json();
        });
  }

  @Override
  public Map<String, ?> cancel(Account account, String id) throws IOException, Refused {
    return refusing(
        () -> {
          runs.cancel(account, id);
          return runs.await(account, id, PATIENCE).json();
        });
  }

  @Override
  public Map<String, ?> runs(Account account) throws IOException {
    return Map.of(
        "runs",
        runs.list(account).stream()
            .filter(run -> run.state() != Run.State.DONE || run.tally().of(Tally.Count.CHANGED) > 0)
            .limit(MAX_RUNS)
            .map(Run::json)
            .toList());
  }

  private static <T> T refusing(RunWork<T> work) throws IOException, Refused {
    try {
      return work.run();
    } catch (NotApplied e) {
      int status =
          switch (e.kind()) {
            case MISSING -> 404;
            case BAD_RULES -> 422;
            case CONFLICT -> 409;
          };
      throw new Refused(status, e.sentence());
    }
  }
}
