package org.jamespep.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.List;
import org.jamespep.cli.install.WebAdmin;
import org.jamespep.matchers.text.Excerpt;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code pep held}. It asks a running server, since only James can deliver a message. */
@Command(
    name = "held",
    description = "Lists and restores the mail that a running server's rules have dropped.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class HeldCommand {
  @Spec private CommandSpec spec;

  @Command(description = "Lists the id, time, sender and subject of each message, oldest first.")
  void list(@Mixin AdminOptions admin, @Parameters(paramLabel = "ACCOUNT") String account)
      throws IOException {
    for (JsonNode mail : admin.requiredServer(spec).send("GET", pathOf(account))) {
      say(
          "%s %s <%s> %s"
              .formatted(
                  shown(mail, "id"),
                  shown(mail, "time"),
                  shown(mail, "sender"),
                  shown(mail, "subject")));
    }
  }

  @Command(description = "Delivers messages to the inbox, past the rules.")
  void restore(
      @Mixin AdminOptions admin,
      @Parameters(index = "0", paramLabel = "ACCOUNT") String account,
      @Parameters(index = "1..*", arity = "1..*", paramLabel = "ID") List<String> ids)
      throws IOException {
    WebAdmin server = admin.requiredServer(spec);
    for (String id : ids) {
      server.send("POST", pathOf(account) + "/" + WebAdmin.level(id) + "/restore");
      say("Restored " + id);
    }
  }

  private static String pathOf(String account) {
    return "/pep/held/" + WebAdmin.level(account);
  }

  /** A sender's text must not reach the terminal with its control characters. */
  private static String shown(JsonNode mail, String field) {
    return Excerpt.of(mail.path(field).asText(), 200);
  }

  private void say(String line) {
    spec.commandLine().getOut().println(line);
  }
}
