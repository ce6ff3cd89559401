package org.jamespep.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import javax.mail.Session;
import javax.mail.Store;
import org.jamespep.cli.sandbox.Sandbox;
import org.junit.jupiter.api.Test;

/** What the editor asks of James itself: passwords and the inbox. */
class EditorApiIT {
  private final ObjectMapper json = new ObjectMapper();

  @Test
  void triesRulesOnTheLatestMailAndLeavesItUnread() throws Exception {
    try (Sandbox james = Sandbox.start(SharedJames.setup("editor-api").withEditor())) {
      User user = User.create(james);
      var editor = new EditorSession(james);
      String password = james.password(user.address());
      for (String name : List.of(user.address(), "nobody@example.test", "a@b@c", "plain", "")) {
        assertThat(editor.logIn(name, "wrong").statusCode()).as(name).isEqualTo(401);
      }
      var login = editor.logIn(user.address(), password);
      assertThat(login.headers().firstValue("X-Content-Type-Options")).contains("nosniff");
      var trial = Map.of("rules", "delete if subject is two", "latest", 2);
      assertThat(json.readTree(editor.send("POST", "try", trial).body()).get("results")).isEmpty();
      for (String subject : List.of("one", "two", "three")) {
        user.receive(subject);
      }
      JsonNode results = json.readTree(editor.send("POST", "try", trial).body());
      assertThat(results.findValuesAsText("subject")).containsExactly("three", "two");
      assertThat(results.findValuesAsText("changed")).containsExactly("false", "true");

      try (Store imap = Session.getInstance(new Properties()).getStore("imap")) {
        imap.connect("127.0.0.1", james.ports().imap(), user.address(), password);
        assertThat(imap.getFolder("INBOX").getUnreadMessageCount()).isEqualTo(3);
      }
    }
  }
}
