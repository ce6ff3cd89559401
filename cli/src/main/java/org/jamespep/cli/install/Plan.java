package org.jamespep.cli.install;

import com.github.difflib.DiffUtils;
import com.github.difflib.UnifiedDiffUtils;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jamespep.Internal;

/** The changes that an install or an uninstall makes to James's folder, in their order. */
@Internal
public final class Plan {
  /** A change on disk. */
  @FunctionalInterface
  interface Work {
    void run() throws IOException;
  }

  /** A step with no summary is PEP's own bookkeeping. */
  private record Step(String summary, List<String> diff, Path target, Work work) {}

  private final JamesFolder james;
  private final List<Step> steps = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  Plan(JamesFolder james) {
    this.james = james;
  }

  void add(String verb, Path target, Work work) {
    steps.add(
        new Step(verb.isEmpty() ? "" : verb + " " + james.show(target), List.of(), target, work));
  }

  void note(String text) {
    notes.add(text);
  }

  /** Writes a configuration file if it has been edited. */
  void save(String name) throws IOException {
    Path path = james.path(name);
    byte[] before = james.has(name) ? Files.readAllBytes(path) : new byte[0];
    byte[] after = james.file(name).bytes();
    if (!Arrays.equals(before, after)) {
      String shown = james.show(path);
      List<String> lines = new ConfFile(shown, before).text().lines().toList();
      List<String> diff =
          UnifiedDiffUtils.generateUnifiedDiff(
              shown,
              shown,
              lines,
              DiffUtils.diff(lines, james.file(name).text().lines().toList()),
              2);
      steps.add(
          new Step(
              (james.has(name) ? "edit " : "write ") + shown,
              diff,
              path,
              () -> overwrite(path, before, after)));
    }
  }

  /** In place, which keeps the file's owner and mode, and works where it is mounted by itself. */
  private static void overwrite(Path path, byte[] before, byte[] after) throws IOException {
    try {
      Files.write(path, after);
    } catch (IOException e) {
      Files.write(path, before);
      throw e;
    }
  }

  public boolean isEmpty() {
    return summaries().isEmpty();
  }

  /** A line for each change, such as {@code edit conf/smtpserver.xml}. */
  public List<String> summaries() {
    return steps.stream().map(Step::summary).filter(line -> !line.isEmpty()).toList();
  }

  public List<String> diff() {
    return steps.stream().flatMap(step -> step.diff().stream()).toList();
  }

  /** What the operator should know that is no change. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  /** Changes nothing unless everything can be written. James could start after any of the steps. */
  public void carryOut() throws IOException {
    for (Step step : steps) {
      Path existing = nearestExisting(step.target());
      if (!Files.isWritable(existing)) {
        throw new IOException("cannot write to " + existing + "; nothing was changed");
      }
      if (!existing.equals(step.target()) && !Files.isDirectory(existing)) {
        throw new IOException(existing + " is not a folder; nothing was changed");
      }
    }
    for (Step step : steps) {
      step.work().run();
    }
  }

  /**
   * Makes a folder and what the work puts into it. Under root they get the owner of the folder
   * above, who is likely to be James's user.
   */
  static void create(Path folder, Work filling) throws IOException {
    Path above = nearestExisting(folder);
    Files.createDirectories(folder);
    filling.run();
    if (!above.equals(folder) && System.getProperty("user.name").equals("root")) {
      try (Stream<Path> made = Files.walk(above.resolve(above.relativize(folder).getName(0)))) {
        for (Path path : made.toList()) {
          Files.setOwner(path, Files.getOwner(above));
        }
      }
    }
  }

  static Path nearestExisting(Path path) {
    Path parent = path.getParent();
    return parent == null || Files.exists(path) ? path : nearestExisting(parent);
  }
}
