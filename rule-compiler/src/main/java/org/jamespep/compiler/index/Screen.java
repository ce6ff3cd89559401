package org.jamespep.compiler.index;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.Clue;
import org.jamespep.matchers.NumberTest;
import org.jamespep.matchers.net.Network;
import org.jamespep.matchers.net.NetworkSet;
import org.jamespep.matchers.site.Room;
import org.jamespep.matchers.text.LiteralSet;
import org.jamespep.matchers.text.Text;
import org.jspecify.annotations.Nullable;

/** The clues of many steps that test the same values. One pass finds the steps that may be true. */
final class Screen {
  /** A step, by its index in the chain, and its clue. */
  record Entry(int step, Clue clue) {}

  /** A number passes if it is above the bound. For {@code <}, both have their signs changed. */
  private record Threshold(double bound, int step) {}

  private final @Nullable LiteralSet literals;
  private final int[] stepOfLiteral;
  private final List<Threshold> above = new ArrayList<>();
  private final List<Threshold> below = new ArrayList<>();
  private final @Nullable NetworkSet networks;
  private final List<Integer> networkSteps = new ArrayList<>();
  private final List<Integer> presenceSteps = new ArrayList<>();

  static Screen of(List<Entry> entries, Room room) throws BadSyntax {
    long trieBytes = 0;
    for (Entry entry : entries) {
      if (entry.clue() instanceof Clue.AnyOf any) {
        trieBytes += LiteralSet.trieBytes(any.literals());
      }
    }
    room.check(trieBytes);
    Screen screen = new Screen(entries);
    room.take(screen.heapBytes());
    return screen;
  }

  private Screen(List<Entry> entries) {
    List<String> texts = new ArrayList<>();
    IntStream.Builder steps = IntStream.builder();
    List<Network> ranges = new ArrayList<>();
    for (Entry entry : entries) {
      if (entry.clue() instanceof Clue.AnyOf any) {
        texts.addAll(any.literals());
        any.literals().forEach(literal -> steps.add(entry.step()));
      } else if (entry.clue() instanceof Clue.Above clue) {
        above.add(new Threshold(clue.bound(), entry.step()));
      } else if (entry.clue() instanceof Clue.Below clue) {
        below.add(new Threshold(-clue.bound(), entry.step()));
      } else if (entry.clue() instanceof Clue.Within clue) {
        ranges.add(clue.network());
        networkSteps.add(entry.step());
      } else {
        presenceSteps.add(entry.step());
      }
    }
    literals = texts.isEmpty() ? null : LiteralSet.of(texts);
    stepOfLiteral = steps.build().toArray();
    networks = ranges.isEmpty() ? null : NetworkSet.of(ranges);
    above.sort(Comparator.comparingDouble(Threshold::bound));
    below.sort(Comparator.comparingDouble(Threshold::bound));
  }

  /** Sets the bit of each step whose clue one of the values has. */
  void mark(List<Text> values, BitSet steps) {
    for (int i = 0; i < values.size(); i++) {
      mark(values.get(i), steps);
    }
  }

  void mark(Text value, BitSet steps) {
    for (int i = 0; i < presenceSteps.size(); i++) {
      steps.set(presenceSteps.get(i));
    }
    if (literals != null) {
      IntConsumer found = literal -> steps.set(stepOfLiteral[literal]);
      literals.find(value.folded(), found);
      if (value.differsAsSeen()) {
        literals.find(value.seen().folded(), found);
      }
    }
    if (!above.isEmpty() || !below.isEmpty()) {
      double number = NumberTest.leadingNumber(value.value());
      mark(above, number, steps);
      mark(below, -number, steps);
    }
    if (networks != null && networks.contains(value.value())) {
      networkSteps.forEach(steps::set);
    }
  }

  private static void mark(List<Threshold> ascending, double number, BitSet steps) {
    for (int i = 0; i < ascending.size() && number > ascending.get(i).bound(); i++) {
      steps.set(ascending.get(i).step());
    }
  }

  private long heapBytes() {
    return 200
        + (literals == null ? 0 : literals.heapBytes())
        + (networks == null ? 0 : networks.heapBytes())
        + 4L * stepOfLiteral.length
        + 32L * (above.size() + below.size() + networkSteps.size() + presenceSteps.size());
  }
}
