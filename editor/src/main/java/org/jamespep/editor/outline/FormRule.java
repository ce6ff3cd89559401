package org.jamespep.editor.outline;

import java.util.List;
import org.jamespep.Internal;

/**
 * A rule as the form holds it.
 *
 * @param conditions none for all mail
 */
@Internal
public record FormRule(String name, boolean needsAll, List<When> conditions, List<Then> actions) {
  /** The value is empty for a test that takes none. */
  public record When(FormField field, FormTest test, String value) {}

  /** The value is empty for an action that takes none. */
  public record Then(FormAction action, String value) {}

  FormRule named(String other) {
    return new FormRule(other, needsAll, conditions, actions);
  }
}
