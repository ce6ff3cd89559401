package org.jamespep.matchers.bayes;

/** An example that is news to the filter. It {@code corrects} one that had the other label. */
public record Lesson(Example example, boolean corrects) {
  Count change() {
    int other = corrects ? -1 : 0;
    return example.label() == Label.SPAM ? new Count(1, other) : new Count(other, 1);
  }
}
