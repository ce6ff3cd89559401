package org.jamespep.editor.outline;

import java.util.Optional;

/**
 * One entry of the list. Its numbers are indexes of lines.
 *
 * @param top where its name starts; the same as {@code start} if it has none
 * @param end after its last line
 * @param rule empty unless the form can hold it
 * @param fixed whether it cannot be moved, removed or switched
 */
record Item(int top, int start, int end, boolean on, Optional<FormRule> rule, boolean fixed) {
  Item pinned() {
    return new Item(top, start, end, on, rule, true);
  }
}
