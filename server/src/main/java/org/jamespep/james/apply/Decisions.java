package org.jamespep.james.apply;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jamespep.compiler.dryrun.StoredMessages;
import org.jamespep.compiler.run.RunOptions;
import org.jamespep.james.mailstore.SparedFolders;
import org.jamespep.james.server.Mailstore.Message;
import org.jamespep.james.server.PepServer;
import org.jamespep.mailets.delivery.ImapFlags;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.delivery.Refiling;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.scope.Stored;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.site.Limits;

/** What one run's rules want for each stored message. */
final class Decisions {
  private final StoredMessages messages;
  private final Function<String, RunOptions> optionsFor;
  private final Map<String, RunOptions> optionsByFolder = new HashMap<>();
  private final Mailbox mailbox;
  private final String trash;
  private final Limits limits;

  Decisions(PepServer server, Account account, Request request, Mailbox mailbox, String trash) {
    this.messages = new StoredMessages(server, account);
    RunOptions options =
        RunOptions.DELIVERY.withoutParent().withRules(request.name(), request.rules());
    SparedFolders spared = server.injector().getInstance(SparedFolders.class);
    this.optionsFor = folder -> spared.narrow(options, account, folder);
    this.mailbox = mailbox;
    this.trash = trash;
    this.limits = server.limits();
  }

  /** Empty if it is to stay as it is. Problems go into the tally. */
  Optional<Refiling> about(Message message, String folder, Tally tally) throws IOException {
    // A mail program that moves by copying leaves these behind for the next expunge.
    if (message.flags().contains(ImapFlags.DELETED)) {
      return Optional.empty();
    }
    Outcome outcome = outcomeOf(message, folder);
    if (!outcome.problems().isEmpty()) {
      tally.add(Tally.Count.TROUBLED, 1);
      outcome.problems().forEach(problem -> tally.addProblem(problem.toString()));
    }
    return leftToDo(wantedBy(outcome, message, folder), message);
  }

  Outcome outcomeOf(Message message, String folder) {
    RunOptions options = optionsByFolder.computeIfAbsent(folder, optionsFor);
    return messages.decide(message.source(), storedIn(folder, message), options).outcome();
  }

  Refiling wantedBy(Outcome outcome, Message message, String folder) {
    return Refiling.of(outcome, storedIn(folder, message), trash);
  }

  private static Stored storedIn(String folder, Message message) {
    return new Stored(folder, message.flags(), message.arrived());
  }

  /** Reads all of each folder that is to have a copy, the first time that it is named. */
  Optional<Refiling> leftToDo(Refiling change, Message message) throws IOException {
    if (change.moves()) {
      // A preview too must stop at the bound on new folders.
      mailbox.find(change.itself().folder());
    }
    List<Refiling.Spot> lacking = new ArrayList<>();
    for (Refiling.Spot copy : change.copies()) {
      if (!mailbox.has(copy.folder(), message)) {
        lacking.add(copy);
      }
    }
    return Optional.of(change.withCopies(lacking)).filter(wanted -> !wanted.changesNothing());
  }

  Map<String, Object> json(Message message, String folder, Refiling change) {
    MessageView view = new MessageView(message.source(), limits);
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("folder", folder);
    json.put("uid", message.uid());
    Stream.of("from", "subject", "date")
        .forEach(name -> json.put(name, StoredMessages.shown(view, name)));
    if (change.moves()) {
      json.put("moveTo", change.itself().folder());
    }
    json.put("copyTo", change.copies().stream().map(Refiling.Spot::folder).toList());
    json.put("addFlags", change.itself().added());
    json.put("removeFlags", change.itself().removed());
    return json;
  }
}
