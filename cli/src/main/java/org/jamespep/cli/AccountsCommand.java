package org.jamespep.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Locale;
import org.jamespep.cli.install.WebAdmin;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code pep accounts}. It asks a running server, since only James knows its users. */
@Command(
    name = "accounts",
    description = "Lists, renames, sets aside and restores the accounts of a running server.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class AccountsCommand {
  private static final String ACCOUNTS = "/pep/accounts";

  @Spec private CommandSpec spec;

  @Command(description = "Lists every stored account as active, orphaned or aside.")
  void list(@Mixin AdminOptions admin) throws IOException {
    for (JsonNode row : admin.requiredServer(spec).send("GET", ACCOUNTS)) {
      say(
          String.format(
              Locale.ROOT, "%-8s %s", row.path("state").asText(), row.path("account").asText()));
    }
  }

  @Command(description = "Lists the accounts that belong to no user of James's.")
  void orphans(@Mixin AdminOptions admin) throws IOException {
    admin
        .requiredServer(spec)
        .send("GET", ACCOUNTS + "?state=orphaned")
        .forEach(row -> say(row.path("account").asText()));
  }

  @Command(description = "Sets an account's files aside, from where they can be restored.")
  void delete(@Mixin AdminOptions admin, @Parameters(paramLabel = "ACCOUNT") String account)
      throws IOException {
    say("Set aside as " + change(admin, "DELETE", account, ""));
  }

  @Command(
      description = "Gives an account's files, which may be set aside, to a user who has none.")
  void rename(
      @Mixin AdminOptions admin,
      @Parameters(index = "0", paramLabel = "ACCOUNT") String account,
      @Parameters(index = "1", paramLabel = "USER") String user)
      throws IOException {
    say("Renamed to " + change(admin, "POST", account, "/rename/" + WebAdmin.level(user)));
  }

  @Command(description = "Gives files that were set aside back to their address.")
  void restore(@Mixin AdminOptions admin, @Parameters(paramLabel = "ASIDE") String aside)
      throws IOException {
    say("Restored as " + change(admin, "POST", aside, "/restore"));
  }

  @Command(description = "Deletes files that were set aside, for good.")
  void purge(@Mixin AdminOptions admin, @Parameters(paramLabel = "ASIDE") String aside)
      throws IOException {
    say("Deleted " + change(admin, "POST", aside, "/purge"));
  }

  private String change(AdminOptions admin, String method, String account, String action)
      throws IOException {
    return admin
        .requiredServer(spec)
        .send(method, ACCOUNTS + "/" + WebAdmin.level(account) + action)
        .path("account")
        .asText();
  }

  private void say(String line) {
    spec.commandLine().getOut().println(line);
  }
}
