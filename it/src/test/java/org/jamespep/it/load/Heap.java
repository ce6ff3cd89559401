package org.jamespep.it.load;

import java.lang.management.ManagementFactory;

/** This JVM's heap. */
final class Heap {
  private Heap() {}

  /** The bytes in use after a full collection. */
  static long live() {
    var memory = ManagementFactory.getMemoryMXBean();
    memory.gc();
    return memory.getHeapMemoryUsage().getUsed();
  }
}
