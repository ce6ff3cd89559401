package org.jamespep.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import org.jamespep.cli.copy.Copy;
import org.jamespep.cli.copy.Side;
import org.jamespep.matchers.BadSyntax;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code pep copy}: copies accounts between folders and PostgreSQL. */
@Command(name = "copy", description = "Copy accounts between folders and PostgreSQL.")
@SuppressWarnings("NullAway.Init") // Set by picocli.
final class CopyCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--from",
      required = true,
      paramLabel = "STORE",
      description =
          "A pattern such as accounts/{user}@{domain}, or a JDBC URL (login: PGUSER, PGPASSWORD).")
  private String from;

  @Option(names = "--to", required = true, paramLabel = "STORE", description = "Likewise.")
  private String to;

  @Option(names = "--from-state", paramLabel = "DIR", description = "The state folder of --from.")
  private @Nullable Path fromState;

  @Option(names = "--to-state", paramLabel = "DIR", description = "The state folder of --to.")
  private @Nullable Path toState;

  @Option(names = "--force", description = "Overwrite files that differ.")
  private boolean force;

  @Parameters(
      paramLabel = "ACCOUNT",
      description = "Only these addresses, and the shared state only if a state folder is given.")
  private List<String> accounts = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    boolean withState = accounts.isEmpty() || fromState != null || toState != null;
    if (withState) {
      checkState("--from", from, fromState);
      checkState("--to", to, toState);
    }
    if (fromState != null && !Files.isDirectory(fromState)) {
      throw usage("--from-state: " + fromState + " is not a folder");
    }
    try (Side source = open("--from", from, fromState);
        Side target = open("--to", to, toState)) {
      List<String> addresses = addresses(source);
      int count = addresses.size();
      if (withState) {
        addresses.add(Copy.SHARED);
      }
      Copy copy = new Copy(source, target, addresses);
      if (!force && !copy.differing().isEmpty()) {
        copy.differing().forEach(file -> spec.commandLine().getErr().println(file + " differs"));
        throw new IOException("nothing was copied; --force overwrites files that differ");
      }
      spec.commandLine()
          .getOut()
          .printf(
              Locale.ROOT,
              "Accounts: %d, %s the shared state. Files copied and verified: %d. Already there: %d.%n",
              count,
              withState ? "with" : "without",
              copy.run(),
              copy.alreadyThere());
      return 0;
    }
  }

  private List<String> addresses(Side source) throws IOException {
    Set<String> addresses = new TreeSet<>(accounts.isEmpty() ? source.addresses() : List.of());
    for (String account : accounts) {
      String address = account.toLowerCase(Locale.ROOT);
      if (source.store().filesOf(address).list("").isEmpty()) {
        throw new IOException("--from has no files of " + account);
      }
      addresses.add(address);
    }
    if (addresses.isEmpty()) {
      throw new IOException("--from has no accounts");
    }
    return new ArrayList<>(addresses);
  }

  private void checkState(String option, String place, @Nullable Path state) {
    if (Side.isDatabase(place) && state != null) {
      throw usage(option + "-state is not for a database, which holds the state itself");
    }
    if (!Side.isDatabase(place) && state == null) {
      throw usage(option + "-state must name the state folder that goes with " + option);
    }
  }

  private Side open(String option, String place, @Nullable Path state) throws IOException {
    try {
      return Side.open(place, state);
    } catch (BadSyntax e) {
      throw usage(option + ": " + e.reason());
    }
  }

  private ParameterException usage(String reason) {
    return new ParameterException(spec.commandLine(), reason);
  }
}
