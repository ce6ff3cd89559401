package org.jamespep.mailets.delivery;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.matchers.scope.Memory;
import org.jamespep.matchers.scope.Slot;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Limits;

/**
 * The folder copies and flags that one recipient's rules have asked for. They are in the {@link
 * Memory}, so that mailets that stand by themselves add to each other's.
 */
@Internal
public final class Filing {
  /** Only such mailets pass their memory on as text, which is why a place need not be stored. */
  private static final Place IN_XML = new Place("mailetcontainer.xml", 0);

  private static final Slot<List<Copy>> COPIES =
      lines("foldercopies", folder -> new Copy(folder, IN_XML), Copy::folder);
  private static final Slot<List<String>> STORED =
      lines("foldercopies.stored", key -> key, key -> key);
  private static final Slot<List<String>> PLACES =
      lines("foldercopies.places", name -> name, name -> name);
  private static final Slot<List<String>> DIRECTED =
      lines("flags.directed", flag -> flag, flag -> flag);
  private static final Slot<Boolean> WAITS = Slot.flag("foldercopies.wait");

  /** A copy, and the rule that wants it. */
  record Copy(String folder, Place place) {}

  private final Memory memory;

  Filing(Memory memory) {
    this.memory = memory;
  }

  private static <T> Slot<List<T>> lines(
      String name, Function<String, T> parse, Function<T, String> format) {
    return Slot.of(
        name,
        List.of(),
        text -> text.lines().map(parse).toList(),
        all -> all.stream().map(format).collect(Collectors.joining("\n")));
  }

  /** A folder gets one copy, however often and in whatever spelling it is named. */
  public void addCopy(String folder, Place place, Limits limits) throws Refusal {
    plan(folder, place, limits);
    flagging().fileCopy(folder);
  }

  private void plan(String folder, Place place, Limits limits) throws Refusal {
    if (copies().stream().noneMatch(copy -> isSame(copy.folder(), folder))) {
      if (copies().size() >= limits.get(Limit.FOLDER_COPIES)) {
        throw Delivery.tooMany("folder copies", Limit.FOLDER_COPIES, limits);
      }
      add(COPIES, new Copy(folder, place));
    }
  }

  /** As {@link #addCopy}, for a copy that stands in for the message itself. */
  public void addPlace(String folder, Place place, Limits limits) throws Refusal {
    addCopy(folder, place, limits);
    notePlace(folder);
  }

  private void notePlace(String folder) {
    if (!places().contains(folder)) {
      add(PLACES, folder);
    }
  }

  /** Adds what the run for another address has asked for. */
  void addAll(Filing run, Limits limits) throws Refusal {
    for (Copy copy : run.copies()) {
      plan(copy.folder(), copy.place(), limits);
    }
    run.places().forEach(this::notePlace);
    flagging().addAll(run.flagging(), limits);
  }

  List<String> places() {
    return memory.get(PLACES);
  }

  public Flagging flagging() {
    return new Flagging(memory);
  }

  /** The flags that James is told to set only because these rules want them. */
  List<String> directed() {
    return memory.get(DIRECTED);
  }

  void noteDirected(List<String> flags) {
    memory.set(DIRECTED, flags);
  }

  private <T> void add(Slot<List<T>> slot, T item) {
    memory.set(slot, Stream.concat(memory.get(slot).stream(), Stream.of(item)).toList());
  }

  public boolean hasCopies() {
    return !copies().isEmpty();
  }

  /** In the order of their rules. */
  List<Copy> copies() {
    return memory.get(COPIES);
  }

  /** Whether it has a flag that James's {@code LocalDelivery} cannot set. */
  boolean needsOwnStoring() {
    return !flagging().ofItself().stream().allMatch(ImapFlags::hasDirective);
  }

  /** Whether the commit itself may put a message into the mailbox. */
  public boolean mayStore() {
    return hasCopies() || needsOwnStoring();
  }

  /** For a mailet that stands by itself: nothing is stored until a later one ends the rules. */
  public void waitForEnd() {
    memory.set(WAITS, true);
  }

  boolean isWaiting() {
    return memory.get(WAITS) && !memory.finished();
  }

  void giveUp(Copy failed) {
    memory.set(COPIES, copies().stream().filter(copy -> !copy.equals(failed)).toList());
  }

  /** The {@linkplain #keyOf keys} of the folders that have the message by now. */
  public List<String> stored() {
    return memory.get(STORED);
  }

  void noteStored(String key) {
    if (!stored().contains(key)) {
      add(STORED, key);
    }
  }

  /** Whether two names, each with slashes or dots between levels, mean one folder. */
  public static boolean isSame(String folder, String other) {
    return plain(folder).equals(plain(other));
  }

  /** Short, and the same for every spelling of a folder. It is stored with frozen mail. */
  static String keyOf(String folder) {
    return CauseLedger.hash(plain(folder));
  }

  /** The same for every spelling of a folder. */
  public static String plain(String folder) {
    return folder.replace('.', '/').toLowerCase(Locale.ROOT);
  }
}
