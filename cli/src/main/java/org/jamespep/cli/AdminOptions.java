package org.jamespep.cli;

import java.util.List;
import java.util.Optional;
import org.jamespep.cli.install.WebAdmin;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** How to reach a running James. */
final class AdminOptions {
  @Option(
      names = "--admin",
      paramLabel = "URL",
      description = "The running server's WebAdmin, such as http://127.0.0.1:8000.")
  private @Nullable String url;

  @Option(
      names = "--header",
      paramLabel = "'NAME: VALUE'",
      description =
          "WebAdmin's login, such as 'Authorization: Bearer TOKEN'. Default: the variable PEP_ADMIN_HEADER.")
  private @Nullable String header;

  WebAdmin requiredServer(CommandSpec command) {
    return server()
        .orElseThrow(
            () ->
                new CommandLine.ParameterException(
                    command.commandLine(),
                    "--admin is missing, as in --admin http://127.0.0.1:8000"));
  }

  Optional<WebAdmin> server() {
    List<String> headers =
        Optional.ofNullable(header)
            .or(() -> Optional.ofNullable(System.getenv("PEP_ADMIN_HEADER")))
            .stream()
            .toList();
    return Optional.ofNullable(url).map(address -> new WebAdmin(address, headers));
  }
}
