package org.jamespep.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedJames.class)
class ChallengeIT {
  @Test
  void onlyAPersonsAnswerThawsMailIntoTheRules(User user) throws Exception {
    Files.writeString(user.file("ask"), "Please answer.");
    user.rules("challenge if true ask", "folder if senderaddress is " + user.sender() + " Known");
    user.receive("one");
    user.receive("two");
    assertThat(user.stored()).isEmpty();
    List<String> address = List.of(user.onlySent().message().parse().getHeader("From", ","));

    user.sandbox().deliver("", address, user.message("bounce", "No").getBytes(UTF_8));
    assertThat(user.stored()).containsExactly("INBOX: bounce");

    user.sandbox().deliver(user.sender(), address, user.message("yes", "Me").getBytes(UTF_8));
    user.receive("three");
    assertThat(user.stored())
        .containsExactlyInAnyOrder("INBOX: bounce", "Known: one", "Known: two", "Known: three");
    assertThat(user.sent()).hasSize(1);
  }
}
