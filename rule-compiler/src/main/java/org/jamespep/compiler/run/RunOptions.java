package org.jamespep.compiler.run;

import java.util.Optional;
import java.util.function.Predicate;
import org.jamespep.Internal;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.chain.Step;

/**
 * How a dry run may differ from a delivery.
 *
 * @param rules what to run in place of the rules that are in force
 * @param withParent whether a parent's rules count, which the child may not read
 * @param trace where to record each line that is reached
 * @param passedOver the rules that are not to run
 */
@Internal
public record RunOptions(
    Optional<Rules> rules,
    boolean withParent,
    Optional<Trace> trace,
    Optional<Predicate<Step.Pair>> passedOver) {
  public static final RunOptions DELIVERY =
      new RunOptions(Optional.empty(), true, Optional.empty(), Optional.empty());

  /** Rules that need not be saved. They use the account's lists and includes. */
  public record Rules(String name, Chain chain) {}

  public RunOptions withRules(String name, Chain chain) {
    return new RunOptions(Optional.of(new Rules(name, chain)), withParent, trace, passedOver);
  }

  public RunOptions withoutParent() {
    return new RunOptions(rules, false, trace, passedOver);
  }

  public RunOptions tracedBy(Trace recorder) {
    return new RunOptions(rules, withParent, Optional.of(recorder), passedOver);
  }

  public RunOptions passingOver(Predicate<Step.Pair> some) {
    return new RunOptions(rules, withParent, trace, Optional.of(some));
  }

  /**
   * The options for a caller that has none to give.
   *
   * @deprecated It is only for the methods that {@link Trace#of} could follow.
   */
  @Deprecated
  public static RunOptions implied() {
    return new RunOptions(Optional.empty(), true, Trace.implied(), Optional.empty());
  }
}
