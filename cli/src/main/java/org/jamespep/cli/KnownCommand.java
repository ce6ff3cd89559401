package org.jamespep.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import org.jamespep.cli.install.WebAdmin;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code pep known}. It asks a running server, since only James can read a user's folders. */
@Command(name = "known", description = "Fills users' lists of known senders on a running server.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class KnownCommand {
  private static final Duration PATIENCE = Duration.ofHours(1);

  @Spec private CommandSpec spec;

  @Command(
      description =
          "Adds the recipients of the mail in each account's Sent folders. Exit 1 if a list cannot take them all.")
  int seed(
      @Mixin AdminOptions admin,
      @Parameters(arity = "1..*", paramLabel = "ACCOUNT") List<String> accounts)
      throws IOException {
    WebAdmin server = admin.requiredServer(spec);
    int status = 0;
    for (String account : accounts) {
      JsonNode result =
          server.send("POST", "/pep/accounts/" + WebAdmin.level(account) + "/known/seed", PATIENCE);
      say(
          account,
          result.path("folders").isEmpty()
              ? "there is no Sent folder"
              : "%s messages read, %s addresses added"
                  .formatted(result.path("messages").asLong(), result.path("added").asLong()));
      if (result.has("refusal")) {
        say(account, result.path("refusal").asText());
        status = 1;
      }
    }
    return status;
  }

  private void say(String account, String text) {
    spec.commandLine().getOut().println(account + ": " + text);
  }
}
