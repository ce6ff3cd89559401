package org.jamespep.mailets.parts;

import java.util.function.Supplier;
import org.jamespep.Internal;
import org.jamespep.matchers.message.Part;
import org.jamespep.matchers.text.Excerpt;

/**
 * Plain text that takes the place of a part in one recipient's copy.
 *
 * @param text asked for only after every effect has succeeded
 */
public record Replacement(Part part, Kind kind, Supplier<String> text) {
  /** Where rules disagree about a part, the kind that is listed later wins. */
  public enum Kind {
    CONVERTED,
    DELETED,
    SAVED,
    LINKED
  }

  /** A sentence about the part, which ends with {@code fate}. */
  public static Replacement note(Part part, Kind kind, String fate) {
    return new Replacement(part, kind, () -> nameOf(part) + " " + fate);
  }

  /** Whether a part that is no attachment goes, and is saved nowhere. */
  @Internal
  public boolean deletesFromBody() {
    return kind == Kind.DELETED && !part.isAttachment();
  }

  public static String nameOf(Part part) {
    return part.filename()
            .map(name -> "The file \"" + Excerpt.of(name, 200) + "\"")
            .orElse("A part")
        + " ("
        + Excerpt.of(part.mimeType(), 100)
        + ")";
  }
}
