package org.jamespep.matchers.dns;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jamespep.Internal;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.net.IpAddress;
import org.jamespep.matchers.scope.Arrival;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.text.Text;

/**
 * What SPF, DKIM and DMARC say of one message, for all its recipients. What a trusted relay has
 * reported is taken, and the rest is worked out when it is asked for.
 */
@Internal
public final class Authentication {
  private static final int MAX_AUTHOR_DOMAINS = 4;

  private final Arrival arrival;
  private final Optional<Dns> dns;
  private final Optional<Receipt> receipt;
  private final Handover handover;
  private final Map<AuthMethod, List<Reported>> reports = new EnumMap<>(AuthMethod.class);

  private Authentication(Arrival arrival, Optional<Dns> dns) throws CannotTell {
    this.arrival = arrival;
    this.dns = dns;
    this.receipt = Receipt.of(arrival);
    this.handover = Handover.of(arrival, receipt);
    for (Header header : handover.reports()) {
      // The earliest relay to report on a method saw the message as it came.
      reports.putAll(
          Reported.in(header).stream()
              .filter(each -> handover.sender().isEmpty() || !each.isOfHeloAlone())
              .collect(Collectors.groupingBy(Reported::method)));
    }
  }

  private static Authentication of(Scope scope) throws CannotTell {
    Arrival arrival = scope.arrival();
    return arrival.once(
        Authentication.class,
        Authentication.class,
        () -> new Authentication(arrival, Lookups.dns(scope)));
  }

  /** The value of that name. It has none if no relay says and DNS may not be asked. */
  public static List<Text> values(Scope scope, AuthMethod method) throws CannotTell {
    Authentication message = of(scope);
    if (!message.canAnswer(method)) {
      return List.of();
    }
    AuthResult result =
        switch (method) {
          case SPF -> message.spf();
          case DKIM -> message.dkim();
          case DMARC -> message.certainDmarc();
        };
    return List.of(Text.of(result.word()));
  }

  /** The value {@code dkimdomain}. */
  public static List<Text> signers(Scope scope) throws CannotTell {
    Authentication message = of(scope);
    return message.canAnswer(AuthMethod.DKIM)
        ? message.signers().stream().map(Text::of).toList()
        : List.of();
  }

  /**
   * Whether {@code dmarc} is {@code fail}. False where it has no value, and where asking again
   * would not tell either, as of stored mail.
   *
   * @throws CannotTell after a temporary failure
   */
  public static boolean failsDmarc(Scope scope) throws CannotTell {
    if (scope.arrival().stored().isPresent()) {
      return false;
    }
    Authentication message = of(scope);
    return message.canAnswer(AuthMethod.DMARC) && message.dmarc().isCertainFailure();
  }

  /** Rules act on stored mail for real, so there "no value" must not pass for "is not pass". */
  private boolean canAnswer(AuthMethod method) {
    return dns.isPresent() || reports.containsKey(method) || arrival.stored().isPresent();
  }

  private List<Reported> reported(AuthMethod method) {
    return reports.getOrDefault(method, List.of());
  }

  private Allowance allowance() throws CannotTell {
    return new Allowance(
        dns.orElseThrow(
            () -> new CannotTell("SPF, DKIM and DMARC need DNS, which is not asked here")));
  }

  private AuthResult spf() throws CannotTell {
    List<Reported> reported = reported(AuthMethod.SPF);
    if (!reported.isEmpty()) {
      return reported.get(0).result();
    }
    if (handover.isLocal()) {
      return AuthResult.NONE;
    }
    IpAddress client =
        handover.client().orElseThrow(() -> new CannotTell("the sender's IP address is not known"));
    Optional<String> domain = handover.domain();
    return domain.isEmpty()
        ? AuthResult.NONE
        : arrival.once(
            AuthMethod.SPF,
            AuthResult.class,
            () ->
                SpfCheck.of(client, handover.identity(domain.get()), handover.helo(), allowance()));
  }

  private DkimCheck signatures() throws CannotTell {
    return arrival.once(
        AuthMethod.DKIM, DkimCheck.class, () -> new DkimCheck(arrival, receipt, allowance()));
  }

  private AuthResult dkim() throws CannotTell {
    List<Reported> reported = reported(AuthMethod.DKIM);
    if (reported.isEmpty()) {
      return signatures().result();
    }
    if (reported.stream().anyMatch(Reported::isPass)) {
      return AuthResult.PASS;
    }
    List<AuthResult> results = new ArrayList<>();
    for (Reported each : reported) {
      results.add(each.result());
    }
    return Collections.min(results);
  }

  private List<String> signers() throws CannotTell {
    if (reported(AuthMethod.DKIM).isEmpty()) {
      return signatures().domains();
    }
    Set<String> domains = new LinkedHashSet<>();
    for (Reported each : reported(AuthMethod.DKIM)) {
      if (each.result() == AuthResult.PASS) {
        each.domain().ifPresent(domains::add);
      }
    }
    return List.copyOf(domains);
  }

  private AuthResult certainDmarc() throws CannotTell {
    Finding finding = dmarc();
    if (!finding.doubt().isEmpty()) {
      throw new CannotTell("DMARC cannot be judged: " + finding.doubt());
    }
    return finding.result();
  }

  private Finding dmarc() throws CannotTell {
    return arrival.once(AuthMethod.DMARC, Finding.class, this::judgeAuthors);
  }

  /** A message in several names passes only if all do, and fails if one does. */
  private Finding judgeAuthors() throws CannotTell {
    List<String> domains = Authors.in(arrival.message()).domains();
    Optional<Reported> reported = reported(AuthMethod.DMARC).stream().findFirst();
    if (reported.isPresent()) {
      AuthResult result = reported.get().result();
      Optional<String> judged = reported.get().domain();
      boolean coversAll =
          domains.size() <= 1
              && domains.stream()
                  .allMatch(each -> Alignment.RELAXED.holds(each, judged.orElse(each)));
      if (coversAll || result == AuthResult.FAIL) {
        return new Finding(result);
      }
    }
    Allowance policies = allowance();
    List<Finding> all = new ArrayList<>();
    for (String domain : domains.subList(0, Math.min(domains.size(), MAX_AUTHOR_DOMAINS))) {
      Finding finding = judge(domain, policies);
      if (finding.isCertainFailure()) {
        return finding;
      }
      all.add(finding);
    }
    if (domains.isEmpty() || domains.size() > MAX_AUTHOR_DOMAINS) {
      return new Finding(AuthResult.PERMERROR);
    }
    return all.stream().filter(each -> !each.isPass()).findFirst().orElse(all.get(0));
  }

  private Finding judge(String author, Allowance policies) throws CannotTell {
    Optional<DmarcPolicy> policy = DmarcPolicy.of(author, policies::texts);
    if (policy.isEmpty() || policy.get().isAmbiguous()) {
      return new Finding(policy.isEmpty() ? AuthResult.NONE : AuthResult.PERMERROR);
    }
    String doubt = arrival.stored().isPresent() ? "the message was delivered earlier" : "";
    CannotTell failure = null;
    for (Arrival.Question<Finding> proof : proofs(author, policy.get())) {
      try {
        Finding finding = proof.ask();
        if (finding.isPass()) {
          return finding;
        }
        doubt = doubt.isEmpty() ? finding.doubt() : doubt;
      } catch (CannotTell e) {
        failure = e;
      }
    }
    if (failure != null) {
      throw failure;
    }
    return handover.isLocal() && handover.reports().isEmpty()
        ? new Finding(AuthResult.NONE)
        : new Finding(AuthResult.FAIL, doubt);
  }

  /** Only aligned domains are asked, so a forger gains nothing by a zone that does not answer. */
  private List<Arrival.Question<Finding>> proofs(String author, DmarcPolicy policy)
      throws CannotTell {
    List<Arrival.Question<Finding>> proofs = new ArrayList<>();
    Optional<String> sending =
        reported(AuthMethod.SPF).stream()
            .findFirst()
            .flatMap(Reported::domain)
            .or(handover::domain);
    if (sending
        .filter(each -> policy.alignmentOf(AuthMethod.SPF).holds(each, author))
        .isPresent()) {
      proofs.add(this::proofBySpf);
    }
    Predicate<String> isAligned = each -> policy.alignmentOf(AuthMethod.DKIM).holds(each, author);
    for (Reported each : reported(AuthMethod.DKIM)) {
      if (each.domain().filter(isAligned).isPresent()) {
        proofs.add(() -> new Finding(each.result()));
      }
    }
    if (reported(AuthMethod.DKIM).isEmpty()) {
      for (DkimSignature each : signatures().signatures()) {
        if (isAligned.test(each.domain())) {
          proofs.add(() -> signatures().check(each));
        }
      }
    }
    return proofs;
  }

  private Finding proofBySpf() throws CannotTell {
    return handover.client().isEmpty()
            && !handover.isLocal()
            && !reports.containsKey(AuthMethod.SPF)
        ? new Finding(AuthResult.FAIL, "the sender's IP address is not known")
        : new Finding(spf());
  }
}
