package org.jamespep.mailets.delivery;

import java.util.Optional;

/**
 * One effect of a commit, under a name that is the same on every try. It keeps its parts' progress.
 */
record Step(String name, Progress whole) implements Progress {
  static final Step NONE = new Step("", Progress.NONE);

  @Override
  public Optional<String> receiptFor(String part) {
    return whole.receiptFor(name + "\n" + part);
  }

  @Override
  public void mark(String part, String receipt) {
    whole.mark(name + "\n" + part, receipt);
  }
}
