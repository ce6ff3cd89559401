package org.jamespep.james.program;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.Semaphore;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.BadSyntax;

/**
 * An operator's command line, which runs with no shell. Thread-safe. The cap on runs at once
 * belongs to the instance, so keep it.
 */
public final class Program {
  /** How much of each of the two output streams is kept. */
  public static final int OUTPUT_BYTES = 64 << 10;

  public static final Duration STANDARD_TIME_LIMIT = Duration.ofSeconds(30);
  public static final int STANDARD_AT_ONCE = 4;

  private static final String PATH = "/usr/local/bin:/usr/bin:/bin";
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\w+)}");
  private static final long WATCH_MILLIS = 100;

  /** What one run is given. Start with {@link #reading}. */
  public record Call(
      Content input,
      List<String> arguments,
      Map<String, String> placeholders,
      Map<String, String> environment) {
    public static Call reading(Content input) {
      return new Call(input, List.of(), Map.of(), Map.of());
    }

    /** These follow the command line's own. */
    public Call withArguments(List<String> extra) {
      return new Call(input, extra, placeholders, environment);
    }

    /** Each <code>{name}</code> in an argument becomes its value, and stays in that argument. */
    public Call withPlaceholders(Map<String, String> values) {
      return new Call(input, arguments, values, environment);
    }

    /** Apart from these, the program gets only a standard {@code PATH}. */
    public Call withEnvironment(Map<String, String> variables) {
      return new Call(input, arguments, placeholders, variables);
    }
  }

  /** The exit status, and the start of standard output and standard error. */
  public record Result(int status, String output, String errors) {}

  private final List<String> words;
  private final Duration timeLimit;
  private final Semaphore turns;

  private Program(List<String> words, Duration timeLimit, int atOnce) {
    this.words = words;
    this.timeLimit = timeLimit;
    this.turns = new Semaphore(atOnce, true);
  }

  /** With the standard limits. Single or double quotes group words; nothing else is special. */
  public static Program parse(String commandLine) throws BadSyntax {
    return new Program(CommandLine.words(commandLine), STANDARD_TIME_LIMIT, STANDARD_AT_ONCE);
  }

  /** The time limit applies to the wait for a turn, and again to the run. */
  public Program limitedTo(Duration timeLimit, int atOnce) {
    return new Program(words, timeLimit, atOnce);
  }

  /** Whether an argument has <code>{placeholder}</code> in it. */
  public boolean mentions(String placeholder) {
    return words.stream().skip(1).anyMatch(word -> word.contains("{" + placeholder + "}"));
  }

  /**
   * Runs it to its end, whatever its status.
   *
   * @throws IOException if it got no turn, did not start or ran out of time. The message names none
   *     of the server's paths; its cause may.
   */
  public Result run(Call call) throws IOException {
    try {
      if (!turns.tryAcquire(timeLimit.toMillis(), MILLISECONDS)) {
        throw new IOException("the program is busy with other mail");
      }
      try {
        return finish(start(call));
      } finally {
        turns.release();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for the program");
    }
  }

  /** Input from a file cannot block us, and the program never sees half a message. */
  private Process start(Call call) throws IOException {
    try {
      ProcessBuilder builder = new ProcessBuilder(command(call));
      builder.environment().clear();
      builder.environment().put("PATH", PATH);
      call.environment()
          .forEach((name, value) -> builder.environment().put(name, value.replace("\0", "")));
      Path input = Files.createTempFile("pep-input", null);
      try {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(input))) {
          call.input().writeTo(out);
        }
        return builder.redirectInput(input.toFile()).start();
      } finally {
        // The program holds it open. Where that forbids deleting it, do so later.
        if (!input.toFile().delete()) {
          input.toFile().deleteOnExit();
        }
      }
    } catch (IOException e) {
      throw new IOException("the program could not be started", e);
    }
  }

  private List<String> command(Call call) {
    List<String> command = new ArrayList<>(words.subList(0, 1));
    for (String word : words.subList(1, words.size())) {
      command.add(
          PLACEHOLDER
              .matcher(word)
              .replaceAll(
                  name ->
                      Matcher.quoteReplacement(
                          call.placeholders().getOrDefault(name.group(1), name.group()))));
    }
    command.addAll(call.arguments());
    return command;
  }

  private Result finish(Process process) throws IOException, InterruptedException {
    // Noted as it runs, because a process whose parent has ended is no longer a descendant.
    Set<ProcessHandle> family = new LinkedHashSet<>(List.of(process.toHandle()));
    boolean ended = false;
    try {
      Capture output = Capture.of(process.getInputStream());
      Capture errors = Capture.of(process.getErrorStream());
      long deadline = System.nanoTime() + MILLISECONDS.toNanos(timeLimit.toMillis());
      while (!process.waitFor(WATCH_MILLIS, MILLISECONDS)) {
        if (System.nanoTime() - deadline > 0) {
          throw new IOException("the program was stopped after " + timeLimit.toMillis() + " ms");
        }
        family.removeIf(member -> !member.isAlive());
        process.descendants().forEach(family::add);
      }
      ended = true;
      return new Result(process.exitValue(), output.text(), errors.text());
    } finally {
      if (!ended) {
        family.forEach(Program::kill);
      }
    }
  }

  /** The parent goes first, so that it cannot replace its children. */
  private static void kill(ProcessHandle process) {
    if (process.isAlive()) {
      List<ProcessHandle> descendants = process.descendants().toList();
      process.destroyForcibly();
      descendants.forEach(Program::kill);
    }
  }
}
