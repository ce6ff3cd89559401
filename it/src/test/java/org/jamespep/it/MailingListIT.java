package org.jamespep.it;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jamespep.cli.sandbox.Sandbox;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(SharedJames.class)
class MailingListIT {
  @Test
  void aConfirmedMemberGetsPostsDespiteADeadOne(Sandbox james, User owner) throws Exception {
    String list = owner.name() + "list";
    for (String alias : List.of(list, list + "-subscribe")) {
      james.addAlias(alias + "@example.test", owner.address());
    }
    owner.rules(
        "ListName=" + list, "DomainName=example.test", "Subscribe=yes", "include mailinglist");
    Files.writeString(owner.file(list + ".members"), "nobody-here@example.test\n");
    send(owner, "please", list + "-subscribe");
    send(owner, "Re: " + owner.onlySent().message().parse().getSubject(), list + "-subscribe");
    send(owner, "Hay", list);

    assertThat(owner.sent()).hasSize(3);
    assertThat(owner.sent().get(2).message().text()).contains("List-Id: <" + list, "Subject: Hay");
    assertThat(owner.stored()).containsExactly("INBOX: Hay");
    assertThat(owner.log()).anyMatch(line -> line.contains("no user nobody-here@example.test"));
  }

  @Test
  void oneMessageReachesTwoListsAndTheirOwner(Sandbox james, User owner) throws Exception {
    List<String> rules = new ArrayList<>(List.of("DomainName=example.test", "ListType=open"));
    for (String list : List.of(owner.name() + "a", owner.name() + "b")) {
      james.addAlias(list + "@example.test", owner.address());
      Files.writeString(owner.file(list + ".members"), owner.elsewhere());
      rules.addAll(List.of("ListName=" + list, "include mailinglist"));
    }
    rules.add("folder if true Mine");
    owner.rules(rules.toArray(String[]::new));
    send(owner, "lists", owner.name() + "a", owner.name() + "b");
    assertThat(owner.sent()).hasSize(2);
    send(owner, "both", owner.name() + "a", owner.name());
    assertThat(owner.sent()).hasSize(3);
    assertThat(owner.stored()).containsExactly("Mine: both");
  }

  private static void send(User owner, String subject, String... names) throws IOException {
    List<String> to = Stream.of(names).map(name -> name + "@example.test").toList();
    owner.sandbox().deliver(owner.sender(), to, owner.message(subject, "Hi").getBytes(UTF_8));
  }
}
