package org.jamespep.james.apply;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jamespep.james.server.Mailstore.Folder;
import org.jamespep.james.server.Mailstore.Message;
import org.jamespep.james.server.Mailstore.Uids;
import org.jamespep.mailets.delivery.Refiling;

/** Runs rules over folders, a page at a time: decide, write the journal, then make the changes. */
final class Applying {
  private static final int MAX_FAILURES_IN_A_ROW = 20;

  private final Job job;
  private final Mailbox mailbox;
  private final Decisions decisions;
  private final Optional<Journal> journal;
  private int failuresInARow;

  /** A preview has no journal. */
  Applying(Job job, Mailbox mailbox, Decisions decisions, Optional<Journal> journal) {
    this.job = job;
    this.mailbox = mailbox;
    this.decisions = decisions;
    this.journal = journal;
  }

  /** It takes only the mail that is there at the start, so nothing that it files comes up again. */
  void over(List<Folder> folders, Uids within) throws IOException {
    List<Uids> ranges = new ArrayList<>();
    for (Folder folder : folders) {
      Uids range = new Uids(within.first(), Math.min(within.last(), folder.lastUid()));
      ranges.add(range);
      long room = Math.max(0, range.last() - range.first() + 1);
      job.tally().add(Tally.Count.TOTAL, Math.min(room, folder.count()));
    }
    for (int i = 0; i < folders.size() && !job.isStopped(); i++) {
      Folder folder = folders.get(i);
      folder.readPages(ranges.get(i), page -> apply(folder, page));
    }
  }

  private boolean apply(Folder folder, List<Message> page) throws IOException {
    Map<Long, Refiling> changes = new HashMap<>();
    for (Message message : page) {
      if (job.isStopped()) {
        return false;
      }
      decisions
          .about(message, folder.name(), job.tally())
          .ifPresent(change -> changes.put(message.uid(), change));
    }
    List<Stretch<Refiling>> stretches = Stretch.of(page, changes);
    if (journal.isEmpty()) {
      stretches.forEach(stretch -> count(folder, stretch));
    } else if (!stretches.isEmpty()) {
      if (!job.beat()) {
        return false;
      }
      for (Stretch<Refiling> stretch : note(folder, stretches, journal.get())) {
        tryToChange(folder, stretch);
      }
    }
    job.tally().add(Tally.Count.READ, page.size());
    return true;
  }

  /** Returns those that are in the journal. The others need a folder that cannot be had. */
  private List<Stretch<Refiling>> note(
      Folder folder, List<Stretch<Refiling>> stretches, Journal into) throws IOException {
    Map<Refiling, Journal.Step> steps = new LinkedHashMap<>();
    List<Stretch<Refiling>> noted = new ArrayList<>();
    for (Stretch<Refiling> stretch : stretches) {
      Journal.Step step = steps.get(stretch.treatment());
      try {
        step = step == null ? newStep(folder, stretch) : step;
      } catch (IOException e) {
        fail(stretch, e);
        continue;
      }
      for (Message message : stretch.messages()) {
        step.fingerprints().add(Fingerprints.exact(message));
      }
      steps.put(stretch.treatment(), step);
      noted.add(stretch);
    }
    into.add(List.copyOf(steps.values()));
    return noted;
  }

  private Journal.Step newStep(Folder folder, Stretch<Refiling> first) throws IOException {
    Refiling change = first.treatment();
    Journal.Whereabouts source =
        new Journal.Whereabouts(folder.id(), folder.name(), first.uids().first());
    List<Journal.Whereabouts> copies = new ArrayList<>();
    for (Refiling.Spot copy : change.copies()) {
      copies.add(endOf(copy));
    }
    return new Journal.Step(
        new ArrayList<>(),
        change.itself().added(),
        change.itself().removed(),
        source,
        change.moves() ? endOf(change.itself()) : source,
        copies);
  }

  private Journal.Whereabouts endOf(Refiling.Spot spot) throws IOException {
    Folder target = mailbox.findOrMake(spot.folder());
    return new Journal.Whereabouts(target.id(), target.name(), target.lastUid() + 1);
  }

  private void tryToChange(Folder folder, Stretch<Refiling> stretch) throws IOException {
    try {
      change(folder, stretch.uids(), stretch.treatment());
    } catch (IOException e) {
      fail(stretch, e);
      return;
    }
    failuresInARow = 0;
    count(folder, stretch);
  }

  /**
   * The move comes last, so a run that is cut short finds the message again when it is repeated.
   */
  private void change(Folder folder, Uids uids, Refiling change) throws IOException {
    for (Refiling.Spot copy : change.copies()) {
      Folder target = mailbox.findOrMake(copy.folder());
      for (Uids made : folder.copyTo(uids, target)) {
        flag(target, made, copy);
      }
    }
    flag(folder, uids, change.itself());
    if (change.moves()) {
      folder.moveTo(uids, mailbox.findOrMake(change.itself().folder()));
    }
  }

  private static void flag(Folder folder, Uids uids, Refiling.Spot spot) throws IOException {
    folder.addFlags(uids, spot.added());
    folder.removeFlags(uids, spot.removed());
  }

  /** One folder that cannot be written must not keep the other rules from their work. */
  private void fail(Stretch<Refiling> stretch, IOException cause) throws IOException {
    job.tally().add(Tally.Count.TROUBLED, stretch.messages().size());
    job.tally().addProblem(String.valueOf(cause.getMessage()));
    if (++failuresInARow >= MAX_FAILURES_IN_A_ROW) {
      throw cause;
    }
  }

  private void count(Folder folder, Stretch<Refiling> stretch) {
    for (Message message : stretch.messages()) {
      job.tally()
          .addChange(
              stretch.treatment(),
              () -> decisions.json(message, folder.name(), stretch.treatment()));
    }
  }
}
