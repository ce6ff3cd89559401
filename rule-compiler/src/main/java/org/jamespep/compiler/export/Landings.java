package org.jamespep.compiler.export;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jamespep.compiler.chain.Step;

/**
 * The places in one run of one file to which mail can skip: labels, gates and its end.
 *
 * <p>A shut window is a jump to the next gate. Nothing on the mail says which windows are shut: a
 * gate has a second processor for mail that comes to it with the other kind of window shut.
 */
final class Landings {
  private final List<Step> steps;
  private final Processors processors;
  private final Map<Integer, String> open = new HashMap<>();
  private final Map<Integer, String> otherShut = new HashMap<>();

  Landings(List<Step> steps, Processors processors) {
    this.steps = steps;
    this.processors = processors;
  }

  /** The processor that starts at a step, or after the last one. */
  String at(int index) {
    return open.computeIfAbsent(index, first -> processors.newName(hint(index)));
  }

  /** Begins the processor that starts at a step, if any mail skips to there. */
  void beginIfUsed(int index) {
    if (open.containsKey(index)) {
      processors.begin(at(index));
    }
  }

  /** Writes a gate, and returns the jump that shuts its window. */
  MailetElement gate(int index, Step.Gate gate) {
    MatcherElement whileShut = MatcherElement.whileShut(gate);
    String aside = otherShut.get(index);
    if (aside == null) {
      beginIfUsed(index);
    } else {
      processors.begin(aside, at(index));
      processors.jump(whileShut, after(index, EnumSet.allOf(Step.Window.class)));
      processors.begin(at(index), after(index, EnumSet.complementOf(EnumSet.of(gate.window()))));
    }
    return processors.jump(whileShut, after(index, EnumSet.of(gate.window())));
  }

  /** Where mail goes from a step while these windows are shut. */
  private String after(int index, Set<Step.Window> shut) {
    for (int next = index + 1; next < steps.size(); next++) {
      if (steps.get(next) instanceof Step.Gate gate) {
        return shut.equals(Set.of(gate.window()))
            ? at(next)
            : otherShut.computeIfAbsent(next, place -> processors.newName(hint(place) + "-shut"));
      }
    }
    return at(steps.size());
  }

  private String hint(int index) {
    if (index == steps.size()) {
      return "rest";
    }
    Step step = steps.get(index);
    return step instanceof Step.Label label ? label.name() : "line-" + step.line();
  }
}
