package org.jamespep.editor.outline;

import java.util.List;
import java.util.Map;
import org.jamespep.Internal;

/**
 * What the settings have of a rule file. Its numbers are indexes of lines.
 *
 * @param ownStart where the user's own rules begin
 * @param ownEnd after the user's own rules
 */
@Internal
public record SettingLines(List<Shown> settings, int ownStart, int ownEnd) {
  /**
   * One setting, which has at least one line.
   *
   * @param lines in order
   * @param sentence its state, as JSON
   */
  public record Shown(String id, List<Integer> lines, boolean on, List<Map<String, ?>> sentence) {}
}
