package org.jamespep.james.signals;

import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import javax.inject.Inject;
import org.jamespep.james.program.Program;
import org.jamespep.james.server.Feature;
import org.jamespep.james.server.FeatureModule;
import org.jamespep.james.server.Host;
import org.jamespep.james.settings.Setting;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.scan.Scanners;
import org.jamespep.matchers.scope.Arrival;
import org.jamespep.matchers.text.Excerpt;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Asks spamd, razor-check and dccproc, each at most once for a message. */
public final class OutsideScanners implements Feature, Scanners {
  private static final Logger LOG = LoggerFactory.getLogger(OutsideScanners.class);

  /** Only the header, so that one in the message is not read; and status 0 for bulk mail too. */
  private static final List<String> DCC_ARGUMENTS = List.of("-H", "-x", "0");

  record Choices(
      Optional<Spamd> spamd,
      Optional<Program> razor,
      Optional<Program> dcc,
      Duration timeLimit,
      int mostBytes) {}

  private interface Scan<S, T> {
    T run(S scanner, byte[] message) throws IOException;
  }

  private final Host host;
  private final Choices choices;

  @Inject
  OutsideScanners(Host host, Choices choices) {
    this.host = host;
    this.choices = choices;
  }

  public static Feature.Maker read(XmlParameters given) throws BadSyntax {
    Duration timeLimit = Setting.SCAN_TIME_LIMIT.time(given);
    int atOnce = Setting.SCAN_RUNS_AT_ONCE.number(given, 1, 1000);
    XmlParameters.Reading<Program> program =
        text -> Program.parse(text).limitedTo(timeLimit, atOnce);
    Choices choices =
        new Choices(
            Setting.SPAMD.ifGiven(given, Spamd::parse),
            Setting.RAZOR_CHECK.ifGiven(given, program),
            Setting.DCCPROC.ifGiven(given, program),
            timeLimit,
            Setting.SCAN_BYTES.number(given, 1, 1 << 28));
    return new FeatureModule<>(OutsideScanners.class, choices).serving(Scanners.class);
  }

  @Override
  public Optional<String> spamScore(Arrival arrival) throws CannotTell {
    return ask(
        "spamd",
        choices.spamd(),
        arrival,
        String.class,
        (spamd, message) -> spamd.score(message, choices.timeLimit()));
  }

  @Override
  public Optional<Boolean> listedByRazor(Arrival arrival) throws CannotTell {
    return ask("razor-check", choices.razor(), arrival, Boolean.class, OutsideScanners::razor);
  }

  @Override
  public Optional<Counts> dccCounts(Arrival arrival) throws CannotTell {
    return ask("dccproc", choices.dcc(), arrival, Counts.class, OutsideScanners::dcc);
  }

  private static boolean razor(Program program, byte[] message) throws IOException {
    Program.Result result = program.run(Program.Call.reading(Content.of(message)));
    return switch (result.status()) {
      case 0 -> true;
      case 1 -> false;
      default -> throw failed(result);
    };
  }

  private static Counts dcc(Program program, byte[] message) throws IOException {
    Program.Result result =
        program.run(Program.Call.reading(Content.of(message)).withArguments(DCC_ARGUMENTS));
    if (result.status() != 0) {
      throw failed(result);
    }
    return DccHeader.counts(result.output());
  }

  private static IOException failed(Program.Result result) {
    return new IOException(
        "it ended with status " + result.status(), new IOException(result.errors()));
  }

  private <S, T> Optional<T> ask(
      String name, Optional<S> scanner, Arrival arrival, Class<T> type, Scan<S, T> scan)
      throws CannotTell {
    if (scanner.isEmpty() || !host.mayAskOthers()) {
      return Optional.empty();
    }
    return Optional.of(
        arrival.once(
            scanner.get(),
            type,
            () -> {
              try {
                return scan.run(scanner.get(), bytesOf(arrival));
              } catch (IOException e) {
                // The cause may name the server's paths and hosts, so users do not see it.
                String reason = name + " gave no verdict: " + e.getMessage();
                String detail = e.getCause() == null ? "" : "; " + e.getCause();
                LOG.warn("{}: {}{}", arrival.envelope().id(), reason, Excerpt.of(detail, 500));
                throw new CannotTell(reason);
              }
            }));
  }

  private byte[] bytesOf(Arrival arrival) throws IOException {
    try (InputStream in = arrival.message().source().open()) {
      byte[] message = in.readNBytes(choices.mostBytes());
      if (in.read() >= 0) {
        throw new IOException("the message has more bytes than " + message.length + " (scanBytes)");
      }
      return message;
    }
  }
}
