package org.jamespep.james.retry;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Progress;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.RecentLines;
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
  private final String fingerprint;
  private final List<String> lines;

  private EffectLedger(Delivery delivery) throws IOException {
    this.file = new RecentLines(delivery.files(), FILE, "1", BYTES);
    this.owner = delivery.owner();
    this.fingerprint = delivery.scope().fingerprint();
    this.lines = file.read();
  }

  /** Reads nothing for a delivery with no effects. Empty, and logged, if it cannot be read. */
  public static Optional<Progress> of(Delivery delivery) {
    if (delivery.outcome().effects().isEmpty() && !delivery.outcome().changesCopy()) {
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
    String key = keyOf(step);
    return lines.stream()
        .filter(line -> line.startsWith(key))
        .findFirst()
        .map(line -> line.substring(key.length()));
  }

  @Override
  public void mark(String step, String receipt) {
    try {
      file.add(List.of(keyOf(step) + receipt.replaceAll("[\r\n]", " ")));
    } catch (IOException | RuntimeException e) {
      LOG.warn("cannot note what has been done for {}: {}", owner, e.getMessage());
    }
  }

  private String keyOf(String step) {
    return UUID.nameUUIDFromBytes((fingerprint + step).getBytes(UTF_8)) + "\t";
  }
}
