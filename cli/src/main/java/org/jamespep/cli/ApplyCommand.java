package org.jamespep.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jamespep.cli.install.WebAdmin;
import org.jamespep.matchers.text.Excerpt;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code pep apply}. It asks a running server, since only James has the mailbox. */
@Command(
    name = "apply",
    description =
        "Runs rules over stored mail on a running server. It previews unless told to commit.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ApplyCommand implements Callable<Integer> {
  private static final String WAIT = "wait=2";

  @Spec private CommandSpec spec;
  @Mixin private AdminOptions admin;

  @Parameters(index = "0", paramLabel = "ACCOUNT")
  private String account;

  @Option(names = "--folder", paramLabel = "NAME", description = "May be repeated. Default: INBOX.")
  private List<String> folders = new ArrayList<>();

  @Option(
      names = "--file",
      paramLabel = "NAME",
      description = "One of the account's rule files. Default: mailrule.")
  private @Nullable String file;

  @Option(
      names = "--line",
      paramLabel = "N",
      description = "Only the rule on this line of the file.")
  private @Nullable Integer line;

  @Option(names = "--rule", paramLabel = "RULE", description = "A rule to run in place of a file.")
  private @Nullable String rule;

  @Option(names = "--commit", description = "Makes the changes.")
  private boolean commit;

  @ArgGroup private @Nullable Earlier earlier;

  @Option(names = "--json", description = "Prints the server's answer.")
  private boolean json;

  static final class Earlier {
    @Option(names = "--undo", paramLabel = "ID", description = "Takes a run back.")
    @Nullable String undo;

    @Option(
        names = "--cancel",
        paramLabel = "ID",
        description = "Stops a run. What it has changed stays.")
    @Nullable String cancel;

    @Option(names = "--list", description = "Lists the runs that can be undone, newest first.")
    boolean list;
  }

  @Override
  public Integer call() throws IOException {
    WebAdmin server = admin.requiredServer(spec);
    String path = "/pep/accounts/" + WebAdmin.level(account) + "/apply";
    if (earlier != null && !wishes().isEmpty()) {
      throw new CommandLine.ParameterException(
          spec.commandLine(), "--undo, --cancel and --list take no options of a new run");
    }
    if (earlier != null && earlier.list) {
      JsonNode runs = server.send("GET", path);
      print(runs, RunStory.list(runs));
      return 0;
    }
    JsonNode run = follow(server, path, server.send("POST", path + request()));
    print(run, RunStory.of(run, "pep apply " + account + " --admin " + server));
    boolean cancelledAsAsked = earlier != null && earlier.cancel != null;
    return cancelledAsAsked || Set.of("done", "undone").contains(run.path("state").asText())
        ? 0
        : 1;
  }

  private String request() {
    if (earlier != null && earlier.undo != null) {
      return "/" + WebAdmin.level(earlier.undo) + "/undo?" + WAIT;
    }
    if (earlier != null && earlier.cancel != null) {
      return "/" + WebAdmin.level(earlier.cancel) + "/cancel?" + WAIT;
    }
    List<String> query = wishes();
    query.add(WAIT);
    return "?" + String.join("&", query);
  }

  private List<String> wishes() {
    List<String> query = new ArrayList<>();
    BiConsumer<String, @Nullable Object> add =
        (name, value) -> {
          if (value != null) {
            query.add(name + "=" + WebAdmin.level(value.toString()));
          }
        };
    folders.forEach(folder -> add.accept("folder", folder));
    add.accept("file", file);
    add.accept("line", line);
    add.accept("rule", rule);
    add.accept("commit", commit ? "true" : null);
    return query;
  }

  private JsonNode follow(WebAdmin server, String path, JsonNode first) throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    String id = first.path("id").asText();
    JsonNode run = first;
    if (RunStory.isActive(run)) {
      err.println("Run " + id + " goes on if you stop this command; --cancel " + id + " stops it.");
    }
    while (RunStory.isActive(run)) {
      err.println(RunStory.progress(run));
      run = server.send("GET", path + "/" + WebAdmin.level(id) + "?" + WAIT);
    }
    return run;
  }

  private void print(JsonNode answer, List<String> story) {
    // A sender's text must not reach the terminal with its control characters.
    (json ? Stream.of(answer.toString()) : story.stream().map(text -> Excerpt.of(text, 500)))
        .forEach(spec.commandLine().getOut()::println);
  }
}
