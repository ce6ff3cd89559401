package org.jamespep.james.faults;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** A JVM of its own, for faults that would harm the one that runs the tests. */
final class Child {
  private Child() {}

  /** The launcher is a command that runs its remaining arguments, or nothing. */
  static Process start(List<String> launcher, Class<?> main, Path base) throws IOException {
    List<String> command = new ArrayList<>(launcher);
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:-UsePerfData"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.addAll(List.of(main.getName(), base.toString()));
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    CompletableFuture.delayedExecutor(2, TimeUnit.MINUTES).execute(process::destroyForcibly);
    return process;
  }

  /** Skips the test, except in CI, if the launcher does not work here. */
  static void require(List<String> launcher) throws InterruptedException {
    List<String> command = new ArrayList<>(launcher);
    command.add("true");
    String fault;
    try {
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      fault = new String(process.getInputStream().readAllBytes(), UTF_8);
      if (process.waitFor() == 0) {
        return;
      }
    } catch (IOException e) {
      fault = e.toString();
    }
    String reason = launcher.get(0) + " does not work here: " + fault;
    assertThat(System.getenv("CI")).as(reason).isNotEqualTo("true");
    abort(reason);
  }
}
