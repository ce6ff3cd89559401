package org.jamespep.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class HelpTest {
  static Stream<String> commands() {
    // The help command is picocli's own.
    return Pep.commandLine().getSubcommands().keySet().stream()
        .filter(name -> !name.equals("help"));
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandHasHelpAVersionAndCompletion(String command) {
    Run help = Run.pep(command, "--help");
    assertThat(help.status()).isZero();
    assertThat(help.out()).contains("Usage: pep " + command);
    assertThat(Run.pep(command, "--version")).isEqualTo(new Run(0, Run.pep("--version").out(), ""));
    assertThat(Run.pep("completion").out()).contains("_picocli_pep_" + command.replace("-", ""));
  }
}
