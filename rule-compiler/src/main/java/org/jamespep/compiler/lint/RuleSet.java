package org.jamespep.compiler.lint;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.chain.Step;
import org.jamespep.compiler.dryrun.Decider;
import org.jamespep.compiler.run.DailyFile;
import org.jamespep.compiler.run.IncludeGraph;
import org.jamespep.compiler.run.RuleFile;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.matchers.FileUse;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.site.Site;

/**
 * The file under check, the files that it includes and, if either includes it, the mailrule or the
 * daily file.
 */
final class RuleSet {
  private final RuleFinder finder;
  private final RuleFile checked;
  private final IncludeGraph graph;
  private final boolean isIncluded;
  private final boolean runsDaily;
  private final boolean isOnlyDaily;

  RuleSet(Chain chain, String name, Site site, Account account) {
    finder = new RuleFinder(site, account);
    checked = RuleFile.own(account.files(), name, chain);
    Optional<IncludeGraph> fromMailrule = leadingHere(RuleFinder.MAILRULE, site);
    Optional<IncludeGraph> fromDaily =
        leadingHere(DailyFile.NAME, site).filter(reached -> hasNoOtherUse(site, account));
    runsDaily = fromDaily.isPresent();
    isOnlyDaily = runsDaily && fromMailrule.isEmpty();
    isIncluded =
        fromMailrule.isPresent()
            ? !name.equals(RuleFinder.MAILRULE)
            : runsDaily && !name.equals(DailyFile.NAME);
    graph =
        fromMailrule
            .or(() -> fromDaily)
            .orElseGet(() -> new IncludeGraph(checked, this::find, site.limits()));
  }

  private Optional<IncludeGraph> leadingHere(String start, Site site) {
    try {
      return find(start, checked)
          .map(first -> new IncludeGraph(first, this::find, site.limits()))
          .filter(reached -> reached.contains(checked));
    } catch (IOException missingOrUnreadable) {
      return Optional.empty();
    }
  }

  private static boolean hasNoOtherUse(Site site, Account account) {
    List<String> children = site instanceof Decider server ? server.childrenOf(account) : List.of();
    try {
      return DailyFile.otherUse(site, account, children).isEmpty();
    } catch (IOException reportedWhenTheMailruleIsChecked) {
      return true;
    }
  }

  /** Whether a daily run comes to the file. */
  boolean runsDaily() {
    return runsDaily;
  }

  /** Whether it does, and no delivery does. */
  boolean isOnlyDaily() {
    return isOnlyDaily;
  }

  private Optional<RuleFile> find(String name, RuleFile from) throws IOException {
    if (from.author().isEmpty() && name.equals(checked.name())) {
      return Optional.of(checked);
    }
    return finder.included(name, from);
  }

  /** The included file. Empty if a parent's file includes the mailrule, since that is a child's. */
  Optional<RuleFile> target(Step.Include include) throws IOException {
    boolean isParents =
        !isIncluded && !runsDaily && checked.name().startsWith(RuleFinder.MAILRULE + ".");
    return isParents && include.name().equals(RuleFinder.MAILRULE)
        ? Optional.empty()
        : find(include.name(), checked);
  }

  Chain chain() {
    return checked.chain();
  }

  /** Whether other rules may have run before the first line. */
  boolean isIncluded() {
    return isIncluded;
  }

  boolean holdsRules(String name) {
    return graph.holdsRules(name);
  }

  Stream<FileUse> fileUses() {
    return graph.fileUses();
  }

  List<Step.Pair> pairs() {
    return pairsOf(graph.files().stream());
  }

  List<Step.Pair> pairsOfOtherFiles() {
    return pairsOf(
        graph.files().stream().filter(file -> !file.identity().equals(checked.identity())));
  }

  private static List<Step.Pair> pairsOf(Stream<RuleFile> files) {
    return files
        .flatMap(file -> file.chain().steps().stream())
        .filter(Step.Pair.class::isInstance)
        .map(Step.Pair.class::cast)
        .toList();
  }

  /**
   * The names on a way from the checked file through this one to a file that is already running.
   */
  Optional<List<String>> circleThrough(RuleFile included) {
    return graph.circleThrough(checked, included);
  }
}
