package org.jamespep.mailets.delivery;

import java.util.Optional;

/**
 * One effect of a commit, under a name that is the same on every try. It keeps its parts' progress.
 */
record EffectProgress(String name, Progress whole) implements Progress {
  static final EffectProgress NONE = new EffectProgress("", Progress.NONE);

  @Override
  public Optional<String> receiptFor(String part) {
    return whole.receiptFor(name + "\n" + part);
  }

  @Override
  public void mark(String part, String receipt) {
    whole.mark(name + "\n" + part, receipt);
  }
}
