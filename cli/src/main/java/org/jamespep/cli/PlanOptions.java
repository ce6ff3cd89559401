package org.jamespep.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import org.jamespep.cli.install.JamesFolder;
import org.jamespep.cli.install.Plan;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code pep install} and {@code pep uninstall} have in common. */
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class PlanOptions {
  @Option(names = "--dry-run", description = "Shows the changes as a diff, and makes none.")
  private boolean dryRun;

  @Parameters(paramLabel = "JAMES_DIR", description = "The folder that holds James's conf/.")
  private Path folder;

  JamesFolder james() throws IOException {
    return new JamesFolder(folder);
  }

  /** Returns whether anything was changed. */
  boolean carryOut(Plan plan, PrintWriter out) throws IOException {
    if (dryRun) {
      plan.diff().forEach(out::println);
    } else {
      plan.carryOut();
    }
    plan.summaries().forEach(line -> out.println((dryRun ? "would " : "") + line));
    plan.notes().forEach(out::println);
    if (plan.isEmpty()) {
      out.println("There is nothing to change.");
    }
    return !dryRun && !plan.isEmpty();
  }
}
