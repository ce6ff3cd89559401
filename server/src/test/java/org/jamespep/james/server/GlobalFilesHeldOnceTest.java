package org.jamespep.james.server;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Mail;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.matchers.scope.Arrival;
import org.jamespep.matchers.scope.Memory;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.site.FileSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GlobalFilesHeldOnceTest {
  @Test
  void accountsShareOneIncludeAndOneList(@TempDir Path base) throws Exception {
    Scenario scenario =
        new Scenario(base)
            .globalFile("house", "folder if subject is house to House")
            .globalFile("blocked", "spam*");
    List<String> users = List.of("ann@example.test", "bob@example.test", "cy@example.test");
    for (String user : users) {
      scenario.file(user, "mailrule", "include house\nfolder if subject is in blocked to Junk");
    }
    // For a moment after a write, a file's version also has a checksum, and it is read again after
    // that.
    while (scenario.server().globalFiles().version("blocked").orElseThrow().split(":", -1).length
        > 4) {
      Thread.sleep(20);
    }
    Settings settings = scenario.server().settings();
    Recorded global = new Recorded(scenario.server().globalFiles(), new ArrayList<>());
    PepServer server =
        new PepServer(
            settings,
            scenario.server().host(),
            new DiskStore(settings.accounts(), settings.stateFolder()),
            global,
            Clock.systemUTC());

    for (String user : users) {
      assertThat(folder(server, scenario.mail("Subject: house\n\n", user))).contains("House");
      assertThat(folder(server, scenario.mail("Subject: spam!\n\n", user))).contains("Junk");
    }

    assertThat(global.opened()).containsExactly("house", "blocked");
  }

  private static Optional<String> folder(PepServer server, Mail mail) {
    MailAddress recipient = mail.getRecipients().iterator().next();
    Delivery delivery =
        new Delivery(Scope.of(Arrival.of(mail, server), mail, recipient, new Memory()), server);
    server.decide(delivery);
    return delivery.outcome().folder();
  }

  private record Recorded(FileSource files, List<String> opened) implements FileSource {
    @Override
    public String id() {
      return files.id();
    }

    @Override
    public Optional<String> version(String name) throws IOException {
      return files.version(name);
    }

    @Override
    public InputStream open(String name) throws IOException {
      opened.add(name);
      return files.open(name);
    }
  }
}
