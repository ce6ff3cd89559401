package org.jamespep.james.activity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.jamespep.james.scenario.Scenario.ALICE;

import java.nio.file.Path;
import java.util.List;
import org.apache.james.core.MailAddress;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.mailets.delivery.DeliveryDetails;
import org.jamespep.mailets.delivery.Place;
import org.jamespep.mailets.delivery.Remark;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ActivityTest {
  private Scenario pep;

  @BeforeEach
  void setUp(@TempDir Path folder) throws Exception {
    pep = new Scenario(folder).rules("delete if subject is spam\nnonsense");
  }

  private List<Event> after(String... subjects) throws Exception {
    Activity activity = pep.server().injector().getInstance(Activity.class);
    for (String subject : subjects) {
      activity.note(pep.decide(pep.mail("Subject: " + subject + "\n\n"), new MailAddress(ALICE)));
    }
    activity.stop();
    return activity.recent(pep.server().account(ALICE));
  }

  @Test
  void rulesAndProblemsAreReadBackNewestFirst() throws Exception {
    List<Event> events = after("spam", "=?utf-8?q?a=09b=0A1=09c?=");

    assertThat(events).extracting(Event::subject).containsExactly("a b 1 c", "spam");
    assertThat(events).extracting(Event::fate).containsExactly("kept", "not kept");
    assertThat(events).extracting(Event::sender).containsOnly(Scenario.SENDER);
    assertThat(events.get(0).problems())
        .extracting(Remark::place)
        .containsExactly(new Place("mailrule", 2));
    assertThat(events.get(1).rules())
        .containsExactly(new Remark(new Place("mailrule", 1), "delete"));
  }

  @Test
  void damagedLinesAndOtherVersionsArePassedOver() throws Exception {
    pep.file(ALICE, ".pep/activity", "1\tx\n1\ta\tb\tc\td\n2\t2024-03-06T12:30:00Z\ta\tb\tc\n");
    assertThat(after("spam")).hasSize(1);
  }

  @Test
  void detailsAreOnALineThatTheFirstReleasePassesOver() throws Exception {
    Event event = after("spam").get(0);
    assertThat(event.details().orElseThrow().rules())
        .containsExactly(new DeliveryDetails.Rule("delete if subject is spam", false, 0, ""));

    String details = event.lines().get(1);
    assertThat(Event.parse(details)).isEmpty();
    assertThat(event.followedBy(details.replace("2024", "2025")).details()).isEmpty();
    assertThat(event.followedBy(details + "\trule\tanother").details()).isEmpty();
  }

  @Test
  void theOperatorCanTurnItOff() throws Exception {
    pep.setting("activity", "off");
    assertThat(after("spam")).isEmpty();
  }
}
