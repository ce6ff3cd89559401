package org.jamespep.compiler.importing.procmail;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jamespep.compiler.importing.model.Condition;
import org.jamespep.compiler.importing.model.Impact;
import org.jamespep.compiler.importing.model.Node;
import org.jamespep.compiler.importing.model.Nodes;
import org.jamespep.compiler.importing.model.Untranslatable;
import org.jamespep.matchers.field.Fields;
import org.jamespep.matchers.text.Template;

/** Work on recipes that have been translated. */
final class Trees {
  private Trees() {}

  static boolean dropsOrSends(List<Node> nodes) {
    return Nodes.acts(nodes)
        .map(Node.Act::impact)
        .anyMatch(Set.of(Impact.DROPS, Impact.FORWARDS, Impact.FORWARDS_COPY)::contains);
  }

  /** For a clone, whose delivery ends only its own block. */
  static List<Node> withoutStops(List<Node> nodes) throws Untranslatable {
    List<Node> result = new ArrayList<>();
    List<Node.Branch> branches = new ArrayList<>();
    List<Node> waiting = result;
    for (Node node : nodes) {
      if (node instanceof Node.Stop) {
        break;
      }
      if (!(node instanceof Node.If choice)
          || Nodes.within(List.of(node)).noneMatch(Node.Stop.class::isInstance)) {
        waiting.add(node);
        continue;
      }
      Node.Branch branch = choice.branches().get(0);
      if (!Nodes.stops(branch.body())
          || (!branches.isEmpty() && !waiting.stream().allMatch(Node.Comment.class::isInstance))) {
        throw new Untranslatable("the recipes for this copy of the mail are too involved");
      }
      List<Node> body = new ArrayList<>(branches.isEmpty() ? List.of() : waiting);
      body.addAll(withoutStops(branch.body()));
      branches.add(new Node.Branch(branch.source(), branch.condition(), body));
      waiting = new ArrayList<>();
    }
    if (!branches.isEmpty()) {
      if (!waiting.isEmpty()) {
        branches.add(new Node.Branch(branches.get(0).source(), Condition.TRUE, waiting));
      }
      result.add(new Node.If(branches));
    }
    return result;
  }

  /** Takes out the variables that nothing reads, and the recipes that then do nothing. */
  static List<Node> pruned(List<Node> nodes) {
    List<Node> result = nodes;
    List<Node> last;
    do {
      last = result;
      result = pruned(last, namesRead(last));
    } while (!result.equals(last));
    return result;
  }

  private static Set<String> namesRead(List<Node> nodes) {
    Stream<String> tested =
        Nodes.conditions(nodes)
            .flatMap(Condition::plainTerms)
            .flatMap(
                term ->
                    term instanceof Condition.Test test
                        ? Stream.of(test.fields())
                        : Stream.empty());
    Stream<String> expanded =
        Nodes.acts(nodes)
            .flatMap(act -> Template.parse(act.parameters()).references().stream())
            .map(Fields::source);
    return Stream.concat(tested, expanded).collect(Collectors.toSet());
  }

  private static List<Node> pruned(List<Node> nodes, Set<String> read) {
    List<Node> result = new ArrayList<>();
    for (Node node : nodes) {
      if (node instanceof Node.If choice) {
        List<Node.Branch> branches =
            choice.branches().stream()
                .map(
                    each ->
                        new Node.Branch(each.source(), each.condition(), pruned(each.body(), read)))
                .toList();
        List<Node> bodies = branches.stream().flatMap(each -> each.body().stream()).toList();
        if (bodies.stream().allMatch(Node.Comment.class::isInstance)) {
          result.addAll(bodies);
        } else {
          result.add(new Node.If(branches));
        }
      } else if (!(node instanceof Node.Act act
          && act.keyword().equals("set")
          && Collections.disjoint(act.changes(), read))) {
        result.add(node);
      }
    }
    return result;
  }
}
