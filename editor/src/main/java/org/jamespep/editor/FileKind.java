package org.jamespep.editor;

import java.util.Locale;

/** What a file of an account is for. */
enum FileKind {
  RULES,
  LIST,
  REPLY,
  TEXT,
  /** Mail, attachments and whatever else can only be downloaded. */
  SAVED;

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
