package org.jamespep.james.gateway;

import java.time.Instant;
import org.jamespep.mailets.dispatch.Dispatch;
import org.jamespep.matchers.scope.Envelope;

/**
 * A page or fax in the queue.
 *
 * @param kept whether the user has the message already
 * @param attempts how many have been started
 * @param due when any node may next claim it; while one works on it, the end of its lease
 * @param failure why the latest attempt did not succeed
 */
record Job(
    String id,
    Dispatch dispatch,
    Origin origin,
    boolean kept,
    int attempts,
    Instant due,
    String failure) {

  /** The delivery that it comes from. */
  record Origin(String account, Envelope envelope, String envelopeTo, String subject) {}

  Job claimedUntil(Instant end) {
    boolean sends = attempts < dispatch.to().device().attempts();
    String ifNeverHeardOf = sends ? "the server stopped while it was sending" : failure;
    return new Job(id, dispatch, origin, kept, attempts + 1, end, ifNeverHeardOf);
  }

  Job failed(String reason) {
    return new Job(id, dispatch, origin, kept, attempts, due, reason);
  }

  Job dueAt(Instant time) {
    return new Job(id, dispatch, origin, kept, attempts, time, failure);
  }

  Job handedBack() {
    return new Job(id, dispatch, origin, true, attempts, due, failure);
  }
}
