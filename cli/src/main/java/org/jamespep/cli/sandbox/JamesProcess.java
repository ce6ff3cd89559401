package org.jamespep.cli.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The JVM that runs James's own main class, and the talk with {@code SandboxJames} in it. */
final class JamesProcess implements AutoCloseable {
  private static final String MAIN_CLASS = "org.apache.james.MemoryJamesServerMain";
  private static final Pattern CAUSE =
      Pattern.compile("(?m)^(?:Caused by: )?[\\w.$]+(?:Exception|Error): (.+)");
  private static final int STOP_SECONDS = 20;

  private final Process process;
  private final BufferedReader answers;
  private final Writer commands;
  private final Path log;
  private final long logStart;

  JamesProcess(Layout layout, List<String> jvmOptions) throws IOException {
    // A copy, so that a rebuild does not pull classes from under a running server.
    Files.copy(
        Build.built("sandbox-james/target/pep-sandbox-james.jar"),
        Files.createDirectories(layout.james().resolve("extensions-jars")).resolve("sandbox.jar"),
        StandardCopyOption.REPLACE_EXISTING);
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-XX:+DisplayVMOutputToStderr",
            "-Dfile.encoding=UTF-8",
            "-Dworking.directory=" + layout.james(),
            "-Dlogback.configurationFile=conf/logback.xml"));
    command.addAll(jvmOptions);
    command.addAll(List.of("-cp", Build.dependencies("sandbox-james"), MAIN_CLASS));
    log = layout.log();
    logStart = Files.exists(log) ? Files.size(log) : 0;
    process =
        new ProcessBuilder(command)
            .directory(layout.james().toFile())
            .redirectError(Redirect.appendTo(log.toFile()))
            .start();
    answers = process.inputReader(UTF_8);
    commands = process.outputWriter(UTF_8);
  }

  /** Returns the ports of SMTP, IMAP, WebAdmin, submission and LMTP. */
  List<Integer> awaitStart() throws IOException {
    return Stream.of(answer("James did not start").split(" ", -1)).map(Integer::valueOf).toList();
  }

  synchronized void tell(String verb, String... arguments) throws IOException {
    String line = (verb + " " + String.join(" ", arguments)).strip();
    if (line.lines().count() > 1) {
      throw new IllegalArgumentException("a line break in the arguments of " + verb);
    }
    commands.write(line + "\n");
    commands.flush();
    answer("James refused \"" + verb + "\"");
  }

  int awaitExit() throws InterruptedException {
    return process.waitFor();
  }

  private String answer(String failure) throws IOException {
    // Anything else on standard output is the JVM's own, such as its warnings.
    for (String line = answers.readLine(); line != null; line = answers.readLine()) {
      if (line.equals("ok") || line.startsWith("ok ")) {
        return line.substring("ok".length()).strip();
      }
      if (line.startsWith("error ")) {
        throw new SandboxException(
            failure + ": " + line.substring("error ".length()) + " (see " + log + ")");
      }
    }
    throw new SandboxException(failure + ": " + reasonInLog() + " (see " + log + ")");
  }

  private String reasonInLog() throws IOException {
    try (InputStream in = Files.newInputStream(log)) {
      in.skipNBytes(logStart);
      String text = new String(in.readAllBytes(), UTF_8);
      int fatal = text.indexOf("Fatal error while starting James");
      return fatal < 0
          ? "its process ended"
          : CAUSE
              .matcher(text.substring(fatal))
              .results()
              .map(cause -> cause.group(1))
              .distinct()
              .collect(Collectors.joining(": "));
    }
  }

  @Override
  public void close() {
    try {
      // James delivers what it has in hand, and then stops.
      process.getOutputStream().close();
    } catch (IOException gone) {
      process.toHandle().destroy();
    }
    try {
      if (!process.waitFor(STOP_SECONDS, TimeUnit.SECONDS)) {
        process.destroyForcibly().waitFor();
      }
    } catch (InterruptedException e) {
      process.destroyForcibly();
      Thread.currentThread().interrupt();
    }
  }
}
