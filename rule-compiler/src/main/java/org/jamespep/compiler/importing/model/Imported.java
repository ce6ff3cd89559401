package org.jamespep.compiler.importing.model;

import java.util.List;
import java.util.Map;
import org.jamespep.Internal;

/**
 * The result of an import.
 *
 * @param files by name, {@code mailrule} first
 */
@Internal
public record Imported(Map<String, String> files, List<Note> notes) {
  public boolean isWhole() {
    return notes.stream().noneMatch(Note::leftOut);
  }
}
