package org.jamespep.james.learning;

import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One message's time in one folder, as far as it has been heard of. Times are in milliseconds. */
final class Stay {
  private static final long UNHEARD = 0;
  private static final int FIELDS = 13;

  /** Its initial is stored. */
  enum Mark {
    /** It is known where the message came from. */
    CAME,
    /** It is known where it went. */
    WENT,
    EXPUNGED,
    /** Its lessons wait for it to turn up in another folder. */
    MISSING
  }

  final Change.Spot spot;
  final String folder;
  final Change.Stamp stamp;
  final Set<Mark> marks = EnumSet.noneOf(Mark.class);

  /** Those that are still to be learnt. */
  final Set<Lesson> lessons = EnumSet.noneOf(Lesson.class);

  Optional<Likeness> likeness = Optional.empty();
  long arrived = UNHEARD;

  /** When it was marked as deleted or expunged. */
  long left = UNHEARD;

  Stay(Change.Spot spot, String folder, Change.Stamp stamp) {
    this.spot = spot;
    this.folder = folder;
    this.stamp = stamp;
  }

  /** An event may be heard twice, and by several nodes in any order. */
  void note(Change.Kind kind, long time) {
    switch (kind) {
      case ADDED, ADDED_IN_BULK -> {
        if (arrived == UNHEARD) {
          arrived = hasLeft() ? Math.min(time, left) : time;
        }
      }
      case UNDELETED -> {
        // This is how a mail program undoes a move that it has not expunged.
        arrived = time;
        left = UNHEARD;
        marks.clear();
      }
      case MARKED_DELETED, EXPUNGED -> {
        left = hasLeft() ? left : time;
        if (kind == Change.Kind.EXPUNGED) {
          marks.add(Mark.EXPUNGED);
        }
      }
    }
  }

  boolean hasLeft() {
    return left != UNHEARD;
  }

  boolean seeksSource() {
    return arrived != UNHEARD && !marks.contains(Mark.CAME);
  }

  boolean seeksTarget() {
    return hasLeft() && !marks.contains(Mark.WENT);
  }

  /** Its expunging, which may be much later, must not pass for another departure. */
  boolean awaitsExpunge() {
    return hasLeft() && !marks.contains(Mark.EXPUNGED);
  }

  /** Once an upload is expunged, only its likeness can tell where it has gone. */
  boolean mayMoveOnUnread() {
    return likeness.isPresent() && !hasLeft();
  }

  boolean canTeach() {
    return !lessons.isEmpty() && !marks.contains(Mark.EXPUNGED) && !marks.contains(Mark.MISSING);
  }

  long lastHeard() {
    return Math.max(arrived, left);
  }

  String line() {
    return Stream.of(
            spot.folderId(),
            spot.uid(),
            stamp.size(),
            stamp.date(),
            arrived,
            left,
            initials(marks),
            initials(lessons),
            likeness.map(Likeness::digest).orElse(""),
            likeness.map(Likeness::hasId).orElse(false) ? 1 : 0,
            likeness.map(Likeness::bareSize).orElse(0L),
            likeness.map(Likeness::received).orElse(0L),
            folder)
        .map(String::valueOf)
        .collect(Collectors.joining("\t"));
  }

  /** Empty for a damaged line. */
  static Optional<Stay> parse(String line) {
    String[] fields = line.split("\t", FIELDS);
    try {
      return fields.length == FIELDS ? Optional.of(of(fields)) : Optional.empty();
    } catch (NumberFormatException damaged) {
      return Optional.empty();
    }
  }

  private static Stay of(String[] fields) {
    Stay stay =
        new Stay(
            new Change.Spot(fields[0], Long.parseLong(fields[1])),
            fields[12],
            new Change.Stamp(Long.parseLong(fields[2]), Long.parseLong(fields[3])));
    stay.arrived = Long.parseLong(fields[4]);
    stay.left = Long.parseLong(fields[5]);
    stay.marks.addAll(withInitials(Mark.values(), fields[6]));
    stay.lessons.addAll(withInitials(Lesson.values(), fields[7]));
    if (!fields[8].isEmpty()) {
      stay.likeness =
          Optional.of(
              new Likeness(
                  fields[8],
                  fields[9].equals("1"),
                  Long.parseLong(fields[10]),
                  Long.parseLong(fields[11])));
    }
    return stay;
  }

  private static String initials(Set<? extends Enum<?>> set) {
    return set.stream().map(each -> each.name().substring(0, 1)).collect(Collectors.joining());
  }

  private static <E extends Enum<E>> List<E> withInitials(E[] all, String initials) {
    return Stream.of(all).filter(each -> initials.indexOf(each.name().charAt(0)) >= 0).toList();
  }
}
