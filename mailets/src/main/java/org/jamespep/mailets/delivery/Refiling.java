package org.jamespep.mailets.delivery;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.matchers.scope.Stored;

/**
 * What an outcome means for a message that is stored already. Only filing and flags count, so a
 * message that the rules would send on, save or bounce stays where it is.
 *
 * @param itself where the message is to be; a folder is named as the rule has it
 * @param copies the other folders that are to have it
 */
@Internal
public record Refiling(Spot itself, boolean moves, List<Spot> copies) {
  /** A folder, and how the flags there differ from those that the message has now. */
  public record Spot(String folder, List<String> added, List<String> removed) {
    public boolean changesFlags() {
      return !added.isEmpty() || !removed.isEmpty();
    }
  }

  /** The outcome is of rules that started with the message's flags as their added ones. */
  public static Refiling of(Outcome outcome, Stored stored, String trash) {
    Flagging flagging = outcome.filing().flagging();
    Map<String, List<String>> wanted = new LinkedHashMap<>();
    List<String> places = outcome.filing().places();
    if (outcome.kept() || (places.isEmpty() && !outcome.isDeleted())) {
      want(wanted, outcome.folder().orElse(stored.folder()), flagging.ofItself(), trash);
    } else if (places.isEmpty() && !isCopiedHere(outcome, stored)) {
      want(wanted, trash, flagging.ofItself(), trash);
    }
    Stream.concat(places.stream(), outcome.filing().copies().stream().map(Filing.Copy::folder))
        .forEach(folder -> want(wanted, folder, flagging.ofCopy(folder), trash));
    List<Spot> spots = new ArrayList<>();
    wanted.forEach(
        (folder, flags) ->
            spots.add(
                new Spot(folder, without(flags, stored.flags()), without(stored.flags(), flags))));
    Optional<Spot> here =
        spots.stream().filter(spot -> Filing.isSame(spot.folder(), stored.folder())).findFirst();
    Spot itself = here.orElse(spots.get(0));
    spots.remove(itself);
    return new Refiling(itself, here.isEmpty(), List.copyOf(spots));
  }

  /** Such a message is itself the copy that the rules want, so a delete leaves it. */
  private static boolean isCopiedHere(Outcome outcome, Stored stored) {
    return outcome.filing().copies().stream()
        .anyMatch(copy -> Filing.isSame(copy.folder(), stored.folder()));
  }

  /**
   * The next expunge would remove mail that is marked deleted, so that goes to the trash instead.
   */
  private static void want(
      Map<String, List<String>> wanted, String folder, List<String> flags, String trash) {
    String name = flags.contains(ImapFlags.DELETED) ? trash : folder;
    if (wanted.keySet().stream().noneMatch(other -> Filing.isSame(other, name))) {
      wanted.put(name, without(flags, List.of(ImapFlags.DELETED)));
    }
  }

  private static List<String> without(List<String> flags, List<String> others) {
    return flags.stream()
        .filter(flag -> others.stream().noneMatch(flag::equalsIgnoreCase))
        .sorted()
        .toList();
  }

  public boolean changesNothing() {
    return !moves && copies.isEmpty() && !itself.changesFlags();
  }

  public Refiling withCopies(List<Spot> fewer) {
    return new Refiling(itself, moves, fewer);
  }
}
