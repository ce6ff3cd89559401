package org.jamespep.james.files;

import java.util.Locale;
import org.jamespep.Internal;

/** What a file of an account is for. */
@Internal
public enum FileKind {
  RULES,
  LIST,
  REPLY,
  TEXT,
  /** Mail, attachments and whatever else can only be downloaded. */
  SAVED;

  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
