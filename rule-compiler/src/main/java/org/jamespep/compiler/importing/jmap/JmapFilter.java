package org.jamespep.compiler.importing.jmap;

import java.util.List;
import org.jamespep.Internal;

/**
 * One of a user's JMAP filters, whatever the version of James.
 *
 * @param needsAll whether every criterion must hold, or else any one
 */
@Internal
public record JmapFilter(String name, boolean needsAll, List<Criterion> criteria, Action action) {
  /** The field and the comparator are James's words, such as {@code from} and {@code contains}. */
  public record Criterion(String field, String comparator, String value) {}

  /**
   * What the filter does to a message that it matches.
   *
   * @param folders as James names them, and only those that James would store the message in
   * @param goneFolders the ids of mailboxes that no longer exist, which James passes over
   * @param flags {@code \Seen} and {@code \Flagged}
   * @param keepsCopy false only for a forward that leaves the user nothing
   */
  public record Action(
      List<String> folders,
      List<String> goneFolders,
      List<String> flags,
      List<String> keywords,
      boolean rejects,
      List<String> forwards,
      boolean keepsCopy) {
    boolean drops() {
      return rejects || !keepsCopy;
    }

    boolean dropsOrSends() {
      return drops() || !forwards.isEmpty();
    }
  }
}
