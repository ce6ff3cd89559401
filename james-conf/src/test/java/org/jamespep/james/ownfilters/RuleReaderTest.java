package org.jamespep.james.ownfilters;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.james.core.MailAddress;
import org.jamespep.compiler.importing.jmap.JmapFilter;
import org.junit.jupiter.api.Test;

/** The records have the getters of James 3.9's classes. {@code ImportIT} reads 3.8's own. */
class RuleReaderTest {
  public record Rules(List<Rule> getRules) {}

  public record Rule(String getName, Group getConditionGroup, Action getAction) {}

  public record Group(String getConditionCombiner, List<Condition> getConditions) {}

  public record Word(String asString) {}

  public record Condition(Word getField, Word getComparator, String getValue) {}

  public record Mailboxes(List<String> getMailboxIds) {}

  public record Forward(List<MailAddress> getAddresses, boolean isKeepACopy) {}

  public record Action(
      Mailboxes getAppendInMailboxes,
      boolean isMarkAsSeen,
      boolean isMarkAsImportant,
      boolean isReject,
      List<String> getWithKeywords,
      Optional<Forward> getForward) {}

  @Test
  void readsGroupsFlagsForwardsAndEveryFolder() throws Exception {
    var group =
        new Group(
            "OR", List.of(new Condition(new Word("header:X-A"), new Word("start-with"), "b")));
    var forward = new Forward(List.of(new MailAddress("far@example.net")), false);
    var action =
        new Action(
            new Mailboxes(List.of("1", "2", "3")),
            false,
            true,
            false,
            List.of("work"),
            Optional.of(forward));
    var reader =
        new RuleReader(id -> Optional.ofNullable(Map.of("1", "One", "3", "Three").get(id)));
    assertThat(reader.filters(new Rules(List.of(new Rule("Mine", group, action)))))
        .containsExactly(
            new JmapFilter(
                "Mine",
                false,
                List.of(new JmapFilter.Criterion("header:X-A", "start-with", "b")),
                new JmapFilter.Action(
                    List.of("One", "Three"),
                    List.of("2"),
                    List.of("\\Flagged"),
                    List.of("work"),
                    false,
                    List.of("far@example.net"),
                    false)));
  }
}
