package org.jamespep.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jamespep.cli.sandbox.Sandbox;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** What an operator sees of PEP in a real James. */
class OperationsIT {
  private static Sandbox james;

  @BeforeAll
  static void start() throws IOException {
    james =
        Sandbox.start(
            SharedJames.setup("operations")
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

    assertThat(user.stored()).containsExactly("INBOX: Wanted after all");
    assertThat(admin("POST", restore).statusCode()).isEqualTo(404);
    assertThat(admin("GET", held).body()).isEqualTo("[]");
    assertThat(admin("GET", "/pep/held/nonsense").statusCode()).isEqualTo(400);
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
