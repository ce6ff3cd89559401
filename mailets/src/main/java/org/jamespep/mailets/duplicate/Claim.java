package org.jamespep.mailets.duplicate;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jamespep.Internal;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Effect;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.matchers.text.Excerpt;

/** Notes a text for {@code remember}, and finds out whether another mail has just done so. */
@Internal
public final class Claim implements Effect {
  private final Holders holders;
  private final String text;
  private final Instant expiry;
  private final boolean renews;
  private final Optional<String> emptyVariable;
  private boolean isNoted;

  /**
   * @param emptyVariable the variable that has told the rules that this mail is the first, if it
   *     has
   */
  public Claim(
      Holders holders,
      String text,
      Instant expiry,
      boolean renews,
      Optional<String> emptyVariable) {
    this.holders = holders;
    this.text = text;
    this.expiry = expiry;
    this.renews = renews;
    this.emptyVariable = emptyVariable;
  }

  public static List<Claim> in(Outcome outcome) {
    return outcome.effects().stream()
        .map(Outcome.Planned::effect)
        .filter(Claim.class::isInstance)
        .map(Claim.class::cast)
        .toList();
  }

  /**
   * Notes all the texts of a delivery and its Message-ID, or none. Otherwise each of two copies
   * could win one, and both be dropped as repeats.
   *
   * @return false if another copy has overtaken this one, which must be decided again
   */
  public static boolean settle(Delivery delivery) {
    List<Claim> claims = in(delivery.outcome());
    if (claims.isEmpty()) {
      return RecentIds.settle(delivery);
    }
    try {
      return delivery
          .files()
          .exclusively(
              () -> {
                for (Claim claim : claims) {
                  if (claim.emptyVariable.isPresent()
                      && claim.holders.isHeldByAnother(claim.text)) {
                    return false;
                  }
                }
                if (!RecentIds.settle(delivery)) {
                  return false;
                }
                for (Claim claim : claims) {
                  claim.carryOut(delivery);
                }
                return true;
              });
    } catch (IOException reportedByTheCommit) {
      return RecentIds.settle(delivery);
    }
  }

  @Override
  public String describe() {
    return "remember \"" + Excerpt.of(text, 100) + "\"";
  }

  @Override
  public void carryOut(Delivery delivery) throws IOException {
    if (!isNoted && !holders.take(text, expiry, renews)) {
      // In mailetcontainer.xml, the rules that read the variable are still to come.
      emptyVariable.ifPresent(name -> delivery.memory().setVariable(name, "yes"));
    }
    isNoted = true;
  }
}
