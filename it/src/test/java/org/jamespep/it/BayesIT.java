package org.jamespep.it;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedJames.class)
class BayesIT {
  @Test
  void learnsFromDeliveriesAndThenFilesSpam(User user) throws Exception {
    user.rules(
        "classify if subject begins junk spam",
        "classify if subject begins good ham",
        "delete if subject contains lesson",
        "folder if bfscore > 60 Spam");
    for (char letter = 'a'; letter < 'a' + 20; letter++) {
      user.receiveRaw(user.message("junk lesson " + letter, "cheap pills winner"));
      user.receiveRaw(user.message("good lesson " + letter, "llama walk tomorrow"));
    }
    user.receiveRaw(user.message("one", "pills for a winner"));
    user.receiveRaw(user.message("two", "walk the llama"));
    assertThat(user.stored()).containsExactlyInAnyOrder("Spam: one", "INBOX: two");
  }
}
