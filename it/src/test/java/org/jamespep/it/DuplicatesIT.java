package org.jamespep.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.List;
import org.jamespep.cli.sandbox.SmtpSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedJames.class)
class DuplicatesIT {
  private static String copy(User user, String id) {
    return "Message-ID: <" + id + "@example.org>\r\n" + user.message(id, "Hello.");
  }

  @Test
  void ofCopiesThatAreQueuedTogetherOneIsFirst(User user) throws Exception {
    user.rules("folder if duplicate Again");
    try (var smtp = new SmtpSession(user.sandbox().ports().smtp())) {
      for (int i = 0; i < 6; i++) {
        smtp.send(user.sender(), List.of(user.address()), copy(user, "a").getBytes(UTF_8));
      }
    }
    user.sandbox().drain();
    assertThat(user.stored()).hasSize(6).containsOnlyOnce("INBOX: a").contains("Again: a");
  }

  @Test
  void aCopyThatAnotherUserForwardsIsADuplicate(User user, User other) throws Exception {
    user.rules("delete if duplicate");
    other.rules("forward if true " + user.address());
    user.sandbox()
        .deliver(
            user.sender(),
            List.of(user.address(), other.address()),
            copy(user, "a").getBytes(UTF_8));
    assertThat(user.stored()).containsExactly("INBOX: a");
  }

  @Test
  void thawedMailIsNotItsOwnDuplicate(User user) throws Exception {
    Files.writeString(user.file("ask"), "Please answer.\n");
    user.rules("delete if duplicate", "challenge if true ask");
    user.receiveRaw(copy(user, "a"));
    user.receiveRaw(copy(user, "a"));
    List<String> address = List.of(user.onlySent().message().parse().getHeader("From", ","));
    user.sandbox().deliver(user.sender(), address, user.message("yes", "Me").getBytes(UTF_8));
    assertThat(user.stored()).containsExactly("INBOX: a");
  }
}
