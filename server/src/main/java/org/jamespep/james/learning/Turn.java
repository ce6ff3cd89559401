package org.jamespep.james.learning;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jamespep.james.learning.Teacher.Reading;
import org.jamespep.james.mailstore.FolderRoles;
import org.jamespep.james.server.Mailstore;
import org.jamespep.james.server.PepServer;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.site.Account;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One short spell of work for one account. Messages are read without the account's lock, for which
 * deliveries may wait.
 */
final class Turn {
  private static final int MAX_LESSONS = 200;
  private static final Duration READING_TIME = Duration.ofMillis(300);
  private static final Logger LOG = LoggerFactory.getLogger(Turn.class);

  private final Teacher teacher;
  private final PepServer server;
  private final Mailstore mailstore;
  private final Account account;
  private final AccountFiles files;
  private final Meanings meanings;
  private final long now;
  private @Nullable Map<String, Mailstore.Folder> folders;

  private record Step(Heard heard, Stay stay) {}

  Turn(Teacher teacher, Mailstore mailstore, FolderRoles roles) {
    this.teacher = teacher;
    this.server = teacher.server();
    this.mailstore = mailstore;
    this.account = teacher.account();
    this.files = server.filesOf(account);
    this.meanings = new Meanings(roles, new Screeners(server, account));
    this.now = server.clock().millis();
  }

  /** Returns the stays that are left for later turns. */
  List<Stay> take(List<Heard> changes) throws IOException {
    // The lock would make the account's folder again, after it has been moved away.
    if (changes.isEmpty() && files.size(Stays.FILE) == 0) {
      return List.of();
    }
    List<Step> steps = new ArrayList<>();
    for (Heard heard : changes) {
      stayOf(heard).ifPresent(stay -> steps.add(new Step(heard, stay)));
    }
    List<Stay> stays = Stays.edit(files, now, all -> findMoves(steps, all));
    List<Stay> teaching =
        stays.stream()
            .filter(Stay::canTeach)
            .sorted(Comparator.comparingLong(stay -> stay.arrived))
            .limit(MAX_LESSONS)
            .toList();
    return teaching.isEmpty() ? stays : learnFrom(teaching);
  }

  /** Empty if a message whose flags have changed is gone. Its expunging tells as much. */
  private Optional<Stay> stayOf(Heard heard) throws IOException {
    Change change = heard.change();
    Optional<Mailstore.Message> message =
        heard.needsReading() ? messageAt(change.spot()) : Optional.empty();
    Optional<Change.Stamp> stamp = change.stamp();
    if (stamp.isEmpty() && message.isPresent()) {
      long date = message.get().arrived().toEpochMilli();
      stamp = Optional.of(new Change.Stamp(message.get().source().size(), date));
    }
    Optional<Stay> stay = stamp.map(found -> new Stay(change.spot(), change.folderName(), found));
    stay.ifPresent(found -> found.likeness = message.flatMap(this::likenessOf));
    return stay;
  }

  private Optional<Likeness> likenessOf(Mailstore.Message message) {
    try {
      return Optional.of(Likeness.of(viewOf(message)));
    } catch (CannotTell e) {
      return Optional.empty();
    }
  }

  private void findMoves(List<Step> steps, Stays stays) {
    for (Step step : steps) {
      Change.Kind kind = step.heard().change().kind();
      Stay stay = stays.add(step.stay());
      stay.note(kind, step.heard().time());
      if (kind == Change.Kind.ADDED || kind == Change.Kind.ADDED_IN_BULK) {
        meanings.ofArrival(stay);
      }
    }
    Moves.among(stays.all(), now).forEach(meanings::of);
  }

  private List<Stay> learnFrom(List<Stay> teaching) throws IOException {
    Map<Stay, Optional<Reading>> readings = new LinkedHashMap<>();
    long start = System.nanoTime();
    for (Stay stay : teaching) {
      readings.put(stay, read(stay));
      if (System.nanoTime() - start > READING_TIME.toNanos()) {
        break;
      }
    }
    List<Reading> current = new ArrayList<>();
    List<Stay> left =
        Stays.edit(
            files,
            now,
            stays -> {
              current.addAll(claim(readings, stays));
              teacher.train(current);
            });
    teacher.changeKnown(current);
    return left;
  }

  private Optional<Reading> read(Stay stay) {
    try {
      Optional<Mailstore.Message> message = messageAt(stay.spot);
      return message.isEmpty()
          ? Optional.empty()
          : Optional.of(teacher.read(viewOf(message.get()), stay.lessons));
    } catch (CannotTell | IOException e) {
      LOG.debug("cannot learn from a message of {}: {}", account.address(), e.getMessage());
      return Optional.empty();
    }
  }

  /** Leaves out what another node has meanwhile learnt, overruled or seen move on. */
  private static List<Reading> claim(Map<Stay, Optional<Reading>> readings, Stays stays) {
    List<Reading> current = new ArrayList<>();
    readings.forEach(
        (read, reading) -> {
          Optional<Stay> stay = stays.at(read.spot).filter(it -> it.lessons.equals(read.lessons));
          if (stay.isPresent() && reading.isPresent()) {
            current.add(reading.get());
            stay.get().lessons.clear();
          } else if (stay.isPresent()) {
            stay.get().marks.add(Stay.Mark.MISSING);
          }
        });
    return current;
  }

  private Optional<Mailstore.Message> messageAt(Change.Spot spot) throws IOException {
    if (folders == null) {
      folders =
          mailstore.folders(account.login()).stream()
              .collect(Collectors.toMap(Mailstore.Folder::id, folder -> folder));
    }
    Mailstore.Folder folder = folders.get(spot.folderId());
    return folder == null ? Optional.empty() : folder.get(spot.uid());
  }

  private MessageView viewOf(Mailstore.Message message) {
    return new MessageView(message.source(), server.limits()).asFarAsRead();
  }
}
