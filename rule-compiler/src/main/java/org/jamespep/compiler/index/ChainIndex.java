package org.jamespep.compiler.index;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jamespep.compiler.chain.Step;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.Comparison;
import org.jamespep.matchers.FieldTest;
import org.jamespep.matchers.field.Field;
import org.jamespep.matchers.field.Fields;
import org.jamespep.matchers.field.Form;
import org.jamespep.matchers.field.HeaderField;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.site.Room;

/**
 * Lets a delivery skip to the next step that may do something. It only ever rules tests out: a step
 * that it lets through is decided by its own matcher, in its turn. Immutable.
 */
public final class ChainIndex {
  /** With fewer tests than this, trying each is as quick and takes no memory. */
  private static final int FEWEST_TESTS = 8;

  /** Each of these is looked at again whenever a step has run, so their number is bounded. */
  private static final int MAX_OTHER_FIELDS = 32;

  /** The tests of one header list that is not plain headers alone, such as {@code body}. */
  record Group(Fields fields, Form form, Screen screen, BitSet steps) {}

  private record GroupKey(String fields, Form form) {}

  /** Tests that may become a group. */
  private record Candidate(FieldTest first, List<Screen.Entry> entries) {}

  /** The steps that no clue covers. */
  final BitSet unscreened = new BitSet();

  final BitSet headerSteps = new BitSet();
  final Map<String, Screen> byHeader = new HashMap<>();
  final List<Group> groups = new ArrayList<>();
  final int size;

  private ChainIndex(int size) {
    this.size = size;
    unscreened.set(0, size);
  }

  /** An index that rules nothing out. */
  public static ChainIndex none(List<Step> steps) {
    return new ChainIndex(steps.size());
  }

  public static ChainIndex of(List<Step> steps, Room room) throws BadSyntax {
    ChainIndex index = none(steps);
    if (steps.size() >= FEWEST_TESTS) {
      index.screen(steps, room);
    }
    room.take((index.groups.size() + 2L) * (index.size / 8 + 64));
    return index;
  }

  private void screen(List<Step> steps, Room room) throws BadSyntax {
    Map<String, List<Screen.Entry>> headers = new HashMap<>();
    Map<GroupKey, Candidate> others = new LinkedHashMap<>();
    Leads leads = new Leads(steps);
    for (int i = 0; i < steps.size(); i++) {
      for (Leads.Lead lead : leads.of(steps.get(i))) {
        Comparison test = lead.test();
        unscreened.clear(i);
        Screen.Entry entry = new Screen.Entry(i, lead.clue());
        if (Leads.readsHeadersAlone(test)) {
          headerSteps.set(i);
          for (Field header : test.fields().members()) {
            headers
                .computeIfAbsent(((HeaderField) header).key(), key -> new ArrayList<>())
                .add(entry);
          }
        } else {
          GroupKey key = new GroupKey(test.fields().source().toLowerCase(Locale.ROOT), test.form());
          others
              .computeIfAbsent(key, absent -> new Candidate(test, new ArrayList<>()))
              .entries()
              .add(entry);
        }
      }
    }
    for (Map.Entry<String, List<Screen.Entry>> header : headers.entrySet()) {
      byHeader.put(header.getKey(), Screen.of(header.getValue(), room));
    }
    List<Candidate> largestFirst =
        others.values().stream()
            .sorted(Comparator.comparingInt(each -> -each.entries().size()))
            .toList();
    for (Candidate each : largestFirst) {
      if (each.entries().size() > 1 && groups.size() < MAX_OTHER_FIELDS) {
        BitSet covered = new BitSet();
        each.entries().forEach(entry -> covered.set(entry.step()));
        groups.add(
            new Group(
                each.first().fields(),
                each.first().form(),
                Screen.of(each.entries(), room),
                covered));
      } else {
        each.entries().forEach(entry -> unscreened.set(entry.step()));
      }
    }
  }

  /** For one pass through the chain. */
  public Shortlist shortlist(Scope scope) {
    return new Shortlist(this, scope);
  }
}
