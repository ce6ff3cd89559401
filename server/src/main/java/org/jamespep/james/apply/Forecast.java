package org.jamespep.james.apply;

import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jamespep.Internal;
import org.jamespep.james.mailstore.FolderRoles;
import org.jamespep.james.server.Mailstore.Folder;
import org.jamespep.james.server.Mailstore.Message;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.delivery.Refiling;

/** Tells quickly what a run would do to one message, by the decisions that the run itself makes. */
@Internal
public final class Forecast {
  /** To tell whether a folder has a copy already, all of it must be read. */
  private static final int MAX_COMPARED = 2_000;

  /** What the rules come to for a message. */
  public enum Result {
    UNMATCHED,
    /** A rule matches, and the message is already as it wants. */
    UNCHANGED,
    CHANGED,
    TRASHED,
    /** A rule matches, and wants a copy in a folder that is too large to look through now. */
    UNKNOWN
  }

  private final Decisions decisions;
  private final Mailbox mailbox;
  private final FolderRoles roles;
  private final Map<String, Long> sizes = new HashMap<>();

  Forecast(Decisions decisions, Mailbox mailbox, FolderRoles roles) {
    this.decisions = decisions;
    this.mailbox = mailbox;
    this.roles = roles;
  }

  public Result of(Message message, String folder) throws IOException {
    Outcome outcome = decisions.outcomeOf(message, folder);
    if (outcome.fired().isEmpty()) {
      return Result.UNMATCHED;
    }
    Refiling wanted = decisions.wantedBy(outcome, message, folder);
    for (Refiling.Spot copy : wanted.copies()) {
      if (!sizes.containsKey(copy.folder())) {
        Optional<Folder> target = mailbox.find(copy.folder());
        sizes.put(copy.folder(), target.isPresent() ? target.get().count() : 0);
      }
    }
    if (sizes.values().stream().mapToLong(size -> size).sum() > MAX_COMPARED) {
      return Result.UNKNOWN;
    }
    if (decisions.leftToDo(wanted, message).isEmpty()) {
      return Result.UNCHANGED;
    }
    return wanted.moves() && roles.isTrash(wanted.itself().folder())
        ? Result.TRASHED
        : Result.CHANGED;
  }
}
