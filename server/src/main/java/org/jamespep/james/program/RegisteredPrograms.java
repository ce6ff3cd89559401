package org.jamespep.james.program;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import javax.inject.Inject;
import org.jamespep.james.server.Feature;
import org.jamespep.james.server.FeatureModule;
import org.jamespep.james.settings.Setting;
import org.jamespep.mailets.Exec;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.mailets.delivery.Programs;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.text.Excerpt;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The programs that rules may name in {@code exec}. Names ignore case. */
public final class RegisteredPrograms implements Feature, Exec.Programs {
  private static final Logger LOG = LoggerFactory.getLogger(RegisteredPrograms.class);

  private final Map<String, Program> programs;

  record Options(Map<String, Program> programs) {}

  @Inject
  RegisteredPrograms(Options options) {
    this.programs = options.programs();
  }

  public static Feature.Maker read(XmlParameters given) throws BadSyntax {
    Duration timeLimit = Setting.PROGRAM_TIME_LIMIT.time(given);
    int atOnce = Setting.PROGRAM_RUNS_AT_ONCE.number(given, 1, 1000);
    Map<String, Program> programs = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    for (String name : given.children(Setting.PROGRAMS.key())) {
      Program program =
          given
              .read("programs." + name, Program::parse)
              .orElseThrow(() -> new BadSyntax("<programs." + name + "> must hold a command line"));
      if (programs.put(name, program.limitedTo(timeLimit, atOnce)) != null) {
        throw new BadSyntax("<programs> has \"" + name + "\" twice");
      }
    }
    return new FeatureModule<>(RegisteredPrograms.class, new Options(programs))
        .serving(Programs.class);
  }

  @Override
  public boolean has(String name) {
    return programs.containsKey(name);
  }

  /** What the program printed, and why it did not start, are for the operator's eyes only. */
  @Override
  public void run(String name, Content input, Map<String, String> environment) throws IOException {
    Program program = Objects.requireNonNull(programs.get(name), name);
    Program.Result result;
    try {
      result = program.run(Program.Call.reading(input).withEnvironment(environment));
    } catch (IOException e) {
      if (e.getCause() != null) {
        LOG.warn("cannot start the program {}: {}", name, e.getCause().getMessage());
      }
      throw e;
    }
    if (result.status() != 0) {
      LOG.warn("the program {} failed: {}", name, Excerpt.of(result.errors(), 500));
      throw new IOException("the program ended with status " + result.status());
    }
  }
}
