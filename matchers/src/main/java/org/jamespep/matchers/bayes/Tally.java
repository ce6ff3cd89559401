package org.jamespep.matchers.bayes;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The sum of some lessons. Not changed once it is made. */
final class Tally {
  private final Map<Long, Count> tokens = new HashMap<>();
  private final Map<Long, Label> labels = new LinkedHashMap<>();
  private final List<Lesson> lessons;
  private Count messages = Count.NONE;

  Tally(List<Lesson> lessons) {
    this.lessons = List.copyOf(lessons);
    for (Lesson lesson : lessons) {
      Count change = lesson.change();
      messages = messages.plus(change);
      labels.put(lesson.example().tokens().identity(), lesson.example().label());
      for (long token : lesson.example().tokens().hashes()) {
        tokens.merge(token, change, Count::plus);
      }
    }
  }

  List<Lesson> lessons() {
    return lessons;
  }

  Count messages() {
    return messages;
  }

  Map<Long, Count> tokens() {
    return tokens;
  }

  /** By identity, oldest first. */
  Map<Long, Label> labels() {
    return labels;
  }
}
