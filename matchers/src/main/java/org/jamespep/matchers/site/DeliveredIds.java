package org.jamespep.matchers.site;

import java.io.IOException;
import org.jamespep.Internal;
import org.jamespep.matchers.scope.Scope;

/**
 * The Message-IDs that accounts have lately been delivered, each held by the mail that was first.
 */
@Internal
public interface DeliveredIds {
  /** Whether a mail other than the one in hand holds the id. */
  boolean isTaken(Scope scope, String id) throws IOException;

  /** Gives the id to the mail in hand, in one step for all nodes. False if another holds it. */
  boolean take(Scope scope, String id) throws IOException;

  /** Frees the id, if the mail in hand holds it. */
  void release(Scope scope, String id) throws IOException;
}
