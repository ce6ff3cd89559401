package org.jamespep.matchers.list;

import org.jamespep.matchers.regex.Pcre;
import org.jamespep.matchers.site.FileCache;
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
}
