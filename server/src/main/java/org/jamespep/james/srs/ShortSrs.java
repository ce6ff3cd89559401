package org.jamespep.james.srs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.Internal;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.mailets.reply.Ledger;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.StateFile;
import org.jamespep.matchers.site.StateFormat;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * SRS within SMTP's 64 bytes before the {@code @}. A sender that does not fit is stored, and a
 * short address that names its file is signed in its place.
 */
@Internal
public final class ShortSrs {
  private static final Logger LOG = LoggerFactory.getLogger(ShortSrs.class);
  private static final int MAX_LOCAL_BYTES = 64;
  private static final String FOLDER = AccountFiles.STATE + "srs";
  private static final String STAND_IN_DOMAIN = "@long.invalid";
  private static final Pattern STAND_IN =
      Pattern.compile("(?i)([0-9a-f]{32})" + Pattern.quote(STAND_IN_DOMAIN));

  /** The last day on which the sender was forwarded, and the sender. */
  private static final Pattern ENTRY = Pattern.compile("(\\d{1,9}) (.+)");

  private final Srs srs;
  private final Server server;

  ShortSrs(Srs srs, Server server) {
    this.srs = srs;
    this.server = server;
  }

  /** The address in {@code domain} that stands for the sender. */
  public String forward(String sender, String domain) throws IOException {
    String whole = srs.forward(sender, domain);
    if (whole.substring(0, whole.lastIndexOf('@')).getBytes(UTF_8).length <= MAX_LOCAL_BYTES) {
      return whole;
    }
    String key = Ledger.keyOf(sender);
    StateFile<String> file = file(FOLDER + "/" + key);
    server
        .sharedFiles()
        .exclusively(
            () -> {
              file.replace(srs.today() + " " + sender);
              return key;
            });
    return srs.forward(key + STAND_IN_DOMAIN, domain);
  }

  /** As {@link Srs#reverse}. If the store fails it gives the same address, so none is refused. */
  Optional<String> reverse(String address) {
    Optional<String> signed = srs.reverse(address);
    Matcher standIn = STAND_IN.matcher(signed.orElse(""));
    if (!standIn.matches()) {
      return signed;
    }
    try {
      return entry(file(FOLDER + "/" + standIn.group(1).toLowerCase(Locale.ROOT)))
          .map(entry -> entry.group(2));
    } catch (IOException e) {
      LOG.error("cannot read the sender that {} stands for", address, e);
      return Optional.of(address);
    }
  }

  /** Forgets the senders whose addresses have all expired, with a day for clocks that differ. */
  void expire() throws IOException {
    long oldest = srs.today() - Srs.LIFETIME_DAYS - 1;
    for (AccountFiles.StoredFile stored : server.sharedFiles().list(FOLDER)) {
      StateFile<String> file = file(stored.name());
      try {
        server
            .sharedFiles()
            .exclusively(
                () ->
                    entry(file).filter(entry -> Long.parseLong(entry.group(1)) < oldest).isPresent()
                        && file.delete());
      } catch (IOException e) {
        LOG.warn("cannot expire {}: {}", stored.name(), e.getMessage());
      }
    }
  }

  private static Optional<Matcher> entry(StateFile<String> file) throws IOException {
    return file.read().map(ENTRY::matcher).filter(Matcher::matches);
  }

  private StateFile<String> file(String name) {
    return new StateFile<>(server.sharedFiles(), name, StateFormat.ONE_LINE);
  }
}
