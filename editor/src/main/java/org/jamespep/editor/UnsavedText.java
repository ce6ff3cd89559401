package org.jamespep.editor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.james.files.FileRole;
import org.jamespep.james.files.FileService;
import org.jamespep.james.files.FileTooLarge;
import org.jamespep.james.files.Versions;
import org.jamespep.matchers.site.Site;

/** A file's text as the user has typed it. */
record UnsavedText(String name, String text, Site site) {
  /** The editor changes no file whose earlier versions could not be kept. */
  static final int MAX_BYTES = Versions.MAX_BYTES;

  UnsavedText {
    if (text.getBytes(UTF_8).length > MAX_BYTES) {
      throw new Rejection(413, "The editor takes files of up to " + (MAX_BYTES >> 20) + " MiB.");
    }
  }

  byte[] bytes() {
    return text.getBytes(UTF_8);
  }

  Chain chain() {
    try {
      return FileService.compile(name, bytes(), site.limits());
    } catch (FileTooLarge e) {
      throw rejection(e);
    }
  }

  /**
   * A file that is only presumed to hold rules may be something else, and larger than rules can be.
   */
  List<Diagnostic> check(FileService files, FileRole role) {
    try {
      return files.check(name, bytes(), role);
    } catch (FileTooLarge e) {
      if (role.isPresumed()) {
        return List.of();
      }
      throw rejection(e);
    }
  }

  private static Rejection rejection(FileTooLarge cause) {
    return new Rejection(413, cause.getMessage() + ".");
  }
}
