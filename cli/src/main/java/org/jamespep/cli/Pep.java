package org.jamespep.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;

/** The {@code pep} command. */
@Command(
    name = "pep",
    description = "A per-user mail filter for Apache James.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    versionProvider = Pep.Version.class,
    subcommands = {
      CheckCommand.class,
      TestCommand.class,
      ReplayCommand.class,
      CompileCommand.class,
      ImportCommand.class,
      TestSmtpCommand.class,
      FiltersCommand.class,
      TrainCommand.class,
      CopyCommand.class,
      InstallCommand.class,
      UninstallCommand.class,
      DoctorCommand.class,
      AccountsCommand.class,
      HeldCommand.class,
      ApplyCommand.class,
      ImportAccountsCommand.class,
      DemoCommand.class,
      ServeCommand.class,
      CompletionCommand.class,
      CommandLine.HelpCommand.class
    })
public final class Pep {
  private Pep() {}

  public static void main(String[] args) {
    System.setOut(utf8(FileDescriptor.out));
    System.setErr(utf8(FileDescriptor.err));
    System.exit(
        commandLine()
            .setOut(new PrintWriter(System.out, true, UTF_8))
            .setErr(new PrintWriter(System.err, true, UTF_8))
            .execute(args));
  }

  static CommandLine commandLine() {
    // An argument that starts with @ is a file name or an address, not a file of arguments.
    return new CommandLine(new Pep())
        .setExpandAtFiles(false)
        .setExecutionExceptionHandler(Pep::report);
  }

  /** Trouble with a file or a port gets one line. Anything else is a bug and keeps its trace. */
  private static int report(Exception fault, CommandLine command, ParseResult parsed)
      throws Exception {
    Throwable cause = fault instanceof UncheckedIOException ? fault.getCause() : fault;
    if (!(cause instanceof IOException)) {
      throw fault;
    }
    String kind =
        cause instanceof FileSystemException e && e.getReason() == null
            ? " (" + e.getClass().getSimpleName() + ")"
            : "";
    command.getErr().println("pep: " + cause.getMessage() + kind);
    return 1;
  }

  private static PrintStream utf8(FileDescriptor stream) {
    return new PrintStream(new FileOutputStream(stream), true, UTF_8);
  }

  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      return new String[] {"pep " + Pep.class.getPackage().getImplementationVersion()};
    }
  }
}
