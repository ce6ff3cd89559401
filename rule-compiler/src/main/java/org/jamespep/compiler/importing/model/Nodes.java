package org.jamespep.compiler.importing.model;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jamespep.Internal;

/** Facts about a block of statements, with the blocks inside it. */
@Internal
public final class Nodes {
  private Nodes() {}

  public static Stream<Node> within(List<Node> block) {
    return block.stream()
        .flatMap(
            node ->
                node instanceof Node.If choice
                    ? Stream.concat(
                        Stream.of(node),
                        choice.branches().stream().flatMap(branch -> within(branch.body())))
                    : Stream.of(node));
  }

  public static Stream<Node.Act> acts(List<Node> block) {
    return within(block).filter(Node.Act.class::isInstance).map(Node.Act.class::cast);
  }

  public static Stream<Condition> conditions(List<Node> block) {
    return branches(block).map(Node.Branch::condition);
  }

  static Stream<Node.Branch> branches(List<Node> block) {
    return within(block)
        .flatMap(
            node -> node instanceof Node.If choice ? choice.branches().stream() : Stream.empty());
  }

  public static Set<String> changes(List<Node> block) {
    return acts(block).flatMap(act -> act.changes().stream()).collect(Collectors.toSet());
  }

  static boolean isCode(Node node) {
    return !(node instanceof Node.Comment);
  }

  /** Whether it ends in a stop of its own. */
  public static boolean stops(List<Node> block) {
    return block.stream().anyMatch(Node.Stop.class::isInstance);
  }

  /** Whether a test, or the text of some parameters, may read one of the names. */
  static boolean reads(String text, Set<String> names) {
    return names.contains("*")
        || Stream.of(text.toLowerCase(Locale.ROOT).split("[^\\w.$+&!'/-]++", -1))
            .anyMatch(names::contains);
  }

  public static boolean reads(Condition condition, Set<String> names) {
    return !names.isEmpty()
        && condition
            .plainTerms()
            .anyMatch(term -> term instanceof Condition.Test test && reads(namesIn(test), names));
  }

  /** A special value such as {@code fromdomain} reads the header that its name starts with. */
  private static String namesIn(Condition.Test test) {
    Stream<String> references =
        test.keys().stream()
            .flatMap(key -> key.pieces().stream())
            .filter(Phrase.Piece::isReference)
            .map(Phrase.Piece::text);
    return Stream.concat(
            Stream.of(
                test.fields(),
                test.fields().replaceAll("(from|to|cc)(?:address|domain|count)", "$1")),
            references)
        .collect(Collectors.joining(" "));
  }
}
