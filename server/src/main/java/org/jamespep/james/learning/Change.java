package org.jamespep.james.learning;

import java.util.Optional;
import org.jamespep.Internal;

/**
 * What a user has done to one message in one of their own folders.
 *
 * @param folderName as it was at the time
 * @param stamp empty for a change of flags, of which the server tells no more than the UID
 */
@Internal
public record Change(Kind kind, Spot spot, String folderName, Optional<Stamp> stamp) {
  /** The steps of which mail programs make their moves. */
  public enum Kind {
    /** It has come by itself: it was uploaded, copied or moved. */
    ADDED,
    /** It has come with others, so it was not uploaded. */
    ADDED_IN_BULK,
    MARKED_DELETED,
    UNDELETED,
    EXPUNGED
  }

  /** Where a message is. No other message is ever there. */
  public record Spot(String folderId, long uid) {}

  /**
   * What a copy or a move keeps, and the server still tells of a message that is gone.
   *
   * @param date IMAP's internal date, in milliseconds
   */
  public record Stamp(long size, long date) {}
}
