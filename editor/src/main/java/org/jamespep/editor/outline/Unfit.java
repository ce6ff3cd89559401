package org.jamespep.editor.outline;

import java.util.Map;
import org.jamespep.Internal;

/** What was asked cannot be done. The message is a sentence for the user. */
@Internal
public final class Unfit extends Exception {
  private static final long serialVersionUID = 1;

  private final transient Map<String, Object> culprit;

  public Unfit(String sentence) {
    this(sentence, Map.of());
  }

  private Unfit(String sentence, Map<String, Object> culprit) {
    super(sentence, null, false, false);
    this.culprit = culprit;
  }

  Unfit inCondition(int index) {
    return new Unfit(sentence(), Map.of("condition", index));
  }

  Unfit inAction(int index) {
    return new Unfit(sentence(), Map.of("action", index));
  }

  public String sentence() {
    return String.valueOf(getMessage());
  }

  /** The index of the condition or action that is to blame, under that word, if one is. */
  public Map<String, Object> culprit() {
    return culprit;
  }
}
