package org.jamespep.james.learning;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class BacklogTest {
  private static final Change FLAGGED =
      new Change(Change.Kind.MARKED_DELETED, new Change.Spot("1", 1), "INBOX", Optional.empty());

  private final Backlog backlog = new Backlog();

  @Test
  void aFloodFromOneAccountLeavesRoomAndTurnsForOthers() {
    backlog.add("ann", Collections.nCopies(Backlog.MAX_IN_ALL, FLAGGED), 1);
    backlog.add("bob", List.of(FLAGGED), 1);

    assertThat(backlog.takeLeftOut()).isEqualTo(Backlog.MAX_IN_ALL - Backlog.MAX_PER_ACCOUNT);
    assertThat(backlog.due(1)).containsExactly("ann", "bob");
    assertThat(backlog.take("ann")).hasSize(Backlog.MAX_READS_PER_TURN);
    assertThat(backlog.take("bob")).hasSize(1);
    assertThat(backlog.due(1)).containsExactly("ann");
  }

  @Test
  void allAccountsTogetherAreBounded() {
    for (int i = 0; i <= Backlog.MAX_IN_ALL; i++) {
      backlog.add("user" + i % 100, List.of(FLAGGED), 1);
    }
    assertThat(backlog.takeLeftOut()).isEqualTo(1);
  }

  @Test
  void anAccountGetsTheTurnThatItAskedFor() {
    backlog.remind("ann", 500, 0);
    assertThat(backlog.due(499)).isEmpty();
    assertThat(backlog.due(500)).containsExactly("ann");
    backlog.take("ann");
    assertThat(backlog.due(501)).isEmpty();
  }
}
