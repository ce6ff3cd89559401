package org.jamespep.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** The values and commands that depend on a real James. */
@ExtendWith(SharedJames.class)
class LanguageIT {
  @Test
  void mailboxIsWhatJamesHasStored(User user) throws Exception {
    user.rules(
        "append if true sizes \"{mailbox} {bytes} {mailboxnew}\"", "delete if mailbox > 5000");
    user.receiveRaw(user.message("first", "Ten bytes.\r\n".repeat(500)));
    int stored = user.onlyMessage().text().length();
    user.receive("second");

    assertThat(user.stored()).containsExactly("INBOX: first");
    List<String> lines = Files.readAllLines(user.file("sizes"));
    assertThat(lines).hasSize(2);
    for (int i = 0; i < 2; i++) {
      long before = i == 0 ? 0 : stored;
      long bytes = Long.parseLong(lines.get(i).split(" ", -1)[1]);
      assertThat(bytes).isPositive();
      assertThat(lines.get(i)).isEqualTo(before + " " + bytes + " " + (before + bytes));
    }
  }

  @Test
  void ipIsTheClientWhateverTheMessageSays(User user) throws Exception {
    user.rules("insert if ip ipmatches 127/8 X-Client {ip}");
    user.receiveRaw(
        "Received: from a ([198.51.100.4]) by b\r\nIP: 198.51.100.4\r\n"
            + user.message("hello", "Hello."));
    assertThat(user.onlyMessage().text()).contains("X-Client: 127.0.0.1\r\n");
  }

  @Test
  void theLogHasMatchingRulesAndIsCycled(User user) throws Exception {
    user.rules("enable logging", "cycle pep.log 10 1", "delete if subject begins junk");
    user.receive("junk one");
    user.receive("junk two");
    assertThat(Files.readString(user.file("pep.log.1")))
        .contains(
            "mailrule:3: delete if subject begins junk | not kept | from <"
                + user.sender()
                + "> | junk one");
    assertThat(Files.readString(user.file("pep.log")))
        .contains("junk two")
        .doesNotContain("junk one");
  }

  @Test
  void anEditToAnIncludedFileIsSeenAtOnce(User user) throws Exception {
    user.rules("include more", "delete if true");
    Files.writeString(user.file("more"), "folder if true A");
    user.receive("one");
    Files.writeString(user.file("more"), "folder if true B");
    user.receive("two");
    Files.delete(user.file("more"));
    user.receive("three");
    assertThat(user.stored()).containsExactlyInAnyOrder("A: one", "B: two", "INBOX: three");
    assertThat(Files.readString(user.file("pep.log"))).contains("mailrule:1: PROBLEM", "\"more\"");
  }
}
