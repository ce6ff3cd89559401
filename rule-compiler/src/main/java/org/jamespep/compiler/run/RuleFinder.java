package org.jamespep.compiler.run;

import java.io.IOException;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jamespep.Internal;
import org.jamespep.compiler.chain.ChainCompiler;
import org.jamespep.matchers.Budget;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.list.KnownList;
import org.jamespep.matchers.list.ListKind;
import org.jamespep.matchers.list.PatternList;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.site.FileSource;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Site;
import org.jamespep.matchers.site.Workload;
import org.jamespep.matchers.text.Text;

/** Finds the rule files of one account, through the cache. */
public final class RuleFinder {
  public static final String MAILRULE = "mailrule";

  /** The global file that runs for an account with no mailrule. */
  public static final String DEFAULT_RULES = "mailrule.default";

  /** The list of the users who may include an account's mailrule. */
  public static final String SHARED_WITH = "mailrule.shared";

  private final Site site;
  private final Account account;
  private final Workload workload;

  public RuleFinder(Site site, Account account) {
    this(site, account, new Workload(site.limits()));
  }

  RuleFinder(Site site, Account account, Workload workload) {
    this.workload = workload;
    this.site = site;
    this.account = account;
  }

  /** The files that a delivery may run. */
  @Internal
  public Collection<RuleFile> inForce(Optional<String> parent) throws IOException {
    return first(parent)
        .map(file -> new IncludeGraph(file, this::included, site.limits()).files())
        .orElse(List.of());
  }

  /** The file that a delivery starts with: the parent's, else the user's, else the operator's. */
  Optional<RuleFile> first(Optional<String> parent) throws IOException {
    if (parent.isPresent()) {
      FileSource files = site.account(parent.get()).files();
      String address = account.address();
      for (String suffix :
          List.of(address, address.substring(0, address.lastIndexOf('@')), "all")) {
        String name = MAILRULE + "." + suffix;
        Optional<RuleFile> found =
            isList(files, name)
                ? Optional.empty()
                : load(files, name, name, RuleFile.Origin.PARENT);
        if (found.isPresent()) {
          return found;
        }
      }
    }
    return own();
  }

  /** In 0.1.0, the name of the list of known senders was that of the rules for a child "known". */
  private boolean isList(FileSource files, String name) throws IOException {
    return name.equals(SHARED_WITH)
        || (name.equals(KnownList.FILE) && !KnownList.in(files, site).isSomethingElse());
  }

  private Optional<RuleFile> own() throws IOException {
    Optional<RuleFile> own = load(account.files(), MAILRULE, MAILRULE, RuleFile.Origin.OWN);
    return own.isPresent()
        ? own
        : load(site.globalFiles(), DEFAULT_RULES, DEFAULT_RULES, RuleFile.Origin.GLOBAL);
  }

  /**
   * The file that an {@code include} means.
   *
   * @return empty only where a parent includes the mailrule of a child who has none
   */
  public Optional<RuleFile> included(String name, RuleFile from) throws IOException {
    if (from.origin() == RuleFile.Origin.PARENT && name.equals(MAILRULE)) {
      return own();
    }
    FileSource home = from.author().orElse(account.files());
    RuleFile.Origin origin = from.author().isPresent() ? from.origin() : RuleFile.Origin.OWN;
    Optional<RuleFile> found = load(home, name, name, origin);
    if (found.isEmpty() && name.indexOf('@') > 0) {
      found = sharedBy(name);
    }
    if (found.isEmpty()) {
      found = load(site.globalFiles(), name, name, RuleFile.Origin.GLOBAL);
    }
    if (found.isEmpty()) {
      throw new IOException(
          name.indexOf('@') > 0
              ? name + " shares no rules with " + account.address()
              : "there is no rule file named \"" + name + "\"");
    }
    return found;
  }

  private Optional<RuleFile> sharedBy(String user) throws IOException {
    FileSource files = site.account(user).files();
    Optional<PatternList> callers =
        site.cache().get(files, SHARED_WITH, ListKind.WILDCARD.reader());
    try {
      Budget budget = new Budget(Duration.ofMillis(site.limits().get(Limit.MATCHING_MILLIS)));
      boolean shared =
          callers.isPresent() && callers.get().find(Text.of(account.address()), budget).isPresent();
      return shared ? load(files, MAILRULE, user, RuleFile.Origin.OTHER_USER) : Optional.empty();
    } catch (CannotTell e) {
      throw new IOException(e.reason(), e);
    }
  }

  private Optional<RuleFile> load(
      FileSource files, String file, String name, RuleFile.Origin origin) throws IOException {
    boolean borrowed = origin == RuleFile.Origin.PARENT || origin == RuleFile.Origin.OTHER_USER;
    return site.cache()
        .get(files, file, ChainCompiler.READER, origin == RuleFile.Origin.GLOBAL ? null : workload)
        .map(
            chain ->
                new RuleFile(
                    name,
                    files.id() + "/" + file,
                    chain,
                    origin,
                    borrowed ? Optional.of(files) : Optional.empty()));
  }
}
