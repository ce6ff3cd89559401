package org.jamespep.compiler.importing.sieve;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jamespep.compiler.importing.Format;
import org.jamespep.compiler.importing.model.Imported;
import org.jamespep.compiler.importing.model.Unreadable;
import org.jamespep.compiler.importing.model.Workspace;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.mailets.delivery.Send;

/** An account with an imported script, which gets real deliveries. */
final class ImportedAccount {
  private final Path base;
  private final Imported imported;

  ImportedAccount(Path base, String script, Workspace.Neighbours neighbours) throws Unreadable {
    this.base = base;
    imported = Format.SIEVE.translate("script", script, new Workspace(neighbours, name -> false));
  }

  Imported imported() {
    return imported;
  }

  /** Each letter is the account's first, as it is for Dovecot. */
  Decision decide(Letter letter) throws Exception {
    Scenario pep =
        new Scenario(Files.createTempDirectory(base, "letter"))
            .now(Instant.now())
            .sender(letter.sender())
            .alias(letter.recipient())
            .setting("maxForwards", "4")
            .setting("trustedRelays", "192.0.2.7");
    for (Map.Entry<String, String> file : imported.files().entrySet()) {
      pep.file(Scenario.ALICE, file.getKey(), file.getValue());
    }
    Scenario.Result result = pep.deliver(letter.text());
    Map<String, Set<String>> copies = new TreeMap<>();
    pep.stored()
        .forEach(
            copy ->
                copies.put(
                    Decision.folder(copy.folder()),
                    Decision.flags(Scenario.namesOf(copy.flags()))));
    if (!result.mail().getRecipients().isEmpty() || !pep.handedBack().isEmpty()) {
      copies.put(
          Decision.folder(result.outcome().folder().orElse("inbox")),
          Decision.flags(Scenario.namesOf(Scenario.flagsFor(result.mail(), Scenario.ALICE))));
    }
    List<Send> sends = result.outcome().sends();
    return new Decision(
        copies,
        to(sends, Send.Kind.FORWARD),
        to(sends, Send.Kind.NOTICE),
        !to(sends, Send.Kind.BOUNCE).isEmpty(),
        !to(sends, Send.Kind.REPLY).isEmpty());
  }

  private static Set<String> to(List<Send> sends, Send.Kind kind) {
    assertThat(sends).doesNotHaveDuplicates();
    return sends.stream()
        .filter(send -> send.kind() == kind)
        .flatMap(send -> send.to().stream())
        .map(to -> to.toLowerCase(Locale.ROOT))
        .collect(Collectors.toSet());
  }
}
