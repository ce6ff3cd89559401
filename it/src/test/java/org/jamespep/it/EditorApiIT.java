package org.jamespep.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import javax.mail.Session;
import javax.mail.Store;
import org.jamespep.cli.sandbox.Sandbox;
import org.jamespep.cli.sandbox.WebAddress;
import org.junit.jupiter.api.Test;

/** What the editor asks of James itself: passwords and the inbox. */
class EditorApiIT {
  private final ObjectMapper json = new ObjectMapper();
  private final HttpClient client = HttpClient.newHttpClient();
  private final Map<String, String> headers = new HashMap<>(Map.of("X-CSRF-Token", "none"));

  @Test
  void triesRulesOnTheLatestMailAndLeavesItUnread() throws Exception {
    try (Sandbox james = Sandbox.start(SharedJames.setup("editor-api").withEditor())) {
      User user = User.create(james);
      String password = james.password(user.address());
      for (String name : List.of(user.address(), "nobody@example.test", "a@b@c", "plain", "")) {
        assertThat(post(james, "login", Map.of("user", name, "password", "wrong")).statusCode())
            .as(name)
            .isEqualTo(401);
      }
      var login = post(james, "login", Map.of("user", user.address(), "password", password));
      assertThat(login.headers().firstValue("X-Content-Type-Options")).contains("nosniff");
      headers.put(
          "Cookie", login.headers().firstValue("Set-Cookie").orElseThrow().split(";", -1)[0]);
      headers.put("X-CSRF-Token", json.readTree(login.body()).get("csrf").asText());

      var trial = Map.of("rules", "delete if subject is two", "latest", 2);
      assertThat(json.readTree(post(james, "try", trial).body()).get("results")).isEmpty();
      for (String subject : List.of("one", "two", "three")) {
        user.receive(subject);
      }
      JsonNode results = json.readTree(post(james, "try", trial).body());
      assertThat(results.findValuesAsText("subject")).containsExactly("three", "two");
      assertThat(results.findValuesAsText("changed")).containsExactly("false", "true");

      try (Store imap = Session.getInstance(new Properties()).getStore("imap")) {
        imap.connect("127.0.0.1", james.ports().imap(), user.address(), password);
        assertThat(imap.getFolder("INBOX").getUnreadMessageCount()).isEqualTo(3);
      }
    }
  }

  private HttpResponse<String> post(Sandbox james, String route, Map<String, ?> body)
      throws Exception {
    var request =
        HttpRequest.newBuilder(
                URI.create(WebAddress.of(james).orElseThrow() + "/editor/api/" + route))
            .POST(HttpRequest.BodyPublishers.ofString(json.writeValueAsString(body)));
    headers.forEach(request::header);
    return client.send(request.build(), HttpResponse.BodyHandlers.ofString());
  }
}
