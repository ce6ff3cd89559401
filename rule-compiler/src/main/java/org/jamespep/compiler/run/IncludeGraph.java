package org.jamespep.compiler.run;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.mailets.store.ProtectedFiles;
import org.jamespep.matchers.FileUse;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Limits;

/**
 * A rule file and all that it includes, at any depth, each once and in the order in which they
 * would first run. The walk stops at the limit on includes, as a delivery does.
 */
@Internal
public final class IncludeGraph {
  /** Finds the file that an {@code include} means, as {@link RuleFinder#included} does. */
  @FunctionalInterface
  public interface Finder {
    Optional<RuleFile> included(String name, RuleFile from) throws IOException;
  }

  private final Finder finder;
  private final long maxIncludes;
  private final Map<String, RuleFile> files = new LinkedHashMap<>();
  private final Map<String, Set<String>> targets = new HashMap<>();
  private final Set<String> names = new HashSet<>();
  private final Set<String> normalizedNames = new HashSet<>();

  public IncludeGraph(RuleFile first, Finder finder, Limits limits) {
    this.finder = finder;
    this.maxIncludes = limits.get(Limit.INCLUDES);
    names.add(first.name());
    walk(first);
    names.forEach(name -> normalizedNames.add(ProtectedFiles.normalized(name)));
  }

  private void walk(RuleFile file) {
    Set<String> included = new LinkedHashSet<>();
    files.put(file.identity(), file);
    targets.put(file.identity(), included);
    for (String name : file.chain().includes()) {
      names.add(name);
      if (files.size() <= maxIncludes) {
        readable(name, file)
            .ifPresent(
                found -> {
                  included.add(found.identity());
                  if (!contains(found)) {
                    walk(found);
                  }
                });
      }
    }
  }

  /** An include that cannot be read is reported by the check or the delivery that reaches it. */
  private Optional<RuleFile> readable(String name, RuleFile from) {
    try {
      return finder.included(name, from);
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  public Collection<RuleFile> files() {
    return Collections.unmodifiableCollection(files.values());
  }

  public boolean contains(RuleFile file) {
    return files.containsKey(file.identity());
  }

  /**
   * The first file's name and each included name as written, whether or not there is such a file.
   */
  public Set<String> names() {
    return Collections.unmodifiableSet(names);
  }

  /** Whether the name may mean one of the {@link #names}, on a file system that ignores case. */
  public boolean holdsRules(String name) {
    return normalizedNames.contains(ProtectedFiles.normalized(name));
  }

  /** The files that the tests and actions of all these rules name. */
  public Stream<FileUse> fileUses() {
    return files.values().stream().flatMap(file -> file.chain().files().stream());
  }

  /**
   * The names on a way from a file, through one that it includes, to a file that is already
   * running.
   */
  public Optional<List<String>> circleThrough(RuleFile from, RuleFile included) {
    List<String> way = new ArrayList<>(List.of(from.identity()));
    return comesRound(included.identity(), way, new HashSet<>())
        ? Optional.of(
            way.stream().map(identity -> files.getOrDefault(identity, from).name()).toList())
        : Optional.empty();
  }

  private boolean comesRound(String identity, List<String> way, Set<String> seen) {
    boolean isRunning = way.contains(identity);
    way.add(identity);
    if (isRunning
        || (seen.add(identity)
            && targets.getOrDefault(identity, Set.of()).stream()
                .anyMatch(next -> comesRound(next, way, seen)))) {
      return true;
    }
    way.remove(way.size() - 1);
    return false;
  }
}
