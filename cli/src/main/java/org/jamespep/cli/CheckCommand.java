package org.jamespep.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jamespep.cli.dryrun.FiltersOnDisk;
import org.jamespep.cli.dryrun.RulesOnDisk;
import org.jamespep.cli.dryrun.ServerOptions;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.chain.ChainCompiler;
import org.jamespep.compiler.lint.Lint;
import org.jamespep.compiler.run.DailyFile;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.site.Site;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code pep check}. */
@Command(
    name = "check",
    description =
        "Reports errors and likely mistakes in rule files. Exits with 1 if there is an error.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class CheckCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Option(
      names = "--account",
      paramLabel = "DIR",
      description = "The folder that holds lists, includes and reply files. Default: the file's.")
  private @Nullable Path account;

  @Mixin private ServerOptions server;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description =
          "A rule file, an account's folder for its mailrule and mailrule.daily, or an SMTP filters folder.")
  private List<Path> files;

  @Override
  public Integer call() throws IOException {
    try {
      if (account != null && !Files.isDirectory(account)) {
        throw new BadSyntax("--account: " + account + " is not a folder");
      }
      boolean sound = true;
      for (Path file : files) {
        for (Path each : filesOf(file)) {
          sound &= report(each);
        }
      }
      return sound ? 0 : 1;
    } catch (BadSyntax e) {
      spec.commandLine().getErr().println("pep check: " + e.reason());
      return 2;
    }
  }

  private static List<Path> filesOf(Path path) throws IOException {
    if (FiltersOnDisk.isFolder(path)) {
      return FiltersOnDisk.filesIn(path);
    }
    if (!Files.isDirectory(path)) {
      return List.of(path);
    }
    Path mailrule = path.resolve(RuleFinder.MAILRULE);
    List<Path> found =
        Stream.of(mailrule, path.resolve(DailyFile.NAME)).filter(Files::exists).toList();
    return found.isEmpty() ? List.of(mailrule) : found;
  }

  /** Returns whether the file is free of errors. */
  private boolean report(Path file) throws BadSyntax {
    PrintWriter out = spec.commandLine().getOut();
    try {
      List<Diagnostic> found = check(file.toAbsolutePath().normalize());
      found.forEach(diagnostic -> out.println(diagnostic.render(file.toString())));
      if (found.isEmpty()) {
        out.println(file + ": ok");
      }
      return found.stream().noneMatch(Diagnostic::isError);
    } catch (IOException e) {
      spec.commandLine().getErr().println(RulesOnDisk.complaint(file, e));
      return false;
    }
  }

  private List<Diagnostic> check(Path file) throws BadSyntax, IOException {
    if (FiltersOnDisk.isFile(file)) {
      return FiltersOnDisk.check(file);
    }
    Path folder =
        (account == null ? file.resolveSibling(".") : account).toAbsolutePath().normalize();
    String folderName = String.valueOf(folder.getFileName());
    String owner = folderName.indexOf('@') > 0 ? folderName : "user@localhost";
    Site site = server.server(folder, owner::equalsIgnoreCase, Clock.systemUTC(), 0);
    String name =
        String.valueOf(file.startsWith(folder) ? folder.relativize(file) : file.getFileName());
    byte[] content = RulesOnDisk.read(file, site.limits());
    Chain chain = ChainCompiler.READER.read(name, content, site.limits());
    return Lint.check(chain, content, name, site, site.account(owner));
  }
}
