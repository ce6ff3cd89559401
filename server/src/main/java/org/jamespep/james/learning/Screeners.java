package org.jamespep.james.learning;

import java.io.IOException;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jamespep.compiler.chain.Step;
import org.jamespep.compiler.run.RuleFile;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.james.server.PepServer;
import org.jamespep.mailets.Parameter;
import org.jamespep.mailets.PepMailet;
import org.jamespep.mailets.delivery.Filing;
import org.jamespep.matchers.IsKnown;
import org.jamespep.matchers.site.Account;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Tells the folders in which an account's mail from strangers waits. */
final class Screeners {
  private static final Pattern BY_NAME = Pattern.compile("(?s)(?:inbox/)?screener(?:/.*)?");
  private static final Pattern DATE_CODE = Pattern.compile("%[Ymd]");
  private static final Logger LOG = LoggerFactory.getLogger(Screeners.class);

  private final PepServer server;
  private final Account account;
  private @Nullable List<Pattern> byRules;

  Screeners(PepServer server, Account account) {
    this.server = server;
    this.account = account;
  }

  boolean include(String folder) {
    String plain = Filing.plain(folder);
    return BY_NAME.matcher(plain).matches()
        || byRules().stream().anyMatch(name -> name.matcher(plain).matches());
  }

  /** The folders of the rules whose condition has {@code known}. */
  private List<Pattern> byRules() {
    if (byRules == null) {
      byRules =
          ruleFiles().stream()
              .flatMap(file -> file.chain().steps().stream())
              .flatMap(step -> step instanceof Step.Pair rule ? foldersOf(rule) : Stream.empty())
              .distinct()
              .map(Screeners::withAnyDate)
              .toList();
    }
    return byRules;
  }

  private Collection<RuleFile> ruleFiles() {
    try {
      return new RuleFinder(server, account)
          .inForce(Optional.ofNullable(server.settings().parents().get(account.address())));
    } catch (IOException e) {
      LOG.warn("cannot tell the Screener of {}: {}", account.address(), e.getMessage());
      return List.of();
    }
  }

  private static Stream<String> foldersOf(Step.Pair rule) {
    if (rule.matcher().plainTerms().stream().noneMatch(IsKnown.class::isInstance)) {
      return Stream.empty();
    }
    PepMailet action = rule.mailet();
    return IntStream.range(0, action.arguments().size())
        .filter(i -> action.parameters().get(i).kind() == Parameter.Kind.FOLDER)
        .mapToObj(action.arguments()::get)
        .flatMap(name -> name.constant().stream());
  }

  private static Pattern withAnyDate(String name) {
    return Pattern.compile(
        Stream.of(DATE_CODE.split(name, -1))
            .map(literal -> Pattern.quote(Filing.plain(literal)))
            .collect(Collectors.joining("(?:\\d\\d){1,2}")));
  }
}
