package org.jamespep.compiler.dryrun;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jamespep.Internal;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.report.OutcomeJson;
import org.jamespep.compiler.report.OutcomeStory;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.compiler.run.RunOptions;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.mailets.parts.Replacement;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.MessageFile;
import org.jamespep.matchers.message.MessageSource;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.message.Part;
import org.jamespep.matchers.site.Account;

/** Decides messages by the saved rules and by unsaved ones, and commits nothing. */
@Internal
public final class Trial {
  public static final int MAX_MESSAGES = 50;

  private static final RunOptions SAVED = RunOptions.DELIVERY.withoutParent();

  private final Server server;
  private final StoredMessages messages;
  private final Account changed;
  private final RunOptions unsaved;
  private final List<Map<String, ?>> results = new ArrayList<>();
  private boolean losesMail;

  /** The rules are tried as the {@code mailrule} of the account, which may be a stand-in. */
  public Trial(Server server, Account account, Chain rules) {
    this(server, account, SAVED.withRules(RuleFinder.MAILRULE, rules));
  }

  /** Tries a stand-in for an account, whose files are as they would be after a save. */
  public Trial(Server server, Account changed) {
    this(server, changed, SAVED);
  }

  private Trial(Server server, Account changed, RunOptions unsaved) {
    this.server = server;
    this.messages = new StoredMessages(server, changed);
    this.changed = changed;
    this.unsaved = unsaved;
  }

  /** As JSON, one for each message. */
  public List<Map<String, ?>> results() {
    return List.copyOf(results);
  }

  /**
   * Whether the unsaved rules would throw away a message, or its text, that the saved ones do not.
   */
  public boolean losesMail() {
    return losesMail;
  }

  /**
   * As {@link #losesMail}, for one message. It adds no result, and reads a body only if a rule
   * does.
   */
  public boolean loses(MessageSource message) {
    DryRun run = messages.dryRunOf(message);
    return isLost(run.decideStored(changed, unsaved)) && !isLost(run.decideStored(SAVED));
  }

  /** Adds a message to the results. */
  public void add(byte[] message) throws IOException {
    if (Thread.currentThread().isInterrupted()) {
      throw new InterruptedIOException("the trial took too long");
    }
    MessageFile file = MessageFile.of(message);
    MessageView view = new MessageView(file, server.limits());
    DryRun run = messages.dryRunOf(file);
    Delivery before = run.decideStored(SAVED);
    Delivery after = run.decideStored(changed, unsaved);
    String subject = before.subject(200);
    boolean lost = isLost(after) && !isLost(before);
    losesMail |= lost;
    results.add(
        Map.of(
            "from",
            StoredMessages.shown(view, "from"),
            "subject",
            subject,
            "date",
            StoredMessages.shown(view, "date"),
            "before",
            json(subject, before.outcome()),
            "after",
            json(subject, after.outcome()),
            "changed",
            !consequences(before.outcome()).equals(consequences(after.outcome())),
            "lost",
            lost));
  }

  private static boolean isLost(Delivery delivery) {
    Outcome outcome = delivery.outcome();
    return outcome.isThrownAway() || (outcome.deletesFromBody() && losesText(delivery));
  }

  /** Text that stays in another form, as HTML does beside plain text, is not lost. */
  private static boolean losesText(Delivery delivery) {
    Set<Long> deleted =
        delivery.outcome().replacements().stream()
            .filter(Replacement::deletesFromBody)
            .map(each -> each.part().headerStart())
            .collect(Collectors.toSet());
    Set<String> gone = new HashSet<>();
    Set<String> left = new HashSet<>();
    try {
      for (Part part : delivery.message().parts()) {
        if (part.isText() && !part.isAttachment()) {
          (deleted.contains(part.headerStart()) ? gone : left).add(part.mimeType());
        }
      }
    } catch (CannotTell e) {
      return true;
    }
    return !gone.isEmpty() && gone.containsAll(left);
  }

  /** What happens to the message, whichever lines bring it about. */
  private static List<Object> consequences(Outcome outcome) {
    return List.of(
        OutcomeStory.fate(outcome),
        outcome.effects().stream().map(planned -> planned.effect().identity()).sorted().toList(),
        outcome.isStored() ? outcome.insertions() : List.of(),
        OutcomeStory.editedHeaders(outcome),
        OutcomeStory.replacedParts(outcome));
  }

  private static Map<String, Object> json(String subject, Outcome outcome) {
    Map<String, Object> json = new LinkedHashMap<>(OutcomeJson.of(subject, outcome));
    json.put("fate", OutcomeStory.fate(outcome));
    json.put(
        "places",
        outcome.firedInWords().stream()
            .map(rule -> Map.of("file", rule.place().file(), "line", rule.place().line()))
            .toList());
    json.put("reasons", OutcomeStory.reasons(outcome));
    return json;
  }
}
