package org.jamespep.compiler.run;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jamespep.mailets.store.ProtectedFiles;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.FileUse;
import org.jamespep.matchers.list.ListKind;
import org.jamespep.matchers.scope.RuleFacts;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.text.Template;
import org.jspecify.annotations.Nullable;

/** The facts about a delivery's first rule file and all it includes, gathered when first needed. */
public final class ReachableRules implements RuleFacts {
  private final RuleFile first;
  private final RuleFinder finder;
  private final Scope scope;
  private @Nullable IncludeGraph graph;

  public ReachableRules(RuleFile first, RuleFinder finder, Scope scope) {
    this.first = first;
    this.finder = finder;
    this.scope = scope;
  }

  @Override
  public boolean appendsTo(String file) {
    return uses(file, FileUse.Kind.APPENDED_LINES).findAny().isPresent();
  }

  @Override
  public Optional<ListKind> readsAsList(String file) {
    return FileUse.strictestListKind(uses(file, FileUse.Kind.PATTERNS));
  }

  @Override
  public boolean includes(String file) {
    return graph().holdsRules(file);
  }

  @Override
  public List<String> namesAsList(String file) {
    return Stream.of(FileUse.Kind.PATTERNS, FileUse.Kind.ADDRESSES, FileUse.Kind.EDITED_ADDRESSES)
        .flatMap(kind -> uses(file, kind))
        .map(use -> use.name().source())
        .toList();
  }

  private Stream<FileUse> uses(String file, FileUse.Kind kind) {
    return graph().fileUses().filter(use -> use.kind() == kind && mayName(use.name(), file));
  }

  private boolean mayName(Template name, String file) {
    try {
      return ProtectedFiles.normalized(name.expandFileName(scope))
          .equals(ProtectedFiles.normalized(file));
    } catch (CannotTell e) {
      return false;
    }
  }

  private IncludeGraph graph() {
    if (graph == null) {
      graph = new IncludeGraph(first, finder::included, scope.limits());
    }
    return graph;
  }
}
