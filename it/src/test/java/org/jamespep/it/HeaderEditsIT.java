package org.jamespep.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.jamespep.cli.sandbox.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedJames.class)
class HeaderEditsIT {
  @Test
  void onlyOneRecipientsCopyIsEdited(User editing, User other, Sandbox james) throws Exception {
    editing.rules(
        "setheader if true Subject \"[büro] {subject}\"",
        "removeheader if true X-Tracker",
        "removeheader if true Delivered-To",
        "folder if subject begins \"[büro]\" to Work");
    String rest = "Content-Type: text/plain;\r\n\tcharset=us-ascii\r\n\r\nHello.  \r\n";
    james.deliver(
        editing.sender(),
        List.of(editing.address(), other.address()),
        ("Subject: Grüße\r\nX-Tracker: 1\r\nX-Tracker: 2\r\n" + rest).getBytes(UTF_8));

    assertThat(editing.stored()).containsExactly("Work: [büro] Grüße");
    assertThat(editing.onlyMessage().text())
        .containsOnlyOnce("Subject:")
        .containsOnlyOnce("Received:")
        .doesNotContain("X-Tracker", "Delivered-To")
        .endsWith(rest);
    assertThat(other.onlyMessage().parse().getHeader("X-Tracker")).containsExactly("1", "2");
    assertThat(other.onlyMessage().parse().getSubject()).startsWith("Gr");
  }
}
