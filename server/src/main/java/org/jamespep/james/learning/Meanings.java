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
    if (!said.contains(Lesson.JUNK) && !said.contains(Lesson.GOOD)) {
      move.to().lessons.addAll(move.from().lessons);
    }
    move.to().lessons.addAll(said);
    move.from().lessons.clear();
  }

  private Set<Lesson> saidBy(String from, String to) {
    if (roles.isJunk(to)) {
      return roles.isJunk(from) ? Set.of() : Set.of(Lesson.JUNK);
    }
    if (roles.isTrash(to)) {
      return Set.of();
    }
    if (roles.isJunk(from)) {
      return Set.of(Lesson.GOOD, Lesson.AUTHOR);
    }
    boolean approves = to.equalsIgnoreCase(MailFolders.INBOX) && screeners.include(from);
    return approves ? Set.of(Lesson.AUTHOR) : Set.of();
  }
}
