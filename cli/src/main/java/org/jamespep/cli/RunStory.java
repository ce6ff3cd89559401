package org.jamespep.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Tells a person of a run of rules over stored mail, from the server's JSON. */
final class RunStory {
  private static final int MAX_MESSAGES_SHOWN = 20;

  private RunStory() {}

  static boolean isActive(JsonNode run) {
    return Set.of("running", "undoing").contains(run.path("state").asText());
  }

  static String progress(JsonNode run) {
    return run.path("state").asText().equals("undoing")
        ? run.path("restored") + " of " + run.path("changed") + " messages restored"
        : run.path("read") + " of " + run.path("total") + " messages read";
  }

  static List<String> list(JsonNode runs) {
    List<String> lines = new ArrayList<>();
    for (JsonNode run : runs) {
      lines.add(
          "%s %s %s: %s over %s, %s changed"
              .formatted(
                  run.path("id").asText(),
                  run.path("started").asText().replaceFirst("\\.\\d+", ""),
                  run.path("state").asText(),
                  run.path("rules").asText(),
                  String.join(", ", texts(run.path("folders"))),
                  run.path("changed")));
    }
    return lines.isEmpty() ? List.of("There are no runs.") : lines;
  }

  /** The command is the start of one that would ask the same server about the same account. */
  static List<String> of(JsonNode run, String command) {
    String state = run.path("state").asText();
    if (state.equals("undone")) {
      long gone = run.path("gone").asLong();
      return List.of(
          "Restored "
              + messages(run.path("restored").asLong())
              + "."
              + (gone == 0
                  ? ""
                  : " Left alone, as moved or deleted since: "
                      + gone
                      + ". If a later run did that, undo it, and then this one again."));
    }
    boolean commit = run.path("commit").asBoolean();
    long changed = run.path("changed").asLong();
    List<String> lines = new ArrayList<>();
    for (JsonNode message : run.path("messages")) {
      if (lines.size() < MAX_MESSAGES_SHOWN) {
        lines.add(
            change(message)
                + ": "
                + message.path("subject").asText()
                + " ("
                + message.path("from").asText()
                + ")");
      }
    }
    if (!lines.isEmpty() && changed > lines.size()) {
      lines.add("and " + (changed - lines.size()) + " more");
    }
    lines.add(
        "Read "
            + messages(run.path("read").asLong())
            + (commit ? ", and changed " : ", and would change ")
            + changed
            + ".");
    for (String kind : List.of("moved", "copied")) {
      run.path(kind)
          .fields()
          .forEachRemaining(
              to ->
                  lines.add(
                      to.getValue() + (commit ? " " : " would be ") + kind + " to " + to.getKey()));
    }
    if (run.path("flagged").asLong() > 0) {
      lines.add(run.path("flagged") + " with other flags");
    }
    if (run.path("troubled").asLong() > 0) {
      lines.add("There was a problem with " + messages(run.path("troubled").asLong()) + ":");
      lines.addAll(texts(run.path("problems")));
    }
    if (!state.equals("done")) {
      lines.add(
          run.has("error") ? "It failed: " + run.path("error").asText() : "It was " + state + ".");
    }
    if (changed > 0) {
      lines.add(
          commit
              ? "To take it back: " + command + " --undo " + run.path("id").asText()
              : "This is a preview. Add --commit to do it.");
    }
    return lines;
  }

  private static String change(JsonNode message) {
    List<String> steps = new ArrayList<>();
    texts(message.path("copyTo")).forEach(folder -> steps.add("copy to " + folder));
    texts(message.path("addFlags")).forEach(flag -> steps.add("add " + flag));
    texts(message.path("removeFlags")).forEach(flag -> steps.add("remove " + flag));
    if (message.has("moveTo")) {
      steps.add("move to " + message.path("moveTo").asText());
    }
    return String.join(", ", steps);
  }

  private static String messages(long count) {
    return count + (count == 1 ? " message" : " messages");
  }

  private static List<String> texts(JsonNode array) {
    List<String> texts = new ArrayList<>();
    array.forEach(each -> texts.add(each.asText()));
    return texts;
  }
}
