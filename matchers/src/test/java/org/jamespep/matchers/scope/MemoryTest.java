package org.jamespep.matchers.scope;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Mail;
import org.apache.mailet.base.test.FakeMail;
import org.junit.jupiter.api.Test;

class MemoryTest {
  private static final Slot<Duration> WAIT = Slot.of("wait", Duration.ofDays(7), Duration::parse);
  private static final Slot<Boolean> SEEN = Slot.flag("seen");
  private static final Slot<Optional<String>> NAME = Slot.optionalText("name");

  private final Memory memory = new Memory();

  private static Memory spooled(Memory memory) throws Exception {
    Mail mail = FakeMail.builder().name("mail").build();
    MailAddress alice = new MailAddress("alice@example.test");
    MemoryAttribute.save(memory, mail, alice);
    return MemoryAttribute.load(mail, alice);
  }

  @Test
  void whatIsNotSetHasItsFirstValueAndIsNotStored() throws Exception {
    for (Memory each : List.of(memory, spooled(memory))) {
      assertThat(each.get(WAIT)).hasDays(7);
      assertThat(each.get(SEEN)).isFalse();
      assertThat(each.get(NAME)).isEmpty();
      assertThat(each.keepAsked()).isFalse();
      assertThat(each.releaseAsked()).isFalse();
      assertThat(each.folder()).isEmpty();
      assertThat(each.toTexts()).isEmpty();
    }
  }

  @Test
  void whatIsSetOutlivesMailetsThatNeverReadIt() throws Exception {
    memory.set(WAIT, Duration.ofHours(2));
    memory.set(SEEN, true);
    memory.set(NAME, Optional.of(""));
    memory.askToKeep();
    memory.setFolder("Café");
    Memory later = spooled(spooled(memory));

    assertThat(later.get(WAIT)).hasHours(2);
    assertThat(later.get(Slot.flag("seen"))).isTrue();
    assertThat(later.get(NAME)).contains("");
    assertThat(later.keepAsked()).isTrue();
    assertThat(later.releaseAsked()).isFalse();
    assertThat(later.folder()).contains("Café");
  }

  @Test
  void aNewValueTakesThePlaceOfTheSpooledOne() throws Exception {
    memory.set(SEEN, true);
    memory.set(NAME, Optional.of("x"));
    Memory later = spooled(memory);
    later.set(SEEN, false);
    later.set(NAME, Optional.empty());

    assertThat(later.get(SEEN)).isFalse();
    assertThat(spooled(later).toTexts()).isEmpty();
  }

  @Test
  @SuppressWarnings("deprecation")
  void notesAreTheSameStateAsText() throws Exception {
    memory.set(WAIT, Duration.ofHours(2));
    memory.set(SEEN, true);
    memory.askToRelease();
    assertThat(memory.note("wait")).contains("PT2H");
    assertThat(memory.note("release")).contains("");
    assertThat(memory.note("keep")).isEmpty();

    memory.setNote("wait", "PT3H");
    memory.setNote("keep", "");
    memory.setNote("folder", "Lists");
    memory.setNote("another extension's", "x");
    assertThat(memory.get(WAIT)).hasHours(3);
    assertThat(memory.get(SEEN)).isTrue();
    assertThat(memory.keepAsked()).isTrue();
    assertThat(memory.releaseAsked()).isTrue();
    assertThat(memory.folder()).contains("Lists");
    assertThat(spooled(memory).note("another extension's")).contains("x");
  }

  @Test
  void readingAllocatesNothing() {
    var threads =
        (com.sun.management.ThreadMXBean) java.lang.management.ManagementFactory.getThreadMXBean();
    int times = 100_000;
    int found = 0;
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int i = 0; i < times; i++) {
      if (memory.get(SEEN) || memory.folder().isPresent() || !memory.variableNames().isEmpty()) {
        found++;
      }
    }
    long allocated = threads.getCurrentThreadAllocatedBytes() - before;

    assertThat(found).isZero();
    assertThat(allocated).isLessThan(times);
  }
}
