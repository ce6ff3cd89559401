package org.jamespep.cli.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.File;
import java.io.IOException;
import java.io.Writer;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** The JVM that runs {@code SandboxJames}, and the line-by-line talk with it. */
final class JamesProcess implements AutoCloseable {
  private static final int STOP_SECONDS = 20;

  private final Process process;
  private final BufferedReader answers;
  private final Writer commands;
  private final Path log;

  JamesProcess(Layout layout, List<String> jvmOptions) throws IOException {
    // A copy, so that a rebuild does not pull classes from under a running server.
    Path main =
        Files.copy(
            Build.built("sandbox-james/target/pep-sandbox-james.jar"),
            layout.james().resolve("sandbox.jar"),
            StandardCopyOption.REPLACE_EXISTING);
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of(
            "-XX:+DisplayVMOutputToStderr",
            "-Dfile.encoding=UTF-8",
            "-Dlogback.configurationFile=conf/logback.xml"));
    command.addAll(jvmOptions);
    command.addAll(
        List.of(
            "-cp", main.getFileName() + File.pathSeparator + Build.dependencies("sandbox-james")));
    command.addAll(List.of("org.jamespep.sandbox.SandboxJames", layout.james().toString()));
    log = layout.log();
    process =
        new ProcessBuilder(command)
            .directory(layout.james().toFile())
            .redirectError(Redirect.appendTo(log.toFile()))
            .start();
    answers = process.inputReader(UTF_8);
    commands = process.outputWriter(UTF_8);
  }

  Ports awaitStart() throws IOException {
    String[] ports = answer("James did not start").split(" ", -1);
    return new Ports(
        Integer.parseInt(ports[0]), Integer.parseInt(ports[1]), Integer.parseInt(ports[2]));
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
    throw new SandboxException(failure + ": its process ended (see " + log + ")");
  }

  @Override
  public void close() {
    process.toHandle().destroy();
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
