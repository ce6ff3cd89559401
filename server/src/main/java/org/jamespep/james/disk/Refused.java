package org.jamespep.james.disk;

import java.io.IOException;

/** A name or a file is not of a kind that may be used. The message says why, and holds no path. */
final class Refused extends IOException {
  private static final long serialVersionUID = 1;

  Refused(String reason) {
    super(reason);
  }
}
