package org.jamespep.editor;

import java.util.HashMap;
import java.util.Map;

/** A request that is not carried out, with a sentence for the user. */
final class Rejection extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int status;
  private final transient Map<String, Object> json;

  Rejection(int status, String sentence) {
    this(status, sentence, Map.of());
  }

  Rejection(int status, String sentence, Map<String, Object> details) {
    super(sentence, null, false, false);
    this.status = status;
    this.json = new HashMap<>(details);
    json.put("error", sentence);
  }

  int status() {
    return status;
  }

  Map<String, Object> json() {
    return json;
  }
}
