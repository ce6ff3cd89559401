package org.jamespep.james.learning;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/**
 * Finds moves. James does not tell of them in every version and store, and many mail programs make
 * them of several steps. So a move is a message that has left one folder and come into another, in
 * either order.
 */
final class Moves {
  /** How long an arrival waits for its own departure, before it may take an earlier one. */
  static final long SETTLE_MILLIS = 500;

  /** How far out of order several nodes may hear the events of one command. */
  private static final long DISORDER_MILLIS = 5_000;

  private static final long MAX_SPOOL_MILLIS = 300_000;

  record Move(Stay from, Stay to) {}

  /** A way to know a message again. The two keys must be present and equal, and the test true. */
  private record Proof(
      Function<Stay, Optional<?>> keyOfSource,
      Function<Stay, Optional<?>> keyOfTarget,
      BiPredicate<Stay, Stay> test) {
    Proof(Function<Stay, Optional<?>> key) {
      this(key, key, (from, to) -> true);
    }
  }

  /** The surest first. The last two are for an upload whose source was expunged unread. */
  private static final List<Proof> PROOFS =
      List.of(
          new Proof(stay -> Optional.of(stay.stamp)),
          new Proof(stay -> stay.likeness.filter(Likeness::hasId).map(Likeness::digest)),
          new Proof(Moves::size, to -> to.likeness.flatMap(read -> size(to)), Moves::areAlike),
          new Proof(Moves::size, to -> to.likeness.map(Likeness::bareSize), Moves::areAlike));

  private Moves() {}

  /** Marks the stays that it joins, and returns the new moves in the order in which they began. */
  static List<Move> among(Collection<Stay> stays, long now) {
    List<Move> moves = new ArrayList<>();
    for (Proof proof : PROOFS) {
      join(stays, proof, Moves::cameFirst, false, moves);
    }
    for (Proof proof : PROOFS) {
      join(stays, proof, (from, to) -> leftFirst(from, to, now), true, moves);
    }
    moves.sort(Comparator.comparingLong(move -> move.to().arrived));
    return moves;
  }

  /** Gives each departure the arrival nearest to it in time: before it, or else after it. */
  private static void join(
      Collection<Stay> stays,
      Proof proof,
      BiPredicate<Stay, Stay> timing,
      boolean after,
      List<Move> moves) {
    int direction = after ? -1 : 1;
    Map<Object, List<Stay>> targets = new HashMap<>();
    for (Stay to : inOrder(stays, Stay::seeksSource, stay -> direction * stay.arrived)) {
      proof
          .keyOfTarget()
          .apply(to)
          .ifPresent(key -> targets.computeIfAbsent(key, first -> new ArrayList<>()).add(to));
    }
    for (Stay from : inOrder(stays, Stay::seeksTarget, stay -> direction * stay.left)) {
      List<Stay> alike = proof.keyOfSource().apply(from).map(targets::get).orElse(List.of());
      for (int i = alike.size() - 1; i >= 0; i--) {
        Stay to = alike.get(i);
        if (timing.test(from, to) && mayJoin(from, to) && proof.test().test(from, to)) {
          from.marks.add(Stay.Mark.WENT);
          to.marks.add(Stay.Mark.CAME);
          moves.add(new Move(from, alike.remove(i)));
          break;
        }
      }
    }
  }

  private static List<Stay> inOrder(
      Collection<Stay> stays, Predicate<Stay> wanted, ToLongFunction<Stay> order) {
    return stays.stream().filter(wanted).sorted(Comparator.comparingLong(order)).toList();
  }

  private static boolean cameFirst(Stay from, Stay to) {
    return to.arrived <= from.left;
  }

  /** Only an upload can be made of a message that is gone. */
  private static boolean leftFirst(Stay from, Stay to, long now) {
    return to.arrived + SETTLE_MILLIS <= now
        && (to.likeness.isPresent() || to.arrived - from.left <= DISORDER_MILLIS);
  }

  /** The source was there first, and the target outlasted it. */
  private static boolean mayJoin(Stay from, Stay to) {
    return from.arrived <= to.arrived
        && (!to.hasLeft() || from.left <= to.left)
        && !from.spot.folderId().equals(to.spot.folderId())
        && (from.likeness.isEmpty() || to.likeness.isEmpty() || haveOneDigest(from, to));
  }

  private static boolean haveOneDigest(Stay from, Stay to) {
    return from.likeness.map(Likeness::digest).equals(to.likeness.map(Likeness::digest));
  }

  private static Optional<Long> size(Stay stay) {
    return Optional.of(stay.stamp.size());
  }

  /** An upload may have the source's date without its milliseconds, or have it in a header. */
  private static boolean areAlike(Stay from, Stay to) {
    long spooled = from.stamp.date() - to.likeness.orElseThrow().received();
    return haveOneDigest(from, to)
        || from.stamp.date() / 1000 * 1000 == to.stamp.date()
        || (spooled >= 0 && spooled <= MAX_SPOOL_MILLIS);
  }
}
