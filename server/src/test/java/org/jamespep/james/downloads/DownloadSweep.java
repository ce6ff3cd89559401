package org.jamespep.james.downloads;

import java.io.IOException;

/** Lets tests in other packages sweep without a thread. */
public final class DownloadSweep {
  private DownloadSweep() {}

  public static void run(Downloads downloads) throws IOException {
    downloads.sweep();
  }
}
