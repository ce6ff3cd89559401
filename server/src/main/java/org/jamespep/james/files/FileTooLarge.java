package org.jamespep.james.files;

import java.io.IOException;
import org.jamespep.Internal;

/** A file has more bytes than its use allows. The message is a sentence without its full stop. */
@Internal
public final class FileTooLarge extends IOException {
  private static final long serialVersionUID = 1;

  FileTooLarge(String limit) {
    super("The file has more bytes than " + limit);
  }
}
