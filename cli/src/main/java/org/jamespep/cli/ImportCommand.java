package org.jamespep.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.jamespep.cli.dryrun.RulesOnDisk;
import org.jamespep.compiler.importing.Format;
import org.jamespep.compiler.importing.model.Imported;
import org.jamespep.compiler.importing.model.Unreadable;
import org.jamespep.compiler.importing.model.Workspace;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.site.Limits;
import org.jamespep.matchers.text.TextFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code pep import}. */
@Command(
    name = "import",
    description =
        "Turns a filter of Sieve, Gmail, procmail or Thunderbird into a mailrule. Exits with 3 if something is left out.")
@SuppressWarnings("NullAway.Init") // picocli fills the fields.
final class ImportCommand implements Callable<Integer> {
  private static final int SOMETHING_LEFT_OUT = 3;

  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      description = "The filter. Files that it includes are looked for beside it.")
  private Path file;

  @Option(
      names = "--out",
      required = true,
      paramLabel = "DIR",
      description = "Gets mailrule and the files that it needs.")
  private Path out;

  @Option(
      names = "--from",
      paramLabel = "FORMAT",
      description = "sieve, gmail, procmail or thunderbird. Default: by what the file holds.")
  private @Nullable String from;

  @Override
  public Integer call() throws IOException {
    PrintWriter err = spec.commandLine().getErr();
    try {
      Optional<Format> named = from == null ? Optional.empty() : Optional.of(Format.named(from));
      if (Files.exists(out) && !Files.isDirectory(out)) {
        throw new BadSyntax("--out: " + out + " is not a folder");
      }
      String text;
      try {
        text = read(file);
      } catch (IOException e) {
        err.println(RulesOnDisk.complaint(file, e));
        return 1;
      }
      Workspace workspace =
          new Workspace(
              this::neighbour, name -> Files.exists(out.resolve(name), LinkOption.NOFOLLOW_LINKS));
      Format format = named.orElseGet(() -> Format.of(text));
      Imported imported;
      try {
        imported = format.translate(file.toString(), text, workspace);
      } catch (Unreadable e) {
        err.println(e.render());
        if (named.isEmpty()) {
          err.println(
              "The file was read as "
                  + format.word()
                  + ". --from takes sieve, gmail, procmail or thunderbird.");
        }
        return 1;
      }
      write(imported);
      imported.notes().forEach(note -> err.println(note.render()));
      return imported.isWhole() ? 0 : SOMETHING_LEFT_OUT;
    } catch (BadSyntax e) {
      err.println("pep import: " + e.reason());
      return 2;
    }
  }

  private static String read(Path path) throws IOException {
    return TextFile.decode(RulesOnDisk.read(path, Limits.STANDARD));
  }

  /** A filter may name any path, so only its own folder and those below are read. */
  private Optional<String> neighbour(String name) throws IOException {
    Path folder = file.toAbsolutePath().resolveSibling(".").toRealPath();
    try {
      Path path = folder.resolve(name);
      return Files.isRegularFile(path) && path.toRealPath().startsWith(folder)
          ? Optional.of(read(path))
          : Optional.empty();
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  /** The rules come last and at once, since the folder may be an account that is getting mail. */
  private void write(Imported imported) throws IOException {
    Files.createDirectories(out);
    for (Map.Entry<String, String> each : imported.files().entrySet()) {
      if (!each.getKey().equals(RuleFinder.MAILRULE)) {
        Files.writeString(out.resolve(each.getKey()), each.getValue());
        say("wrote " + out.resolve(each.getKey()));
      }
    }
    Path rules = out.resolve(RuleFinder.MAILRULE);
    if (Files.exists(rules)) {
      Path earlier = unusedName("mailrule.before-import");
      Files.copy(rules, earlier);
      say("kept the earlier rules as " + earlier);
    }
    Path draft =
        Files.writeString(
            unusedName("mailrule.importing"), imported.files().get(RuleFinder.MAILRULE));
    Files.move(draft, rules, StandardCopyOption.ATOMIC_MOVE);
    say("wrote " + rules);
  }

  private Path unusedName(String stem) {
    return IntStream.iterate(1, number -> number + 1)
        .mapToObj(number -> out.resolve(number == 1 ? stem : stem + "-" + number))
        .filter(path -> !Files.exists(path, LinkOption.NOFOLLOW_LINKS))
        .findFirst()
        .orElseThrow();
  }

  private void say(String line) {
    spec.commandLine().getOut().println(line);
  }
}
