package org.jamespep.mailets.store;

import java.io.IOException;

/** Moves a file that has grown too large to FILE.1, and each older copy up by one. */
public final class Rotation {
  private Rotation() {}

  /** The oldest copy is lost. With no copies, the file itself is. */
  public static void ifLarger(AccountFiles files, String name, long maxBytes, int copies)
      throws IOException {
    if (files.size(name) > maxBytes) {
      // Another delivery may have been first.
      files.exclusively(() -> files.size(name) > maxBytes && rotate(files, name, copies));
    }
  }

  private static boolean rotate(AccountFiles files, String name, int copies) throws IOException {
    for (int copy = copies; copy > 0; copy--) {
      if (files.version(copyName(name, copy - 1)).isPresent()) {
        files.move(copyName(name, copy - 1), copyName(name, copy));
      }
    }
    return copies > 0 || files.delete(name);
  }

  public static String copyName(String name, int copy) {
    return copy == 0 ? name : name + "." + copy;
  }
}
