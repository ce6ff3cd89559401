package org.jamespep.james.learning;

import java.util.Set;
import org.jamespep.james.mailstore.FolderRoles;
import org.jamespep.mailets.delivery.MailFolders;

/** What a user says by putting a message into a folder. */
record Meanings(FolderRoles roles, Screeners screeners) {
  void ofArrival(Stay stay) {
    if (roles.isSent(stay.folder)) {
      stay.lessons.add(Lesson.RECIPIENTS);
    }
  }

  /** Lessons that are still to be learnt follow the message, unless this move overrules them. */
  void of(Moves.Move move) {
    Set<Lesson> said = saidBy(move.from().folder, move.to().folder);
    move.from().lessons.stream()
        .filter(earlier -> said.stream().noneMatch(earlier::contradicts))
        .forEach(move.to().lessons::add);
    move.to().lessons.addAll(said);
    move.from().lessons.clear();
  }

  private Set<Lesson> saidBy(String from, String to) {
    if (roles.isJunk(to)) {
      // Screened mail is from a stranger, or is forged in the name of somebody who is known.
      return roles.isJunk(from)
          ? Set.of()
          : screeners.include(from) ? Set.of(Lesson.JUNK) : Set.of(Lesson.JUNK, Lesson.STRANGER);
    }
    if (roles.isTrash(to)) {
      return Set.of();
    }
    if (roles.isJunk(from)) {
      return screeners.include(to) ? Set.of(Lesson.GOOD) : Set.of(Lesson.GOOD, Lesson.AUTHOR);
    }
    if (to.equalsIgnoreCase(MailFolders.INBOX) && screeners.include(from)) {
      return Set.of(Lesson.AUTHOR);
    }
    return from.equalsIgnoreCase(MailFolders.INBOX) && screeners.include(to)
        ? Set.of(Lesson.STRANGER)
        : Set.of();
  }
}
