package org.jamespep.mailets.delivery;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.matchers.field.FlagsSoFar;
import org.jamespep.matchers.scope.Memory;
import org.jamespep.matchers.scope.Slot;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Limits;

/** Which IMAP flags each copy gets. Their names are those of {@link ImapFlags}. */
@Internal
public final class Flagging {
  /** Stands for the message itself among the {@linkplain Filing#keyOf keys} of its copies. */
  private static final String ITSELF = "itself";

  /** For each copy, the added flags as they stood when it was filed. */
  private static final Slot<Map<String, List<String>>> FILED =
      Slot.of("flags.filed", Map.of(), Flagging::parse, Flagging::format);

  private final Memory memory;

  Flagging(Memory memory) {
    this.memory = memory;
  }

  private static Map<String, List<String>> parse(String text) {
    return text.lines()
        .map(line -> List.of(line.split(" ", -1)))
        .collect(Collectors.toMap(words -> words.get(0), words -> words.subList(1, words.size())));
  }

  private static String format(Map<String, List<String>> filed) {
    return filed.entrySet().stream()
        .map(
            each ->
                each.getValue().stream().reduce(each.getKey(), (line, flag) -> line + " " + flag))
        .collect(Collectors.joining("\n"));
  }

  /** For every copy, whenever it is filed. */
  public void mark(String flag, Limits limits) throws Refusal {
    requireRoom(flag, limits);
    memory.set(FlagsSoFar.MARKED, both(marked(), List.of(flag)));
  }

  /** For the copies that are filed from now on. */
  public void add(String flag, Limits limits) throws Refusal {
    requireRoom(flag, limits);
    memory.set(FlagsSoFar.ADDED, both(added(), List.of(flag)));
  }

  /** Takes back {@link #add}. */
  public void remove(Predicate<String> flags) {
    memory.set(FlagsSoFar.ADDED, added().stream().filter(flags.negate()).toList());
  }

  private void requireRoom(String flag, Limits limits) throws Refusal {
    List<String> inUse =
        both(
            both(marked(), added()),
            memory.get(FILED).values().stream().flatMap(List::stream).toList());
    if (both(inUse, List.of(flag)).stream().filter(ImapFlags::isKeyword).count()
        > limits.get(Limit.KEYWORDS)) {
      throw Delivery.tooMany("keywords", Limit.KEYWORDS, limits);
    }
  }

  /** The last rule that names a folder decides the flags there. */
  void fileCopy(String folder) {
    file(Filing.keyOf(folder), added());
  }

  /** Until this is called, the message itself goes by the flags that are in force. */
  public void fileItself() {
    file(ITSELF, added());
  }

  private void file(String key, List<String> flags) {
    Map<String, List<String>> filed = new TreeMap<>(memory.get(FILED));
    filed.put(key, flags);
    memory.set(FILED, filed);
  }

  /** Adds those of the run for another address. */
  void addAll(Flagging run, Limits limits) throws Refusal {
    for (String flag : run.marked()) {
      mark(flag, limits);
    }
    Map<String, List<String>> filed = new TreeMap<>(run.memory.get(FILED));
    filed.put(ITSELF, run.addedToItself());
    for (Map.Entry<String, List<String>> copy : filed.entrySet()) {
      for (String flag : copy.getValue()) {
        requireRoom(flag, limits);
        file(copy.getKey(), both(filed(copy.getKey()), List.of(flag)));
      }
    }
  }

  List<String> ofItself() {
    return both(marked(), addedToItself());
  }

  List<String> ofCopy(String folder) {
    return both(marked(), filed(Filing.keyOf(folder)));
  }

  private List<String> addedToItself() {
    return memory.get(FILED).getOrDefault(ITSELF, added());
  }

  private List<String> filed(String key) {
    return memory.get(FILED).getOrDefault(key, List.of());
  }

  private List<String> marked() {
    return memory.get(FlagsSoFar.MARKED);
  }

  private List<String> added() {
    return memory.get(FlagsSoFar.ADDED);
  }

  private static List<String> both(List<String> first, List<String> second) {
    return FlagsSoFar.distinct(Stream.concat(first.stream(), second.stream()));
  }
}
