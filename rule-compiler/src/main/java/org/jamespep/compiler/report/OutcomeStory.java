package org.jamespep.compiler.report;

import java.util.ArrayList;
import java.util.List;
import org.jamespep.Internal;
import org.jamespep.mailets.delivery.Fired;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.delivery.Summary;
import org.jamespep.mailets.parts.Replacement;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.message.HeaderEdits;
import org.jamespep.matchers.message.Part;
import org.jamespep.matchers.text.Excerpt;

/** Tells a person what an outcome would do with a message, and why. */
public final class OutcomeStory {
  private OutcomeStory() {}

  /** A few words, such as {@code kept in Lists/Llamas} or {@code forwarded, and not kept}. */
  public static String fate(Outcome outcome) {
    if (outcome.isStored()) {
      return new Summary(outcome).stored("kept in " + outcome.folder().orElse("the inbox"));
    }
    return outcome.effects().stream().allMatch(planned -> planned.effect().isSafeguard())
        ? "deleted"
        : "not kept";
  }

  public static List<String> reasons(Outcome outcome) {
    List<String> lines = rules(outcome);
    outcome
        .effects()
        .forEach(planned -> lines.add("would " + Excerpt.of(planned.effect().describe(), 300)));
    if (outcome.isStored()) {
      outcome
          .insertions()
          .forEach(
              header ->
                  lines.add("would add " + header.name() + ": " + Excerpt.of(header.value(), 200)));
    }
    lines.addAll(editedHeaders(outcome));
    lines.addAll(replacedParts(outcome));
    if (outcome.score() != 0) {
      lines.add("the score ends at " + outcome.score());
    }
    outcome.remarks().forEach(remark -> lines.add("note: " + remark));
    outcome.problems().forEach(problem -> lines.add("problem: " + problem));
    if (!outcome.problems().isEmpty()) {
      lines.add(
          "a message that meets a problem is always kept"
              + (outcome.inDoubt() ? ", and no bounce is sent" : ""));
    }
    return lines;
  }

  /** The rules that fired, and what they matched. */
  static List<String> rules(Outcome outcome) {
    List<String> lines = new ArrayList<>();
    List<Fired> fired = outcome.firedInWords();
    if (fired.isEmpty()) {
      lines.add("no rule matched");
    }
    for (Fired rule : fired) {
      lines.add(rule.place() + ": " + Excerpt.of(rule.rule(), 200));
      if (!rule.evidence().isEmpty()) {
        lines.add("    matched \"" + Excerpt.of(rule.evidence(), 100) + "\"");
      }
    }
    return lines;
  }

  /** A line for each header that the user's copy would not have as it came. */
  @Internal
  public static List<String> editedHeaders(Outcome outcome) {
    HeaderEdits edits = outcome.changesCopy() ? outcome.headerEdits() : HeaderEdits.NONE;
    List<String> lines = new ArrayList<>();
    for (String name : edits.names()) {
      List<Header> headers =
          edits.written().stream().filter(each -> each.key().equals(name)).toList();
      if (headers.isEmpty()) {
        lines.add("would remove the header " + name);
      }
      headers.forEach(
          header ->
              lines.add(
                  "would set " + header.name() + ": " + Excerpt.of(header.text().value(), 200)));
    }
    return lines;
  }

  /** A line for each part that the user's copy would not have as it came. */
  @Internal
  public static List<String> replacedParts(Outcome outcome) {
    return outcome.changesCopy()
        ? outcome.replacements().stream().map(OutcomeStory::replaced).toList()
        : List.of();
  }

  private static String replaced(Replacement replacement) {
    Part part = replacement.part();
    String name =
        part.filename()
            .map(file -> "the file \"" + Excerpt.of(file, 200) + "\"")
            .orElse(part.isText() && !part.isAttachment() ? "the message's text" : "a part");
    return "would replace %s (%s) with %s"
        .formatted(
            name,
            Excerpt.of(part.mimeType(), 100),
            switch (replacement.kind()) {
              case CONVERTED -> "plain text";
              case DELETED -> "a note that it was removed";
              case SAVED -> "a note of where it is saved";
              case LINKED -> "a link";
            });
  }
}
