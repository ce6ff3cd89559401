package org.jamespep.matchers.list;

import java.util.List;
import org.jamespep.Internal;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.regex.Pcre;
import org.jamespep.matchers.site.FileCache;
import org.jamespep.matchers.text.Excerpt;
import org.jamespep.matchers.text.Seen;
import org.jamespep.matchers.text.Template;
import org.jamespep.matchers.text.Wildcard;

/** How the lines of a list file are read. */
public enum ListKind {
  WILDCARD,
  LITERAL,
  IPLIST,
  REGEX;

  /** Escapes text that is to be added to such a list, so that it stands for itself. */
  public String quote(String text) {
    return switch (this) {
      case WILDCARD -> Wildcard.quote(text);
      // A blank line is ignored, whereas the regex for no text would match everything.
      case REGEX -> text.isBlank() ? text : Pcre.quote(text);
      case LITERAL, IPLIST -> text;
    };
  }

  public FileCache.Reader<PatternList> reader() {
    return new ListReader(this);
  }

  /** The line that adds these pieces to such a list, with what references gave as plain text. */
  @Internal
  public String line(List<Template.Piece> pieces) throws CannotTell {
    String line = Template.join(pieces, text -> quote(Template.oneLine(text)));
    if (Template.referencesGaveNothing(pieces) && matchesAnything(line.strip())) {
      throw new CannotTell(
          "its references are empty, so \"" + Excerpt.of(line, 80) + "\" would match everything");
    }
    boolean startsWithReference =
        pieces.stream()
            .filter(piece -> !piece.text().isBlank())
            .findFirst()
            .filter(Template.Piece::expanded)
            .isPresent();
    return this == WILDCARD && startsWithReference && PatternList.trim(line).startsWith("@")
        ? "\\" + PatternList.trim(line)
        : line;
  }

  private boolean matchesAnything(String line) {
    try {
      return switch (this) {
        case WILDCARD -> line.contains("*") && Seen.isNothing(line);
        case REGEX -> !line.isEmpty() && Pcre.compile(line).matchesAnything();
        case LITERAL, IPLIST -> false;
      };
    } catch (BadSyntax e) {
      return false;
    }
  }
}
