package org.jamespep.matchers.dns;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.james.jspf.core.DNSLookupContinuation;
import org.apache.james.jspf.core.DNSRequest;
import org.apache.james.jspf.core.DNSService;
import org.apache.james.jspf.core.SPF1Utils;
import org.apache.james.jspf.core.SPFChecker;
import org.apache.james.jspf.core.SPFCheckerExceptionCatcher;
import org.apache.james.jspf.core.SPFSession;
import org.apache.james.jspf.core.exceptions.SPFResultException;
import org.apache.james.jspf.executor.FutureSPFResult;
import org.apache.james.jspf.executor.SynchronousSPFExecutor;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.net.IpAddress;
import org.jspecify.annotations.Nullable;

/** One run of jSPF on PEP's DNS, with the limits of RFC 7208 that jSPF lacks. */
final class SpfCheck implements DNSService {
  private static final Pattern VERSION = Pattern.compile("(?i)^v=spf1(?: |$)");

  /** Nobody reads the explanation, so it is not looked up. */
  private static final Pattern EXPLANATION = Pattern.compile("(?i) exp=[^ ]++");

  private static final int MAX_HOSTS = 10;
  private static final int MAX_EMPTY_ANSWERS = 2;

  /** The patterns of jSPF recurse for each character of a term. */
  private static final int MAX_TERM_CHARS = 300;

  private final Allowance dns;
  private final SPFSession session;
  private final Set<String> mailServers = new HashSet<>();
  private final Set<String> clientNames = new HashSet<>();
  private int emptyAnswers;
  private @Nullable CannotTell failure;

  private SpfCheck(Allowance dns, SPFSession session) {
    this.dns = dns;
    this.session = session;
  }

  /** The sender is an address whose domain is a valid name. */
  static AuthResult of(IpAddress client, String sender, String helo, Allowance dns)
      throws CannotTell {
    return new SpfCheck(dns, new SPFSession(sender, helo, client.toString())).run();
  }

  private AuthResult run() throws CannotTell {
    var executor = new SynchronousSPFExecutor(this);
    session.pushChecker(new Ending());
    session.pushChecker(SpfTerms.checker(this, executor));
    executor.execute(session, new FutureSPFResult());
    if (failure != null) {
      throw failure;
    }
    return AuthResult.named(session.getCurrentResultExpanded()).orElse(AuthResult.PERMERROR);
  }

  /** In place of jSPF's own, which logs a stack trace for each domain that has no record. */
  private static final class Ending implements SPFChecker, SPFCheckerExceptionCatcher {
    @Override
    public @Nullable DNSLookupContinuation checkSPF(SPFSession ended) {
      ended.setCurrentResultExpanded(
          SPF1Utils.resultToName(Objects.requireNonNullElse(ended.getCurrentResult(), "")));
      return null;
    }

    @Override
    public void onException(Throwable thrown, SPFSession ended) {
      ended.setCurrentResultExpanded(
          thrown instanceof SPFResultException result
              ? result.getResult()
              : AuthResult.PERMERROR.word());
    }
  }

  /** Gives null for no records. An unchecked exception ends the run, as a permanent error. */
  @Override
  public @Nullable List<String> getRecords(DNSRequest request) {
    String name = request.getHostname().toLowerCase(Locale.ROOT);
    try {
      List<String> records =
          switch (request.getRecordType()) {
            case DNSRequest.TXT -> policies(name);
            case DNSRequest.A -> addresses(name, Dns.RecordType.A);
            case DNSRequest.AAAA -> addresses(name, Dns.RecordType.AAAA);
            case DNSRequest.MX -> mailServers(name);
            case DNSRequest.PTR -> clientNames(name);
            default -> List.of(); // The type SPF is obsolete.
          };
      return records.isEmpty() ? null : new ArrayList<>(records);
    } catch (CannotTell e) {
      // After a TimeoutException, jSPF would go on as if an "exists" had not matched.
      failure = e;
      throw new IllegalStateException(e);
    }
  }

  private List<String> policies(String name) throws CannotTell {
    List<String> records =
        dns.texts(name).stream().filter(VERSION.asPredicate()).map(SpfCheck::forJspf).toList();
    require(
        records.stream()
            .flatMap(record -> Stream.of(record.split(" ", -1)))
            .allMatch(term -> term.length() <= MAX_TERM_CHARS),
        "a term is too long");
    return records;
  }

  /** It refuses a version in upper case, and an included record that has no mechanism. */
  private static String forJspf(String record) {
    String terms = EXPLANATION.matcher(record.substring("v=spf1".length())).replaceAll("");
    return "v=spf1"
        + terms
        + (terms.toLowerCase(Locale.ROOT).contains(" redirect=") ? "" : " ?all");
  }

  private List<String> addresses(String name, Dns.RecordType type) throws CannotTell {
    if (clientNames.contains(name)) {
      return clientsOwn(name, type);
    }
    List<String> addresses = dns.records(name, type);
    return mailServers.contains(name) ? addresses : counted(addresses);
  }

  private List<String> mailServers(String name) throws CannotTell {
    // After an "mx" whose hosts have no address, jSPF would read these names as addresses.
    session.removeAttribute("MXMechanism.checkRecords");
    List<String> hosts = counted(dns.records(name, Dns.RecordType.MX));
    require(hosts.size() <= MAX_HOSTS, "too many MX records");
    mailServers.addAll(hosts);
    return hosts.stream().filter(host -> !host.equals(".")).toList();
  }

  private List<String> clientNames(String pointer) {
    List<String> names = clientsOwn(pointer, Dns.RecordType.PTR).stream().limit(MAX_HOSTS).toList();
    clientNames.addAll(names);
    return names;
  }

  /** The client runs these zones, so a failure there only means that "ptr" does not match. */
  private List<String> clientsOwn(String name, Dns.RecordType type) {
    try {
      return dns.records(name, type);
    } catch (CannotTell e) {
      return List.of();
    }
  }

  private List<String> counted(List<String> answer) {
    require(!answer.isEmpty() || ++emptyAnswers <= MAX_EMPTY_ANSWERS, "too many empty answers");
    return answer;
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new IllegalStateException(otherwise);
    }
  }

  @Override
  public CompletionStage<List<String>> getRecordsAsync(DNSRequest request) {
    return CompletableFuture.completedFuture(getRecords(request));
  }

  @Override
  public List<String> getLocalDomainNames() {
    return List.of();
  }

  @Override
  public int getRecordLimit() {
    return MAX_HOSTS;
  }

  @Override
  public void setRecordLimit(int limit) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void setTimeOut(int seconds) {
    throw new UnsupportedOperationException();
  }
}
