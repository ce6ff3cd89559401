package org.jamespep.james.importing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jamespep.Internal;
import org.jamespep.compiler.importing.model.Imported;
import org.jamespep.compiler.importing.model.Note;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.james.files.FileService;
import org.jamespep.matchers.text.Excerpt;

/**
 * What an import would do to an account.
 *
 * @param mailrule the whole file, as it would be
 * @param baseVersion that of the mailrule which it was worked out from
 * @param followsRules whether the account has rules above the imported ones
 * @param warnings what {@code pep check} says of the imported lines
 */
@Internal
public record Preview(
    Origin origin,
    Imported imported,
    Change change,
    String mailrule,
    String baseVersion,
    boolean followsRules,
    List<String> warnings) {
  /** What becomes of the mailrule. */
  public enum Change {
    ADDED,
    /** The rules take the place of an earlier import from the same origin. */
    REPLACED,
    UNCHANGED
  }

  /** The lists and replies that the rules need, by name. */
  Map<String, String> files() {
    Map<String, String> files = new LinkedHashMap<>(imported.files());
    files.remove(RuleFinder.MAILRULE);
    return files;
  }

  /** Whether mail might be handled otherwise than the filter alone handles it. */
  public boolean needsReview() {
    return !imported.isWhole() || followsRules;
  }

  /** Differs between previews that would write different files. */
  public String token() {
    return FileService.versionOf(Optional.of((mailrule + files()).getBytes(UTF_8)));
  }

  /** For the editor and WebAdmin alike. The caller may add to it. */
  public Map<String, Object> json() {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("change", change.name().toLowerCase(Locale.ROOT));
    json.put("whole", imported.isWhole());
    json.put("followsRules", followsRules);
    json.put("rules", imported.files().getOrDefault(RuleFinder.MAILRULE, ""));
    json.put("files", files());
    json.put("notes", imported.notes().stream().map(Preview::json).toList());
    json.put("warnings", warnings);
    json.put("token", token());
    return json;
  }

  private static Map<String, Object> json(Note note) {
    return new TreeMap<>(
        Map.of(
            "file", Excerpt.of(note.source().file(), 200),
            "line", note.source().line(),
            "leftOut", note.leftOut(),
            "reason", Excerpt.of(note.reason(), 500)));
  }
}
