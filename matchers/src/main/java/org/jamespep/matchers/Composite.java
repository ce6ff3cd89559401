package org.jamespep.matchers;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import org.apache.james.mailetcontainer.impl.matchers.CompositeMatcher;
import org.apache.mailet.Matcher;
import org.jamespep.Internal;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.text.Words;

/**
 * A condition of several terms. They run from the left, until one settles it. James's own
 * composites will not do, since they know no third result: their {@code Not} turns a fault into a
 * match.
 */
@Internal
public abstract class Composite extends PepMatcher implements CompositeMatcher {
  private final List<PepMatcher> terms = new ArrayList<>(2);

  /** The result of one term that makes the others needless. */
  abstract boolean settledBy();

  /** The result of the whole in that case, before any negation. */
  boolean settledAs() {
    return settledBy();
  }

  public final List<PepMatcher> terms() {
    return Collections.unmodifiableList(terms);
  }

  @Override
  public final List<Matcher> getMatchers() {
    return List.copyOf(terms);
  }

  @Override
  public final void add(Matcher term) {
    if (!(term instanceof PepMatcher ours)) {
      throw new IllegalArgumentException(
          getClass().getName()
              + " takes only PEP's matchers, not "
              + term.getClass().getName()
              + "; for notmatch write =not, and to mix in other matchers use James's own And or Or");
    }
    terms.add(ours);
  }

  /** The terms are nested elements, so the attribute has nothing more. */
  @Override
  public final void read(Words condition) {}

  @Override
  public final List<PepMatcher> plainTerms() {
    return terms.stream().flatMap(term -> term.plainTerms().stream()).toList();
  }

  @Override
  public final List<FileUse> fileUses() {
    return terms.stream().flatMap(term -> term.fileUses().stream()).toList();
  }

  @Override
  public final boolean isAlwaysTrue() {
    return isAlways(true);
  }

  @Override
  public final boolean isNeverTrue() {
    return isAlways(false);
  }

  private boolean isAlways(boolean result) {
    return gives(result, (term, own) -> own ? term.isAlwaysTrue() : term.isNeverTrue());
  }

  /**
   * Whether it gives a result, negation included, if its terms give those that they are said to.
   */
  public final boolean gives(boolean result, BiPredicate<PepMatcher, Boolean> termGives) {
    return (result != isNegated()) == settledAs()
        ? terms.stream().anyMatch(term -> termGives.test(term, settledBy()))
        : !terms.isEmpty() && terms.stream().allMatch(term -> termGives.test(term, !settledBy()));
  }

  @Override
  protected final Verdict evaluate(Scope scope) {
    return evaluate(scope, (term, verdict) -> {});
  }

  /** As {@link #test}, and tells of each plain term that runs. */
  public final Verdict test(Scope scope, BiConsumer<PepMatcher, Verdict> watcher) {
    return evaluate(scope, watcher).negatedIf(isNegated());
  }

  private Verdict evaluate(Scope scope, BiConsumer<PepMatcher, Verdict> watcher) {
    if (terms.isEmpty()) {
      return Verdict.unknown(getClass().getSimpleName() + " has no <matcher> elements in it");
    }
    List<String> groups = scope.memory().captures();
    Verdict verdict = combine(scope, watcher);
    if (!verdict.negatedIf(isNegated()).holds()) {
      // As a regex that misses does, a condition that fails leaves rx0 and the rest alone.
      scope.memory().setCaptures(groups);
    }
    return verdict;
  }

  private Verdict combine(Scope scope, BiConsumer<PepMatcher, Verdict> watcher) {
    Verdict untold = null;
    String evidence = "";
    for (int i = 0; i < terms.size(); i++) {
      Verdict verdict = run(terms.get(i), scope, watcher);
      if (verdict.isUnknown()) {
        // A fault weighs more than a message that is past a limit.
        untold = untold == null || (untold.isUnread() && !verdict.isUnread()) ? verdict : untold;
      } else if (verdict.holds() == settledBy()) {
        return settledAs() ? verdict : Verdict.FALSE;
      } else if (evidence.isEmpty()) {
        evidence = verdict.detail();
      }
    }
    if (untold != null) {
      return untold;
    }
    return settledAs() ? Verdict.FALSE : Verdict.passedBy(evidence);
  }

  private static Verdict run(
      PepMatcher term, Scope scope, BiConsumer<PepMatcher, Verdict> watcher) {
    if (term instanceof Composite inner) {
      return inner.test(scope, watcher);
    }
    Verdict verdict = term.test(scope);
    watcher.accept(term, verdict);
    return verdict;
  }
}
