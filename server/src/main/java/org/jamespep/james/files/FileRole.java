package org.jamespep.james.files;

import java.util.Set;
import org.jamespep.Internal;
import org.jamespep.matchers.list.ListKind;

/**
 * What one file is for, and so how it is checked.
 *
 * @param listKinds each way in which rules read it as a list of patterns
 * @param isPresumed whether it is only taken for rules, though the folder's mailrule does not lead
 *     to it
 */
@Internal
public record FileRole(FileKind kind, Set<ListKind> listKinds, boolean isPresumed) {
  public static final FileRole RULES = of(FileKind.RULES);

  static FileRole of(FileKind kind) {
    return new FileRole(kind, Set.of(), false);
  }

  /**
   * Rules and lists of addresses have {@code #} comments. In a list of patterns, such a line is a
   * pattern.
   */
  public boolean hasComments() {
    return kind == FileKind.RULES || (kind == FileKind.LIST && listKinds.isEmpty());
  }
}
