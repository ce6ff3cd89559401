package org.jamespep.james.learning;

/** A change, and the time in milliseconds at which this node heard of it. */
record Heard(Change change, long time) {
  private static final long FRESH_MILLIS = 5_000;

  /** Whether the message's headers are needed to tell where it has come from or gone to. */
  boolean needsReading() {
    return change.stamp().isEmpty() || mayBeUpload();
  }

  /** An upload has the date that its sender gave, in whole seconds, or else the present time. */
  private boolean mayBeUpload() {
    long date = change.stamp().orElseThrow().date();
    return change.kind() == Change.Kind.ADDED && (date % 1000 == 0 || time - date < FRESH_MILLIS);
  }
}
