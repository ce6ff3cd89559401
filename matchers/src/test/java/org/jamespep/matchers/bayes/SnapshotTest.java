package org.jamespep.matchers.bayes;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class SnapshotTest {
  private static Model teach(Model model, long identity, LongStream tokens) {
    var example = new Example(new Tokens(identity, tokens.toArray()), Label.SPAM);
    return Model.of(model.snapshotWith(model.lessonsIn(List.of(example))));
  }

  @Test
  void pruningKeepsFrequentAndNewTokens() {
    int most = Snapshot.MOST_TOKENS;
    Model model = teach(Model.EMPTY, 1, LongStream.range(0, most));
    model = teach(model, 2, LongStream.of(most - 1, most, -5));
    assertThat(model.count(most - 1)).isEqualTo(new Count(2, 0));
    assertThat(model.count(most)).isEqualTo(new Count(1, 0));
    assertThat(model.count(-5)).isEqualTo(new Count(1, 0));
    assertThat(
            LongStream.rangeClosed(-5, most)
                .mapToObj(model::count)
                .filter(count -> count.total() > 0)
                .count())
        .isEqualTo(most);
  }
}
