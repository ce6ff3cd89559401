package org.jamespep.james;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import javax.mail.internet.AddressException;
import org.apache.james.core.MailAddress;
import org.apache.mailet.MailetContext;
import org.jamespep.matchers.text.SubAddress;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Turns {@code ann+shop@} into {@code ann@} where James would not deliver it: for users and aliases
 * on 3.8, and for aliases on 3.9.
 */
record SubAddresses(MailetContext context, Aliases aliases) {
  private static final Logger LOG = LoggerFactory.getLogger(SubAddresses.class);

  /** The address itself, unless it is such a sub-address. Most need no look-up. */
  MailAddress resolve(MailAddress given) {
    Optional<SubAddress> parts = SubAddress.of(given.asString());
    if (parts.isEmpty() || !context.isLocalServer(given.getDomain())) {
      return given;
    }
    try {
      MailAddress base = new MailAddress(parts.get().base());
      return !isKnownToJames(given) && leadsSomewhere(base) ? base : given;
    } catch (AddressException | IOException e) {
      LOG.debug("{} is left to James: {}", given, e.getMessage());
      return given;
    }
  }

  /** A domain's catch-all takes any address, so it is no sign that this one is meant. */
  private boolean isKnownToJames(MailAddress given) throws IOException {
    return aliases.hasEntryFor(given)
        || (aliases.hasCatchAll(given.getDomain())
            ? context.isLocalEmail(given)
            : leadsSomewhere(given));
  }

  private boolean leadsSomewhere(MailAddress address) throws IOException {
    List<MailAddress> targets = aliases.targetsOf(address);
    return (targets.isEmpty() ? List.of(address) : targets)
        .stream()
            .anyMatch(end -> !context.isLocalServer(end.getDomain()) || context.isLocalEmail(end));
  }
}
