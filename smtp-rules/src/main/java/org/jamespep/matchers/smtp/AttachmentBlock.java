package org.jamespep.matchers.smtp;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jamespep.matchers.Budget;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.Part;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.text.Excerpt;
import org.jamespep.matchers.text.Text;
import org.jamespep.matchers.text.Wildcard;

/** The file names and Mac types of rules.AttachmentBlock, and the note that replaces a part. */
public final class AttachmentBlock {
  public static final FilterFormat<AttachmentBlock> FORMAT =
      new FilterFormat<>(
          Limit.RULE_FILE_BYTES, (file, lines, rejected) -> new AttachmentBlock(lines));

  private static final String STANDARD_NOTE =
      "The attachment \"$name\" was removed, because this server does not accept files of its kind.";
  private static final Pattern MAC_ENTRY = Pattern.compile("[^:]{1,4}:[^:]{1,4}");

  private final List<Wildcard> names = new ArrayList<>();
  private final List<Wildcard> macTypes = new ArrayList<>();
  private final String note;

  private AttachmentBlock(List<FilterLine> lines) {
    List<String> noteLines = new ArrayList<>();
    for (FilterLine line : lines) {
      if (line.text().startsWith(">")) {
        noteLines.add(line.text().substring(1).strip());
      } else {
        String entry = line.text().replaceFirst("^(['\"])(.+)\\1$", "$2");
        (MAC_ENTRY.matcher(entry).matches() ? macTypes : names).add(StarPattern.compile(entry));
      }
    }
    note = noteLines.isEmpty() ? STANDARD_NOTE : String.join("\n", noteLines);
  }

  public boolean isEmpty() {
    return names.isEmpty() && macTypes.isEmpty();
  }

  /** The note for a part that is blocked. An attached message is blocked for a file inside it. */
  public Optional<String> noteFor(Part part, SmtpScope scope) throws CannotTell {
    try {
      for (Part each : withLeavesInside(part, scope)) {
        for (String name : each.possibleNames()) {
          if (blocksName(name, scope)) {
            return Optional.of(note(each.filename().orElse(name)));
          }
        }
      }
      return blocksMacType(part, scope)
          ? Optional.of(note(part.filename().orElse(part.mimeType())))
          : Optional.empty();
    } catch (IOException e) {
      throw new CannotTell("cannot read an attachment: " + e.getMessage());
    }
  }

  private String note(String name) {
    return note.replace("$name", Excerpt.of(name, 200));
  }

  /** The leaves inside an attached message come straight after it, and before its neighbour. */
  private static List<Part> withLeavesInside(Part part, SmtpScope scope) throws CannotTell {
    if (!part.isMessage()) {
      return List.of(part);
    }
    List<Part> own = scope.message().parts();
    List<Part> all = scope.message().everyPart();
    int next = own.indexOf(part) + 1;
    return all.subList(
        all.indexOf(part), next < own.size() ? all.indexOf(own.get(next)) : all.size());
  }

  private boolean blocksName(String name, SmtpScope scope) throws CannotTell {
    // A mail reader drops folders.
    int start = Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1;
    return anyMatches(names, name, scope) || anyMatches(names, name.substring(start), scope);
  }

  private boolean blocksMacType(Part part, SmtpScope scope) throws IOException, CannotTell {
    Optional<String> type = macTypes.isEmpty() ? Optional.empty() : MacType.of(part);
    return type.isPresent() && anyMatches(macTypes, type.get(), scope);
  }

  private static boolean anyMatches(List<Wildcard> patterns, String value, SmtpScope scope)
      throws CannotTell {
    Text text = Text.of(value);
    // A message that has used up the rules' time is not to get its attachments through by that.
    Budget budget = new Budget(Duration.ofMillis(scope.limits().get(Limit.MATCHING_MILLIS)));
    for (Wildcard pattern : patterns) {
      if (pattern.matches(text, budget)) {
        return true;
      }
    }
    return false;
  }
}
