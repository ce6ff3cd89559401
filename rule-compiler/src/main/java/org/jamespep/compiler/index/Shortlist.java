package org.jamespep.compiler.index;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.field.Field;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.message.HeaderEdits;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.scope.Memory;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.text.Text;

/**
 * The steps of a chain that may be true for one delivery. A field is screened when the delivery
 * reaches a test of it and not before, so the index reads nothing that the plain chain would not.
 */
public final class Shortlist {
  private static final int NANOS_PER_CHAR = 4;

  /** Up to this many, looking each header up is quicker than going through the message's. */
  private static final int FEW_HEADERS = 16;

  private final ChainIndex index;
  private final Scope scope;

  /** Bits are only ever added, since one too many costs no more than running its test. */
  private final BitSet marked = new BitSet(0);

  private final List<List<Text>> screened;
  private boolean headersScreened;
  private int variablesScreened;
  private HeaderEdits editsScreened = HeaderEdits.NONE;

  Shortlist(ChainIndex index, Scope scope) {
    this.index = index;
    this.scope = scope;
    this.screened =
        index.groups.isEmpty()
            ? List.of()
            : new ArrayList<>(Collections.nCopies(index.groups.size(), List.of()));
  }

  /** The first step from this one on that must be run, or the chain's size if there is none. */
  public int next(int from) {
    // Any step may have changed a value, so each call looks at a group anew.
    long groupsSeen = 0;
    boolean headersSeen = false;
    while (true) {
      int sure = Math.min(first(index.unscreened, from), first(marked, from));
      int nearest = headersSeen ? sure : Math.min(sure, first(index.headerSteps, from));
      int group = -1;
      for (int i = 0; i < index.groups.size() && nearest > from; i++) {
        int step =
            (groupsSeen & (1L << i)) == 0 ? first(index.groups.get(i).steps(), from) : nearest;
        if (step < nearest) {
          nearest = step;
          group = i;
        }
      }
      if (nearest == sure) {
        return sure;
      }
      if (group < 0) {
        screenHeaders();
        headersSeen = true;
      } else {
        screenGroup(group);
        groupsSeen |= 1L << group;
      }
    }
  }

  private int first(BitSet steps, int from) {
    int step = steps.nextSetBit(from);
    return step < 0 ? index.size : step;
  }

  /** Every occurrence and any variable of the name: more than any one test looks at. */
  private void screenHeaders() {
    if (!headersScreened) {
      headersScreened = true;
      try {
        screenHeaders(scope.message());
      } catch (CannotTell e) {
        marked.or(index.headerSteps); // Each test will report it.
      }
    }
    Memory memory = scope.memory();
    if (!memory.headerEdits().equals(editsScreened)) {
      editsScreened = memory.headerEdits();
      screenEach(editsScreened.written());
    }
    if (variablesScreened != memory.assignments()) {
      variablesScreened = memory.assignments();
      for (String name : memory.variableNames()) {
        Screen screen = index.byHeader.get(name);
        if (screen != null) {
          screen.mark(Objects.requireNonNull(memory.variable(name)), marked);
        }
      }
    }
  }

  private void screenHeaders(MessageView message) throws CannotTell {
    if (index.byHeader.size() <= FEW_HEADERS) {
      for (Map.Entry<String, Screen> each : index.byHeader.entrySet()) {
        for (Header header : message.headers(each.getKey())) {
          each.getValue().mark(header.testedValues(), marked);
        }
      }
      return;
    }
    screenEach(message.headers());
  }

  private void screenEach(List<Header> headers) {
    for (Header header : headers) {
      Screen screen = index.byHeader.get(header.key());
      if (screen != null) {
        screen.mark(header.testedValues(), marked);
      }
    }
  }

  private void screenGroup(int number) {
    ChainIndex.Group group = index.groups.get(number);
    try {
      List<Text> values = valuesOf(group);
      if (!values.equals(screened.get(number))) {
        for (Text value : values) {
          scope.budget().charge((long) value.value().length() * NANOS_PER_CHAR);
        }
        group.screen().mark(values, marked);
        screened.set(number, values);
      }
    } catch (CannotTell e) {
      marked.or(group.steps());
    }
  }

  private List<Text> valuesOf(ChainIndex.Group group) throws CannotTell {
    List<Field> members = group.fields().members();
    if (members.size() == 1) {
      return members.get(0).values(scope, group.form());
    }
    List<Text> values = new ArrayList<>();
    for (Field field : members) {
      values.addAll(field.values(scope, group.form()));
    }
    return values;
  }
}
