package org.jamespep.compiler.chain;

import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jamespep.compiler.syntax.WholeCondition;
import org.jamespep.mailets.Actions;
import org.jamespep.mailets.PepMailet;

/**
 * The keywords of the language: those of {@link Actions}, and those that the compiler handles
 * itself.
 */
public final class Vocabulary {
  /** The words that may stand among an action's parameters, and mean nothing. */
  public static final List<String> FILLERS = List.of("to", "with");

  public static final List<String> JOINTS = List.of("and", "or");

  static final String INCLUDE = "include";

  private Vocabulary() {}

  public static Set<String> actions() {
    return keywords(false).collect(Collectors.toCollection(TreeSet::new));
  }

  public static Set<String> commands() {
    return Stream.of(
            keywords(true),
            Stream.of(INCLUDE),
            Stream.of(Step.Window.values()).map(Step.Window::keyword))
        .flatMap(words -> words)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** The words of a rule that are no action, field, test or value. */
  public static List<String> connectives() {
    return Stream.concat(
            Stream.concat(Stream.of("if", "not", "continue"), JOINTS.stream()),
            Stream.concat(
                Stream.of(WholeCondition.values()).map(WholeCondition::word), FILLERS.stream()))
        .toList();
  }

  private static Stream<String> keywords(boolean commands) {
    return Actions.keywords().stream()
        .filter(keyword -> (Actions.create(keyword).role() == PepMailet.Role.COMMAND) == commands);
  }

  /**
   * A new mailet, not yet configured, for one of the keywords.
   *
   * @deprecated Use {@link Actions#create}.
   */
  @Deprecated
  @SuppressWarnings("InlineMeSuggester")
  public static PepMailet mailet(String keyword) {
    return Actions.create(keyword);
  }
}
