package org.jamespep.it.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** Runs the benchmarks that {@code ./bench} names, and prints each ratio beside its target. */
public final class Bench {
  private static final List<String> NAMES =
      List.of("rules", "compound", "lists", "loading", "size", "users", "smtp");
  private static final List<String> SHAPES = List.of("wildcard", "infix", "literal", "network");

  private final boolean quick;
  private final List<String> table = new ArrayList<>();

  private Bench(boolean quick) {
    this.quick = quick;
  }

  public static void main(String[] args) throws Exception {
    List<String> names = new ArrayList<>(List.of(args));
    Bench bench = new Bench(names.removeIf("--quick"::equals));
    if (!NAMES.containsAll(names)) {
      System.err.println("bench: expected load, accounts or some of " + NAMES + ", not " + names);
      System.exit(2);
    }
    for (String name : names.isEmpty() ? NAMES : names) {
      bench.run(name);
    }
    System.out.printf("%n%-46s %7s  target%n", "work", "ratio");
    bench.table.forEach(System.out::println);
  }

  private void run(String name) throws Exception {
    switch (name) {
      case "rules" -> rules();
      case "compound" ->
          atMost(
              "10,000 compound rules / 100",
              deliver("compound:10000") / deliver("compound:100"),
              2);
      case "lists" -> {
        for (String shape : SHAPES) {
          atMost(
              shape + " list, 100,000 / 100",
              deliver(shape + ":100000") / deliver(shape + ":100"),
              2);
        }
      }
      case "loading" -> {
        loading("compile", 10_000);
        for (String shape : SHAPES) {
          loading("load-" + shape, 100_000);
        }
      }
      case "size" -> {
        System.out.println(Checks.headIsReadOnce());
        atMost("25 MB / 5 KB", deliver("kilobytes:25000") / deliver("kilobytes:5"), 2);
      }
      case "users" -> {
        System.out.println(Checks.headIsReadOnce());
        deliver("users:100");
      }
      default -> micros(SmtpBenchmarks.class, "smtp:default");
    }
  }

  private void rules() throws Exception {
    System.out.println(Checks.verdictsAgree());
    double pep = deliver("rules:100");
    atMost("10,000 rules / 100", deliver("rules:10000") / pep, 3);
    atLeast("100 rules, James's Sieve / PEP", deliver("sieve:100") / pep, 50);
    if (Dovecot.isInstalled()) {
      List<String> texts = Messages.varied();
      List<String> many =
          IntStream.range(0, 2001).mapToObj(i -> texts.get(i % texts.size())).toList();
      double each = (dovecot(many) - dovecot(many.subList(0, 1))) / (many.size() - 1);
      System.out.printf("%-22s %12.1f us%n", "dovecot:100", each);
      atLeast("100 rules, Dovecot / PEP", each / pep, 5);
    } else {
      table.add("SKIPPED: Dovecot's sieve-filter is not installed");
    }
  }

  private static double dovecot(List<String> messages) throws IOException, InterruptedException {
    Path home = Files.createTempDirectory("pep-bench");
    try {
      return new Dovecot(home, Rule.mixed(100), messages).micros();
    } finally {
      FileUtils.deleteDirectory(home.toFile());
    }
  }

  private void loading(String name, int size) throws RunnerException {
    double large = micros(LoadingBenchmarks.class, name + ":" + size);
    double small = micros(LoadingBenchmarks.class, name + ":" + size / 10);
    atMost(name + ", cost of a line at " + size + " / " + size / 10, large / small / 10, 2);
    atMost(name + " " + size + " / one second", large / 1e6, 0.5);
  }

  private double deliver(String work) throws RunnerException {
    return micros(DeliveryBenchmarks.class, work);
  }

  private double micros(Class<?> benchmark, String work) throws RunnerException {
    TimeValue iteration = TimeValue.milliseconds(quick ? 500 : 1000);
    RunResult result =
        new Runner(
                new OptionsBuilder()
                    .include(benchmark.getName())
                    .param("work", work)
                    .mode(Mode.AverageTime)
                    .timeUnit(TimeUnit.MICROSECONDS)
                    .forks(quick ? 1 : 2)
                    .warmupIterations(benchmark == LoadingBenchmarks.class ? 3 : 8)
                    .warmupTime(iteration)
                    .measurementIterations(quick ? 3 : 5)
                    .measurementTime(iteration)
                    .addProfiler(GCProfiler.class)
                    .shouldFailOnError(true)
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .runSingle();
    var times = result.getPrimaryResult().getStatistics();
    double median = times.getPercentile(50);
    System.out.printf(
        "%-22s %12.1f us (%.1f to %.1f), %.0f bytes allocated%n",
        work,
        median,
        times.getMin(),
        times.getMax(),
        result.getSecondaryResults().get("gc.alloc.rate.norm").getScore());
    return median;
  }

  private void atMost(String work, double ratio, double target) {
    row(work, ratio, "at most " + target, ratio <= target);
  }

  private void atLeast(String work, double ratio, double target) {
    row(work, ratio, "at least " + target, ratio >= target);
  }

  private void row(String work, double ratio, String target, boolean met) {
    table.add("%-46s %7.2f  %-14s %s".formatted(work, ratio, target, met ? "met" : "MISSED"));
  }
}
