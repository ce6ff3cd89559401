package org.jamespep.compiler.importing.model;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.field.Fields;
import org.jamespep.matchers.text.Template;
import org.jamespep.matchers.text.Word;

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

  /** Whether a reference in some parameters may read one of the names. */
  static boolean reads(String parameters, Set<String> names) {
    return Template.parse(parameters).references().stream()
        .anyMatch(fields -> reads(fields, names));
  }

  public static boolean reads(Condition condition, Set<String> names) {
    return !names.isEmpty()
        && condition
            .plainTerms()
            .anyMatch(term -> term instanceof Condition.Test test && testReads(test, names));
  }

  private static boolean testReads(Condition.Test test, Set<String> names) {
    try {
      return reads(Fields.parse(new Word(test.fields(), false, 0)), names)
          || test.keys().stream()
              .flatMap(key -> key.pieces().stream())
              .anyMatch(piece -> piece.isReference() && reads("{" + piece.text() + "}", names));
    } catch (BadSyntax e) {
      throw new IllegalStateException("a test was made without Condition.test", e);
    }
  }

  /** A special value such as {@code fromdomain} reads the header that its name starts with. */
  private static boolean reads(Fields fields, Set<String> names) {
    return names.contains("*")
        || fields
            .everyName()
            .flatMap(
                name ->
                    Stream.of(
                        name, name.replaceAll("^(from|to|cc)(?:address|domain|count)$", "$1")))
            .anyMatch(names::contains);
  }
}
