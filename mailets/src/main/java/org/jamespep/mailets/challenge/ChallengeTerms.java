package org.jamespep.mailets.challenge;

import java.time.Duration;

/** The operator's settings for challenges. */
public interface ChallengeTerms {
  /** How long mail stays frozen. */
  Duration lifetime();
}
