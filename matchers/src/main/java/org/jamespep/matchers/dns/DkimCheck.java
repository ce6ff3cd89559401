package org.jamespep.matchers.dns;

import java.security.GeneralSecurityException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.scope.Arrival;

/** Checks the signatures of one message, each at most once. */
final class DkimCheck {
  /** How far the signer's clock may be behind. A signature from the future is simply taken. */
  private static final Duration CLOCK_SKEW = Duration.ofHours(1);

  private final Arrival arrival;
  private final MessageView message;
  private final Optional<Receipt> receipt;
  private final Allowance dns;
  private final List<DkimSignature> signatures;

  DkimCheck(Arrival arrival, Optional<Receipt> receipt, Allowance dns) throws CannotTell {
    this.arrival = arrival;
    // A signature may cover a header that is hidden from the rules.
    this.message = new MessageView(arrival.message().source(), arrival.site().limits());
    this.receipt = receipt;
    this.dns = dns;
    this.signatures = DkimSignature.in(message);
  }

  List<DkimSignature> signatures() {
    return signatures;
  }

  /** One that holds is enough, and the message fails only if none may be genuine. */
  AuthResult result() throws CannotTell {
    List<Finding> findings = new ArrayList<>();
    CannotTell failure = null;
    for (DkimSignature signature : signatures) {
      try {
        Finding finding = check(signature);
        if (finding.isPass()) {
          return AuthResult.PASS;
        }
        findings.add(finding);
      } catch (CannotTell e) {
        failure = e;
      }
    }
    if (failure != null) {
      throw failure;
    }
    int all = message.headers(DkimSignature.HEADER).size();
    if (all > DkimSignature.MAX_CHECKED) {
      return AuthResult.POLICY;
    }
    return findings.stream()
        .min(
            Comparator.comparing((Finding each) -> each.doubt().isEmpty())
                .thenComparing(Finding::result))
        .map(Finding::result)
        .orElse(all == 0 ? AuthResult.NONE : AuthResult.NEUTRAL);
  }

  List<String> domains() throws CannotTell {
    Set<String> domains = new LinkedHashSet<>();
    for (DkimSignature signature : signatures) {
      if (!domains.contains(signature.domain()) && check(signature).isPass()) {
        domains.add(signature.domain());
      }
    }
    return List.copyOf(domains);
  }

  Finding check(DkimSignature signature) throws CannotTell {
    return arrival.once(signature.header(), Finding.class, () -> verify(signature));
  }

  private Finding verify(DkimSignature signature) throws CannotTell {
    Optional<String> name = signature.keyName();
    Optional<DkimKey> key =
        DkimKey.among(name.isPresent() ? dns.texts(name.get()) : List.of(), signature);
    if (!signature.isUnderstood()) {
      // Anybody can name an unknown algorithm, so only the domain's own record raises a doubt.
      boolean isAnnounced = key.filter(found -> found.announcesUnknown(signature)).isPresent();
      return new Finding(
          AuthResult.NEUTRAL, isAnnounced ? "a signature has an unknown algorithm" : "");
    }
    try {
      return key.isPresent() ? verify(signature, key.get()) : broken(AuthResult.PERMERROR);
    } catch (GeneralSecurityException noKey) {
      return broken(AuthResult.PERMERROR);
    }
  }

  private Finding verify(DkimSignature signature, DkimKey key)
      throws CannotTell, GeneralSecurityException {
    Optional<byte[]> noted = receipt.flatMap(seen -> seen.hashOfHeaders(signature));
    if (!key.verifies(
        signature, noted.isPresent() ? noted.get() : signature.hashOfHeaders(message))) {
      return broken(AuthResult.FAIL);
    }
    BodyHash body = dns.timed(() -> BodyHash.of(message.source(), signature));
    if (!body.matches()) {
      return noted.isPresent() && receipt.orElseThrow().bodyBytes() != body.bytes()
          ? new Finding(
              AuthResult.NEUTRAL, "a signature is over a body that this server has changed")
          : broken(AuthResult.FAIL);
    }
    if (message.headers("from").size() > Collections.frequency(signature.signedNames(), "from")) {
      return new Finding(AuthResult.POLICY);
    }
    if (arrival.stored().isEmpty()
        && arrival.time().minus(CLOCK_SKEW).getEpochSecond() > signature.expires()) {
      return broken(AuthResult.FAIL);
    }
    if (key.isTooWeakFor(signature)) {
      return new Finding(AuthResult.POLICY, "a signature is too weak to trust");
    }
    return body.isWhole()
        ? new Finding(AuthResult.PASS)
        : new Finding(AuthResult.POLICY, "a signature leaves out the end of the body");
  }

  /** James rewrites headers, and keys are withdrawn. A file in a dry run counts as just come. */
  private Finding broken(AuthResult result) {
    boolean isAsItCame =
        arrival.stored().isEmpty() && (arrival.mail().isEmpty() || receipt.isPresent());
    return isAsItCame
        ? new Finding(result)
        : new Finding(AuthResult.NEUTRAL, "a signature may have held when the message came");
  }
}
