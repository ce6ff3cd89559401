package org.jamespep.james.challenge;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import javax.inject.Inject;
import org.jamespep.james.server.Chores;
import org.jamespep.james.server.Feature;
import org.jamespep.james.server.FeatureModule;
import org.jamespep.james.settings.Setting;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.mailets.challenge.Answer;
import org.jamespep.mailets.challenge.ChallengeAddress;
import org.jamespep.mailets.challenge.ChallengeTerms;
import org.jamespep.mailets.challenge.Freezer;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.site.Account;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Receives the answers to challenges, and expires the mail that gets none. */
public final class Challenges implements Feature, ChallengeTerms {
  private static final Logger LOG = LoggerFactory.getLogger(Challenges.class);
  private static final Duration LONGEST_PAUSE = Duration.ofHours(1);

  private final Server server;
  private final Duration lifetime;

  record Options(Duration lifetime) {}

  @Inject
  Challenges(Server server, Options options) {
    this.server = server;
    this.lifetime = options.lifetime();
  }

  /** A {@link Feature.Reader}. */
  public static Feature.Maker read(XmlParameters given, Path base) throws BadSyntax {
    return new FeatureModule<>(
            Challenges.class, new Options(Setting.CHALLENGE_LIFETIME.time(given)))
        .serving(ChallengeTerms.class);
  }

  @Override
  public Duration lifetime() {
    return lifetime;
  }

  @Override
  public void start(Chores chores) {
    Duration pause = lifetime.compareTo(LONGEST_PAUSE) < 0 ? lifetime : LONGEST_PAUSE;
    chores.every(pause, "frozen-mail", () -> Freezer.expireAll(server, lifetime));
  }

  @Override
  public void adopt(Account account) throws IOException {
    new Freezer(server, account).adopt();
  }

  /** Any id is taken, so that a late answer arrives and SMTP does not tell which ids are good. */
  @Override
  public Optional<String> meantBy(String address, String sender) {
    return ChallengeAddress.parse(address).map(ChallengeAddress::account).filter(this::challenges);
  }

  private boolean challenges(String account) {
    try {
      return Freezer.isUsedBy(server, account);
    } catch (IOException e) {
      LOG.warn("cannot tell whether {} sends challenges, so it is taken to", account, e);
      return true;
    }
  }

  @Override
  public boolean intercept(Delivery delivery) {
    return Answer.take(delivery, lifetime);
  }
}
