package org.jamespep.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import org.jamespep.cli.install.WebAdmin;
import org.jamespep.compiler.importing.model.Note;
import org.jamespep.compiler.importing.model.Source;
import org.jamespep.matchers.text.Excerpt;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code pep import-accounts}. It asks a running server, since only James has the filters. */
@Command(
    name = "import-accounts",
    description =
        "Imports every user's Sieve script or JMAP filters on a running server, with a report. Only previews without --commit.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ImportAccountsCommand implements Callable<Integer> {
  private static final int USERS_PER_REQUEST = 50;
  private static final int NEEDS_A_LOOK = 3;

  @Spec private CommandSpec spec;
  @Mixin private AdminOptions admin;

  @Parameters(paramLabel = "FROM", description = "james-sieve or jmap.")
  private String from;

  @Option(names = "--commit", description = "Writes the rules.")
  private boolean commit;

  @Option(
      names = "--switch-off",
      description = "Switches each Sieve script off once it is imported. None is deleted.")
  private boolean switchOff;

  @Option(
      names = "--force",
      description = "Also imports where something is left out, or the account has rules already.")
  private boolean force;

  private final Map<String, Integer> counts = new TreeMap<>();
  private final Set<String> remains = new LinkedHashSet<>();
  private boolean isWhole = true;

  @Override
  public Integer call() throws IOException {
    WebAdmin server = admin.requiredServer(spec);
    String path =
        "/pep/import?from="
            + WebAdmin.level(from)
            + "&commit="
            + commit
            + "&switchOff="
            + switchOff
            + "&force="
            + force
            + "&limit="
            + USERS_PER_REQUEST
            + "&after=";
    String after = "";
    do {
      JsonNode page = server.send("POST", path + WebAdmin.level(after));
      page.path("accounts").forEach(this::report);
      after = page.path("next").asText();
    } while (!after.isEmpty());
    say(
        counts.isEmpty()
            ? "No user has such a filter."
            : counts.entrySet().stream()
                .map(count -> count.getValue() + " " + count.getKey())
                .collect(Collectors.joining(", ", "", ".")));
    remains.forEach(this::say);
    if (!commit && !counts.isEmpty()) {
      say("Nothing has changed. --commit imports those that are ready.");
    }
    if (counts.containsKey("failed")) {
      return 1;
    }
    return counts.containsKey("review") || !isWhole ? NEEDS_A_LOOK : 0;
  }

  private void report(JsonNode row) {
    String status = row.path("status").asText();
    counts.merge(status, 1, Integer::sum);
    isWhole &= row.path("whole").asBoolean();
    String change = row.has("change") ? " (" + row.path("change").asText() + ")" : "";
    say(String.format(Locale.ROOT, "%-8s %s%s", status, row.path("account").asText(), change));
    row.path("error").asText().lines().findFirst().ifPresent(this::detail);
    if (row.path("followsRules").asBoolean()) {
      detail("the account's own rules come first");
    }
    for (JsonNode note : row.path("notes")) {
      Source source = new Source(note.path("file").asText(), note.path("line").asInt(), "");
      detail(
          new Note(source, note.path("leftOut").asBoolean(), note.path("reason").asText())
              .render());
    }
    row.path("warnings").forEach(warning -> detail(warning.asText()));
    if (!row.path("remains").asText().isEmpty()) {
      remains.add(row.path("remains").asText());
      detail("still runs in James too");
    }
  }

  /** A user's text must not reach the terminal with its control characters. */
  private void detail(String text) {
    say("  " + Excerpt.of(text, 1000));
  }

  private void say(String line) {
    spec.commandLine().getOut().println(line);
  }
}
