package org.jamespep.james.srs;

import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Optional;
import javax.inject.Inject;
import org.jamespep.james.server.Chores;
import org.jamespep.james.server.Feature;
import org.jamespep.james.server.FeatureModule;
import org.jamespep.james.settings.Setting;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.matchers.BadSyntax;

/** How forwards leave the server, and the way back for their bounces. */
public record ForwardSettings(
    Optional<Srs> srs,
    Optional<String> srsDomain,
    Optional<String> relayProcessor,
    Optional<ShortSrs> shortSrs)
    implements Feature {
  public static final ForwardSettings STANDARD =
      new ForwardSettings(Optional.empty(), Optional.empty(), Optional.empty());
  private static final int SHORTEST_SECRET = 16;

  record Options(Optional<String> secret, Optional<String> domain, Optional<String> processor) {}

  /** With no store, so no sender is shortened. */
  public ForwardSettings(
      Optional<Srs> srs, Optional<String> srsDomain, Optional<String> relayProcessor) {
    this(srs, srsDomain, relayProcessor, Optional.empty());
  }

  @Inject
  ForwardSettings(Options options, Clock clock, Server server) {
    this(options.secret().map(key -> new Srs(key, clock)), options, server);
  }

  private ForwardSettings(Optional<Srs> srs, Options options, Server server) {
    this(
        srs,
        options.domain(),
        options.processor(),
        srs.map(scheme -> new ShortSrs(scheme, server)));
  }

  public static Feature.Maker read(XmlParameters given, Path base) throws BadSyntax {
    Optional<String> secret = Setting.SRS_SECRET.ifGiven(given, ForwardSettings::secret);
    Optional<String> domain = Setting.SRS_DOMAIN.ifGiven(given, ForwardSettings::domain);
    Optional<String> processor = Setting.RELAY_PROCESSOR.ifGiven(given, name -> name);
    if (domain.isPresent() && secret.isEmpty()) {
      throw new BadSyntax("<srsDomain> needs <srsSecret>");
    }
    return new FeatureModule<>(ForwardSettings.class, new Options(secret, domain, processor));
  }

  private static String secret(String text) throws BadSyntax {
    if (text.length() < SHORTEST_SECRET) {
      throw new BadSyntax("it must have at least " + SHORTEST_SECRET + " characters");
    }
    return text;
  }

  private static String domain(String text) throws BadSyntax {
    if (!text.matches("[A-Za-z0-9]([A-Za-z0-9.-]*[A-Za-z0-9])?")) {
      throw new BadSyntax("\"" + text + "\" is not a domain");
    }
    return text;
  }

  @Override
  public Optional<String> meantBy(String address, String sender) {
    return shortSrs.isPresent()
        ? shortSrs.get().reverse(address)
        : srs.flatMap(scheme -> scheme.reverse(address));
  }

  @Override
  public void start(Chores chores) {
    shortSrs.ifPresent(scheme -> chores.every(Duration.ofHours(6), "srs-senders", scheme::expire));
  }
}
