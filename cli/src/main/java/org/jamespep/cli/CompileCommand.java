package org.jamespep.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jamespep.cli.dryrun.RulesOnDisk;
import org.jamespep.cli.dryrun.ServerOptions;
import org.jamespep.compiler.export.CannotExport;
import org.jamespep.compiler.export.Export;
import org.jamespep.compiler.export.Route;
import org.jamespep.compiler.run.RuleFile;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.site.Site;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code pep compile}. */
@Command(
    name = "compile",
    description =
        "Prints a rule file as processors for mailetcontainer.xml. Exits with 1 if it cannot.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
public final class CompileCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--name",
      paramLabel = "PROCESSOR",
      defaultValue = "pep",
      description = "The first processor, with whose name the others start. Default: pep.")
  private String entry;

  @Option(
      names = "--then",
      paramLabel = "PROCESSOR",
      description = "Where kept mail goes. Default: to the LocalDelivery mailet.")
  private @Nullable String then;

  @Option(
      names = "--account",
      paramLabel = "DIR",
      description = "The folder that holds the included files. Default: the file's.")
  private @Nullable Path account;

  @Mixin private ServerOptions server;

  @Parameters(
      paramLabel = "FILE",
      description = "A rule file, or an account's folder for its mailrule.")
  private Path file;

  @Override
  public Integer call() {
    PrintWriter err = spec.commandLine().getErr();
    Path rules = Files.isDirectory(file) ? file.resolve(RuleFinder.MAILRULE) : file;
    try {
      if (account != null && !Files.isDirectory(account)) {
        throw new BadSyntax("--account: " + account + " is not a folder");
      }
      PrintWriter out = spec.commandLine().getOut();
      out.print(export(rules, Route.of(entry, Optional.ofNullable(then))));
      out.flush();
      return 0;
    } catch (CannotExport e) {
      err.println(e.getMessage());
      return 1;
    } catch (IOException e) {
      err.println(RulesOnDisk.complaint(rules, e));
      return 1;
    } catch (BadSyntax e) {
      err.println("pep compile: " + e.reason());
      return 2;
    }
  }

  private String export(Path rules, Route route) throws BadSyntax, CannotExport, IOException {
    Path path = rules.toAbsolutePath().normalize();
    Path folder =
        (account == null ? path.resolveSibling(".") : account).toAbsolutePath().normalize();
    String folderName = String.valueOf(folder.getFileName());
    String address = folderName.indexOf('@') > 0 ? folderName : "user@localhost";
    Site site = server.server(folder, address::equalsIgnoreCase, Clock.systemUTC(), 0);
    Account owner = site.account(address);
    RuleFile first =
        new RuleFile(
            rules.toString(),
            owner.files().id() + "/" + folder.relativize(path),
            RulesOnDisk.compile(path, site.limits()),
            RuleFile.Origin.OWN,
            Optional.empty());
    return Export.toXml(first, new RuleFinder(site, owner), site.limits(), route);
  }
}
