package org.jamespep.matchers.regex;

import java.util.Arrays;
import org.jamespep.matchers.CannotTell;

/**
 * A machine's registers, and the stack of choices and register changes that backtracking undoes. It
 * is on the heap and has a fixed limit, so no pattern or text can overflow the thread's stack.
 *
 * <p>An entry is three ints: a tag and two values. A choice's tag is its instruction's index.
 */
final class Trail {
  private static final int UNDO = -1;
  private static final int DATA = -2;
  private static final int WIDTH = 3;
  private static final int MAX_ENTRIES = 1 << 20;

  private final int[] registers;
  private int[] entries = new int[16 * WIDTH];
  private int height;

  Trail(int registers) {
    this.registers = new int[registers];
    Arrays.fill(this.registers, Instruction.NONE);
  }

  int get(int register) {
    return registers[register];
  }

  void set(int register, int value) throws CannotTell {
    if (registers[register] != value) {
      push(UNDO, register, registers[register]);
      registers[register] = value;
    }
  }

  int height() {
    return height;
  }

  /** Saves a height that is above the entry for this very change. */
  void saveHeight(int register) throws CannotTell {
    push(UNDO, register, registers[register]);
    registers[register] = height;
  }

  void push(int tag, int first, int second) throws CannotTell {
    int at = height * WIDTH;
    if (at == entries.length) {
      if (height == MAX_ENTRIES) {
        throw new CannotTell(
            "the regex needs too much memory for this text; repeat a single character or class, as in (?s).*, rather than a group");
      }
      entries = Arrays.copyOf(entries, 2 * at);
    }
    entries[at] = tag;
    entries[at + 1] = first;
    entries[at + 2] = second;
    height++;
  }

  /** Pushes values to be read back later, which backtracking passes over. */
  void pushData(int first, int second) throws CannotTell {
    push(DATA, first, second);
  }

  int tag(int entry) {
    return entries[entry * WIDTH];
  }

  int first(int entry) {
    return entries[entry * WIDTH + 1];
  }

  int second(int entry) {
    return entries[entry * WIDTH + 2];
  }

  /** Undoes the top entry, and says whether it was a choice. It can be read until the next push. */
  boolean pop() {
    int tag = tag(--height);
    if (tag == UNDO) {
      registers[first(height)] = second(height);
    }
    return tag >= 0;
  }

  void unwindTo(int floor) {
    while (height > floor) {
      pop();
    }
  }

  /** Drops the choices above {@code floor}, but keeps what is needed to restore the registers. */
  void cut(int floor) {
    int kept = floor;
    for (int entry = floor; entry < height; entry++) {
      if (tag(entry) == UNDO) {
        System.arraycopy(entries, entry * WIDTH, entries, kept++ * WIDTH, WIDTH);
      }
    }
    height = kept;
  }
}
