package org.jamespep.matchers.site;

import java.io.IOException;
import java.util.HashSet;
import java.util.Set;

/**
 * The compiled files of accounts that one delivery has used. Each is bounded by itself; this keeps
 * many of them together from filling the heap. For one thread.
 */
public final class Workload {
  private final Limits limits;
  private final Set<Object> files = new HashSet<>();
  private long heapBytes;

  public Workload(Limits limits) {
    this.limits = limits;
  }

  /** Refuses one more file if those so far have passed the limit. */
  void admit(Object file, String name) throws IOException {
    if (heapBytes > limits.get(Limit.COMPILED_BYTES) && !files.contains(file)) {
      throw new IOException(
          name
              + ": the files that these rules have read already take more memory than "
              + limits.describe(Limit.COMPILED_BYTES));
    }
  }

  void add(Object file, long bytes) {
    if (files.add(file)) {
      heapBytes += bytes;
    }
  }
}
