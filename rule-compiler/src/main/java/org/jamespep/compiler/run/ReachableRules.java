package org.jamespep.compiler.run;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jamespep.compiler.chain.Step;
import org.jamespep.mailets.Append;
import org.jamespep.mailets.store.ProtectedFiles;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.IsIn;
import org.jamespep.matchers.list.ListKind;
import org.jamespep.matchers.scope.RuleFacts;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.text.Template;
import org.jspecify.annotations.Nullable;

/** The facts about a delivery's first rule file and all it includes, gathered when first needed. */
public final class ReachableRules implements RuleFacts {
  private final RuleFile first;
  private final RuleFinder finder;
  private final Scope scope;
  private @Nullable List<Step> fileUses;

  public ReachableRules(RuleFile first, RuleFinder finder, Scope scope) {
    this.first = first;
    this.finder = finder;
    this.scope = scope;
  }

  @Override
  public boolean appendsTo(String file) {
    return fileUses().stream()
        .anyMatch(
            step ->
                step instanceof Step.Pair pair
                    && pair.mailet() instanceof Append append
                    && mayName(append.arguments().get(0), file));
  }

  /** If the rules read it in several ways, the one in which most characters are special. */
  @Override
  public Optional<ListKind> readsAsList(String file) {
    Set<ListKind> kinds = EnumSet.noneOf(ListKind.class);
    for (Step step : fileUses()) {
      if (step instanceof Step.Pair pair
          && pair.matcher() instanceof IsIn test
          && mayName(test.value(), file)) {
        kinds.add(test.kind());
      }
    }
    return Stream.of(ListKind.REGEX, ListKind.WILDCARD, ListKind.IPLIST, ListKind.LITERAL)
        .filter(kinds::contains)
        .findFirst();
  }

  @Override
  public boolean includes(String file) {
    return isSame(first.name(), file)
        || fileUses().stream()
            .anyMatch(step -> step instanceof Step.Include include && isSame(include.name(), file));
  }

  private boolean mayName(Template name, String file) {
    try {
      return isSame(name.expandFileName(scope), file);
    } catch (CannotTell e) {
      return false;
    }
  }

  private static boolean isSame(String one, String other) {
    return ProtectedFiles.normalized(one).equals(ProtectedFiles.normalized(other));
  }

  private List<Step> fileUses() {
    if (fileUses == null) {
      fileUses = gather();
    }
    return fileUses;
  }

  private List<Step> gather() {
    List<Step> uses = new ArrayList<>();
    Set<String> seen = new HashSet<>(Set.of(first.identity()));
    Deque<RuleFile> waiting = new ArrayDeque<>(List.of(first));
    while (!waiting.isEmpty()) {
      RuleFile file = waiting.remove();
      uses.addAll(file.chain().fileUses());
      for (Step step : file.chain().fileUses()) {
        if (step instanceof Step.Include include
            && seen.size() <= scope.limits().get(Limit.INCLUDES)) {
          readable(include, file)
              .filter(found -> seen.add(found.identity()))
              .ifPresent(waiting::add);
        }
      }
    }
    return uses;
  }

  /** An include that cannot be read is reported if and when a delivery reaches it. */
  private Optional<RuleFile> readable(Step.Include include, RuleFile from) {
    try {
      return finder.included(include.name(), from);
    } catch (IOException e) {
      return Optional.empty();
    }
  }
}
