package org.jamespep.compiler.importing.procmail;

import java.util.List;
import org.jamespep.compiler.importing.model.Source;

/** What a procmailrc is made of. Variables are not yet expanded. */
sealed interface Statement {
  /** With no text, a blank line. */
  record Remark(String text) implements Statement {}

  /** A name alone gets the empty value. */
  record Assignment(Source source, String name, String value) implements Statement {}

  /**
   * A recipe, with the block that it may open.
   *
   * @param head the source of its flags and conditions
   * @param action whose text is the action line, or the brace that opens its block
   */
  record Recipe(
      Source head, String flags, List<String> conditions, Source action, List<Statement> block)
      implements Statement {
    static final String OPENS_BLOCK = "{";

    boolean hasAny(String wanted) {
      return wanted.chars().anyMatch(flag -> flags.indexOf(flag) >= 0);
    }

    boolean isBlock() {
      return action.text().equals(OPENS_BLOCK);
    }

    boolean passesPart() {
      return hasAny("h") != hasAny("b");
    }
  }
}
