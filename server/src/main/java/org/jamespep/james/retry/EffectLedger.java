package org.jamespep.james.retry;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.delivery.Progress;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.RecentLines;
import org.jamespep.matchers.scope.Origin;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.site.StateFormat;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * An account's latest effects, so that none is repeated when James hands a mail over again. A line
 * has a hash of the delivery and the step, a tab, and the step's receipt.
 */
public final class EffectLedger implements Progress {
  private static final Logger LOG = LoggerFactory.getLogger(EffectLedger.class);
  private static final String FILE = AccountFiles.STATE + "done";
  private static final int BYTES = 32 << 10;

  private final RecentLines file;
  private final String owner;
  private final List<String> sought = new ArrayList<>();
  private final List<String> noted = new ArrayList<>();
  private final List<String> lines;

  /**
   * A mail that James has failed to store no longer says which alias it came by. So the effects of
   * mail to an alias are also noted without it, and such a mail is also looked for without it.
   */
  private EffectLedger(Delivery delivery) throws IOException {
    Scope scope = delivery.scope();
    this.file = new RecentLines(delivery.files(), FILE, StateFormat.FIRST_VERSION, BYTES);
    this.owner = delivery.owner();
    this.lines =
        file.read(
            unknown ->
                delivery
                    .outcome()
                    .fail(
                        delivery.place(),
                        "cannot tell what has been done: " + unknown.getMessage()));
    sought.add(scope.fingerprint());
    noted.add(scope.fingerprint());
    if (!scope.envelopeTo().get(0).value().equals(owner)) {
      noted.add(scope.fingerprintFor(""));
    }
    if (scope.arrival().mail().filter(Origin::hasFailed).isPresent()) {
      sought.add(scope.fingerprintFor(""));
      sought.add(scope.fingerprintFor(owner));
    }
  }

  /**
   * Reads nothing for a delivery with no effects. Empty, and logged, if it cannot be read. Lines of
   * an unknown version are a problem of the delivery, so its message is kept.
   */
  public static Optional<Progress> of(Delivery delivery) {
    Outcome outcome = delivery.outcome();
    if (outcome.effects().isEmpty() && !outcome.changesCopy() && !outcome.filing().mayStore()) {
      return Optional.of(Progress.NONE);
    }
    try {
      return Optional.of(new EffectLedger(delivery));
    } catch (IOException | RuntimeException e) {
      LOG.warn("cannot tell what has been done for {}: {}", delivery.owner(), e.getMessage());
      return Optional.empty();
    }
  }

  @Override
  public Optional<String> receiptFor(String step) {
    return sought.stream()
        .map(fingerprint -> keyOf(fingerprint, step))
        .flatMap(
            key ->
                lines.stream()
                    .filter(line -> line.startsWith(key))
                    .map(line -> line.substring(key.length())))
        .findFirst();
  }

  @Override
  public void mark(String step, String receipt) {
    try {
      file.add(noted.stream().map(fingerprint -> keyOf(fingerprint, step) + receipt).toList());
    } catch (IOException | RuntimeException e) {
      LOG.warn("cannot note what has been done for {}: {}", owner, e.getMessage());
    }
  }

  private static String keyOf(String fingerprint, String step) {
    return UUID.nameUUIDFromBytes((fingerprint + step).getBytes(UTF_8)) + "\t";
  }
}
