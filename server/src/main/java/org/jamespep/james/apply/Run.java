package org.jamespep.james.apply;

import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jamespep.Internal;

/**
 * How one run of rules over stored mail stands.
 *
 * @param rules the name of their file
 * @param error why it has failed, or empty
 */
@Internal
public record Run(
    String id,
    boolean commit,
    String rules,
    List<String> folders,
    Instant started,
    State state,
    String error,
    Tally tally) {
  /** Where a run is in its life. One that has stopped for any reason can be undone. */
  public enum State {
    RUNNING,
    DONE,
    CANCELLED,
    FAILED,
    /** Its server has stopped or died. */
    INTERRUPTED,
    UNDOING,
    UNDONE;

    public boolean isActive() {
      return this == RUNNING || this == UNDOING;
    }
  }

  Run with(State next, String why, Tally soFar) {
    return new Run(id, commit, rules, folders, started, next, why, soFar);
  }

  /** As WebAdmin and the editor give it. */
  public Map<String, Object> json() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("id", id);
    json.put("commit", commit);
    json.put("state", state.name().toLowerCase(Locale.ROOT));
    if (!error.isEmpty()) {
      json.put("error", error);
    }
    json.put("rules", rules);
    json.put("folders", folders);
    json.put("started", started.toString());
    json.putAll(tally.json());
    return json;
  }
}
