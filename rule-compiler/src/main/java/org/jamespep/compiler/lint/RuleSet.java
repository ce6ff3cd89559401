package org.jamespep.compiler.lint;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.chain.Step;
import org.jamespep.compiler.run.RuleFile;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.mailets.store.ProtectedFiles;
import org.jamespep.matchers.site.Account;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Site;

/** The file under check, the files that it includes and, if that includes it, the mailrule. */
final class RuleSet {
  private final RuleFinder finder;
  private final RuleFile checked;
  private final long mostFiles;
  private final Map<String, RuleFile> files = new LinkedHashMap<>();
  private final Map<String, Set<String>> includes = new HashMap<>();
  private final Set<String> names = new HashSet<>();
  private final boolean isIncluded;

  RuleSet(Chain chain, String name, Site site, Account account) {
    finder = new RuleFinder(site, account);
    checked =
        new RuleFile(
            name, account.files().id() + "/" + name, chain, RuleFile.Origin.OWN, Optional.empty());
    mostFiles = site.limits().get(Limit.INCLUDES);
    readable(RuleFinder.MAILRULE, checked).ifPresent(this::gather);
    boolean isReached = files.containsKey(checked.identity());
    isIncluded = isReached && !name.equals(RuleFinder.MAILRULE);
    if (!isReached) {
      files.clear();
      names.clear();
      gather(checked);
    }
  }

  private void gather(RuleFile file) {
    if (files.size() > mostFiles || files.putIfAbsent(file.identity(), file) != null) {
      return;
    }
    names.add(ProtectedFiles.normalized(file.name()));
    Set<String> targets = new LinkedHashSet<>();
    includes.put(file.identity(), targets);
    for (Step step : file.chain().fileUses()) {
      if (step instanceof Step.Include include) {
        readable(include.name(), file)
            .filter(found -> targets.add(found.identity()))
            .ifPresent(this::gather);
      }
    }
  }

  private Optional<RuleFile> readable(String name, RuleFile from) {
    try {
      return find(name, from);
    } catch (IOException reportedAtItsLine) {
      return Optional.empty();
    }
  }

  private Optional<RuleFile> find(String name, RuleFile from) throws IOException {
    if (from.author().isEmpty() && name.equals(checked.name())) {
      return Optional.of(checked);
    }
    return finder.included(name, from);
  }

  /** Empty where a parent's file includes the mailrule, which is then a child's. */
  Optional<RuleFile> target(Step.Include include) throws IOException {
    boolean isParents = !isIncluded && checked.name().startsWith(RuleFinder.MAILRULE + ".");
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
    return names.contains(ProtectedFiles.normalized(name));
  }

  List<Step.Pair> pairs() {
    return pairsOf(files.values().stream());
  }

  List<Step.Pair> pairsOfOtherFiles() {
    return pairsOf(
        files.values().stream().filter(file -> !file.identity().equals(checked.identity())));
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
    List<String> way = new ArrayList<>(List.of(checked.identity()));
    return comesRound(included.identity(), way, new HashSet<>())
        ? Optional.of(
            way.stream().map(identity -> files.getOrDefault(identity, checked).name()).toList())
        : Optional.empty();
  }

  private boolean comesRound(String identity, List<String> way, Set<String> seen) {
    boolean isRunning = way.contains(identity);
    way.add(identity);
    if (isRunning
        || (seen.add(identity)
            && includes.getOrDefault(identity, Set.of()).stream()
                .anyMatch(next -> comesRound(next, way, seen)))) {
      return true;
    }
    way.remove(way.size() - 1);
    return false;
  }
}
