package org.jamespep.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedJames.class)
class RepliesIT {
  private static void goAway(User user) throws IOException {
    Files.writeString(user.file("away"), "Subject: Grüße\n\nAway.");
    user.rules("enable replycache", "keep if true with away");
  }

  @Test
  void mailThroughAnAliasGetsOneReplyFromTheOwner(User user) throws Exception {
    goAway(user);
    String alias = "desk-" + user.address();
    user.sandbox().addAlias(alias, user.address());
    user.sandbox().deliver(user.sender(), List.of(alias), user.message("a", "Hi").getBytes(UTF_8));
    user.receive("b");
    assertThat(user.mailbox()).hasSize(2);
    assertThat(user.onlySent().sender()).isEmpty();
    assertThat(user.onlySent().message().parse().getHeader("From")).containsExactly(user.address());
    assertThat(user.onlySent().message().parse().getSubject()).isEqualTo("Grüße");
  }

  @Test
  void mailFromTheUsersOwnAliasGetsNoReply(User user) throws Exception {
    goAway(user);
    String alias = "desk-" + user.address();
    user.sandbox().addAlias(alias, user.address());
    user.sandbox().deliver(alias, List.of(user.address()), user.message("a", "Hi").getBytes(UTF_8));
    assertThat(user.stored()).containsExactly("INBOX: a");
  }

  @Test
  void twoVacationRepliesDoNotAnswerEachOther(User one, User other) throws Exception {
    goAway(one);
    goAway(other);
    one.sandbox()
        .deliver(one.address(), List.of(other.address()), one.message("a", "Hi").getBytes(UTF_8));
    assertThat(other.stored()).containsExactly("INBOX: a");
    assertThat(one.stored()).containsExactly("INBOX: Grüße");
  }

  private static void goOnVacation(User user) throws IOException {
    Files.writeString(user.file("away"), "Away.\n");
    user.rules("vacation if true away", "folder if subject is pills Spam");
  }

  @Test
  void vacationAnswersWantedMailToAnAliasOnce(User user) throws Exception {
    goOnVacation(user);
    String alias = "desk-" + user.address();
    user.sandbox().addAlias(alias, user.address());
    user.receive("pills");
    user.receiveRaw(user.message("to all", "Hi").replace(user.address(), "all@example.org"));
    user.receiveRaw(user.message("to the desk", "Hi").replace(user.address(), alias));
    user.receive("again");
    assertThat(user.mailbox()).hasSize(4);
    assertThat(user.onlySent().message().parse().getSubject()).isEqualTo("Re: to the desk");
  }

  @Test
  void vacationAnswersMailThatAnotherUserForwards(User user, User other) throws Exception {
    goOnVacation(user);
    other.rules("forward if true " + user.address());
    other.receive("a");
    assertThat(other.onlySent().message().parse().getHeader("From"))
        .containsExactly(user.address());
  }

  @Test
  void vacationDoesNotAnswerMailToAGroup(User user, User other) throws Exception {
    goOnVacation(user);
    String group = "team-" + user.address();
    user.sandbox().addAlias(group, user.address());
    user.sandbox().addAlias(group, other.address());
    String message = user.message("a", "Hi").replace(user.address(), group);
    user.sandbox().deliver(user.sender(), List.of(group), message.getBytes(UTF_8));
    assertThat(user.stored()).containsExactly("INBOX: a");
    assertThat(user.sent()).isEmpty();
  }

  @Test
  void noticesBetweenTwoUsersEndInOneMailbox(User one, User other) throws Exception {
    one.rules("notifyto " + other.address(), "notify if true");
    other.rules("notifyto " + one.address(), "notify if true");
    one.receive("a");
    assertThat(one.stored()).isEmpty();
    assertThat(other.stored()).containsExactly("INBOX: Deleted: Deleted: a");
  }
}
