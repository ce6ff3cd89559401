package org.jamespep.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jamespep.cli.sandbox.Sandbox;
import org.jamespep.cli.sandbox.StoredMail;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** What an operator sees of PEP in a real James. */
class OperationsIT {
  private static Sandbox james;

  @BeforeAll
  static void start() throws IOException {
    james =
        Sandbox.start(
            SharedJames.setup("operations")
                .pepParameter("programTimeLimit", "2m")
                .pepParameter(
                    "programs.hang",
                    "/bin/sh -c 'echo >>runs; until test -e runs.end; do sleep 0.2; done'")
                .pepParameter("holdDeleted", "7d")
                .deliveryMailets(
                    "<mailet match=\"HasHeader=X-Alone\" class=\"org.jamespep.mailets.Delete\"/>"));
  }

  @AfterAll
  static void stop() {
    james.close();
  }

  @Test
  void deletedMailIsLoggedOnceAndCanBeRestored() throws Exception {
    User user = User.create(james);
    user.rules("delete if true");
    user.receive("Wanted after all");
    assertThat(user.stored()).isEmpty();
    assertThat(user.log()).singleElement().asString().contains("not kept; delete at mailrule:1");

    String held = "/pep/held/" + user.address();
    String list = admin("GET", held).body();
    assertThat(list).contains("Wanted after all", user.sender());
    String restore = held + "/" + list.replaceAll(".*\"id\":\"([^\"]+)\".*", "$1") + "/restore";
    Path file = user.file(".pep/held/mail/" + restore.split("/", -1)[4]);
    String stored = Files.readString(file);
    Files.writeString(file, "9" + stored.substring(1));
    assertThat(admin("POST", restore).body()).contains("it has format 9");
    Files.writeString(file, stored);
    assertThat(admin("POST", restore).statusCode()).isEqualTo(204);
    james.drain();
    // A kill just after James has taken the message leaves its file.
    Files.writeString(file, stored);
    assertThat(admin("POST", restore).statusCode()).isEqualTo(204);
    james.drain();

    assertThat(user.stored()).containsExactly("INBOX: Wanted after all");
    assertThat(admin("POST", restore).statusCode()).isEqualTo(404);
    assertThat(admin("GET", held).body()).isEqualTo("[]");
    assertThat(admin("GET", "/pep/held/nonsense").statusCode()).isEqualTo(400);
  }

  @Test
  @Timeout(180)
  void anAccountThatHangsHoldsUpNoOtherMail() throws Exception {
    User slow = User.create(james);
    User other = User.create(james);
    slow.rules("exec if true hang", "folder if true Filtered");
    Path runs = Files.createFile(james.layout().james().resolve("runs"));

    slow.queue(1, "to both", slow.address(), other.address());
    slow.queue(60, "alone", slow.address());
    other.queue(1, "after", other.address());
    other.queue(1, "outgoing", other.elsewhere());
    while (other.stored().size() < 2 || other.sent().isEmpty() || Files.size(runs) < 2) {
      Thread.sleep(100);
    }

    assertThat(slow.stored()).isEmpty();
    assertThat(Files.readAllLines(runs)).hasSize(2);
    Files.createFile(runs.resolveSibling("runs.end"));
    james.drain();
    assertThat(Files.readAllLines(runs)).hasSize(61);
    assertThat(slow.stored())
        .hasSize(61)
        .doesNotHaveDuplicates()
        .allMatch(each -> each.startsWith("Filtered: "));
    for (StoredMail mail : slow.mailbox()) {
      assertThat(mail.message().text()).containsOnlyOnce("Delivered-To:");
    }
    assertThat(other.stored()).containsExactlyInAnyOrder("INBOX: to both 0", "INBOX: after 0");
  }

  @Test
  void aMailetByItselfLogsWhatItDoesNotKeep() throws Exception {
    User user = User.create(james);
    user.receiveRaw("X-Alone: yes\r\n" + user.message("Gone", "Hello."));
    assertThat(user.log())
        .singleElement()
        .asString()
        .contains("not kept; delete at mailetcontainer");
  }

  @Test
  void jamesShowsTheHealthCheck() throws Exception {
    assertThat(admin("GET", "/healthcheck").body()).contains("\"PEP\"");
    assertThat(admin("GET", "/healthcheck/checks/PEP").body()).contains("\"healthy\"");
  }

  private static HttpResponse<String> admin(String method, String path)
      throws IOException, InterruptedException {
    return new Admin(james).send(method, path);
  }
}
