package org.jamespep.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jamespep.cli.mailbox.Progress;
import org.jamespep.cli.mailbox.SavedMail;
import org.jamespep.cli.mailbox.Visitor;
import org.jamespep.james.disk.DiskFolder;
import org.jamespep.mailets.bayes.CrossValidation;
import org.jamespep.mailets.bayes.Trainer;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.bayes.Example;
import org.jamespep.matchers.bayes.Label;
import org.jamespep.matchers.bayes.Lesson;
import org.jamespep.matchers.bayes.Model;
import org.jamespep.matchers.bayes.Tokens;
import org.jamespep.matchers.message.MessageFile;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.site.FileCache;
import org.jamespep.matchers.site.Limits;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code pep train}: teaches an account's Bayesian filter from saved mail, or measures it. */
@Command(name = "train", description = "Train an account's Bayesian filter from saved mail.")
final class TrainCommand implements Callable<Integer> {
  /** Few enough that deliveries never wait long for the account's lock. */
  private static final int BATCH = 500;

  @SuppressWarnings("NullAway.Init") // Set by picocli.
  @Spec
  private CommandSpec spec;

  @Option(names = "--account", paramLabel = "DIR", description = "The account's folder.")
  private @Nullable Path account;

  @Option(
      names = "--spam",
      paramLabel = "PATH",
      arity = "1..*",
      description = "Spam: an mbox, a Maildir, a folder of messages or a message.")
  private List<Path> spam = new ArrayList<>();

  @Option(
      names = "--ham",
      paramLabel = "PATH",
      arity = "1..*",
      description = "Good mail, likewise.")
  private List<Path> ham = new ArrayList<>();

  @Option(
      names = "--cross-validate",
      paramLabel = "K",
      description = "Change nothing; print catch and false-alarm rates over K folds.")
  private @Nullable Integer folds;

  private final List<Example> waiting = new ArrayList<>();
  private int read;
  private int learnt;
  private int corrected;
  private int skipped;

  private interface Step {
    void run() throws IOException;
  }

  @Override
  public Integer call() throws IOException {
    if (spam.isEmpty() && ham.isEmpty()) {
      throw usage("give --spam, --ham or both");
    }
    for (Path path : Stream.concat(spam.stream(), ham.stream()).toList()) {
      if (!Files.exists(path)) {
        throw new NoSuchFileException(path.toString(), null, "no such file or folder");
      }
    }
    if (folds != null) {
      crossValidate(folds);
    } else if (account == null || !Files.isDirectory(account)) {
      throw usage("--account must name the account's folder");
    } else {
      train(new Trainer(new DiskFolder(account), new FileCache(Limits.STANDARD)));
    }
    return 0;
  }

  private void train(Trainer trainer) throws IOException {
    readAll(
        () -> {
          if (waiting.size() == BATCH) {
            teach(trainer);
          }
        });
    teach(trainer);
    Model model = trainer.model();
    say(
        "%d learnt, %d corrected, %d already known, %d skipped.",
        learnt, corrected, read - learnt - corrected, skipped);
    say(
        "The filter knows %d spam and %d good messages.",
        model.messages().spam(), model.messages().ham());
    if (!model.isTrained()) {
      say("bfscore has no value until it knows %d of each.", Model.LEAST_MESSAGES);
    }
  }

  private void teach(Trainer trainer) throws IOException {
    for (Lesson lesson : trainer.learn(waiting)) {
      if (lesson.corrects()) {
        corrected++;
      } else {
        learnt++;
      }
    }
    waiting.clear();
  }

  private void crossValidate(int count) throws IOException {
    readAll(() -> {});
    CrossValidation result;
    try {
      result = new CrossValidation(waiting, count);
    } catch (BadSyntax e) {
      throw usage("--cross-validate: " + e.reason());
    }
    int spams = result.messages(Label.SPAM);
    int hams = result.messages(Label.HAM);
    say(
        "%d folds of %d spam and %d good messages; %d repeated, %d skipped.",
        count, spams, hams, read - spams - hams, skipped);
    for (int threshold : List.of(50, Model.THRESHOLD, 90)) {
      long caught = result.above(threshold, Label.SPAM);
      long alarms = result.above(threshold, Label.HAM);
      say(
          "bfscore > %d: %d caught (%.2f%%), %d false alarms (%.2f%%)",
          threshold, caught, 100.0 * caught / spams, alarms, 100.0 * alarms / hams);
    }
  }

  private void readAll(Step afterEach) throws IOException {
    Progress progress = new Progress(spec.commandLine().getErr(), Clock.systemUTC());
    for (Label label : Label.values()) {
      for (Path path : label == Label.SPAM ? spam : ham) {
        int before = read;
        SavedMail.read(path, visitor(label, progress, afterEach));
        if (read == before) {
          spec.commandLine().getErr().println(path + ": no messages");
        }
      }
    }
    if (read == 0) {
      throw new IOException("there is nothing to learn from");
    }
  }

  private Visitor visitor(Label label, Progress progress, Step afterEach) {
    return new Visitor() {
      @Override
      public void message(String name, MessageFile message) throws IOException {
        progress.countMessage();
        try {
          waiting.add(new Example(Tokens.of(new MessageView(message, Limits.STANDARD)), label));
          read++;
          afterEach.run();
        } catch (CannotTell e) {
          skipped(name, e.reason());
        }
      }

      @Override
      public void skipped(String name, String reason) {
        skipped++;
        spec.commandLine().getErr().println(name + ": skipped: " + reason);
      }
    };
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation is not on the class path.
  private void say(String format, Object... values) {
    spec.commandLine().getOut().println(String.format(Locale.ROOT, format, values));
  }

  private ParameterException usage(String reason) {
    return new ParameterException(spec.commandLine(), reason);
  }
}
