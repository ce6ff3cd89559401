package org.jamespep.matchers.field;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.matchers.scope.Memory;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.scope.Slot;
import org.jamespep.matchers.text.Text;

/** The value {@code flags}: the IMAP flags that a copy would get if it were filed now. */
@Internal
public final class FlagsSoFar {
  /** Those of {@code mark}, which every copy gets. */
  public static final Slot<List<String>> MARKED = slot("flags");

  /** Those of {@code addflag} that are still in force. */
  public static final Slot<List<String>> ADDED = slot("flags.added");

  private FlagsSoFar() {}

  private static Slot<List<String>> slot(String name) {
    return Slot.of(name, List.of(), text -> text.lines().toList(), all -> String.join("\n", all));
  }

  /** Keywords ignore case, so the first spelling stays. */
  public static List<String> distinct(Stream<String> flags) {
    Set<String> seen = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
    return flags.filter(seen::add).toList();
  }

  static List<Text> values(Scope scope, Form form) {
    Memory memory = scope.memory();
    Stream<String> all = Stream.concat(memory.get(MARKED).stream(), memory.get(ADDED).stream());
    return distinct(all).stream().map(Text::of).toList();
  }
}
