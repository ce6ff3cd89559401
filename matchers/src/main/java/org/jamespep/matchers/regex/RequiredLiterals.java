package org.jamespep.matchers.regex;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jamespep.matchers.regex.Node.Atomic;
import org.jamespep.matchers.regex.Node.Capture;
import org.jamespep.matchers.regex.Node.Choice;
import org.jamespep.matchers.regex.Node.Literal;
import org.jamespep.matchers.regex.Node.Look;
import org.jamespep.matchers.regex.Node.Repeat;
import org.jamespep.matchers.regex.Node.Sequence;
import org.jamespep.matchers.regex.Node.Verb;
import org.jamespep.matchers.text.Text;

/** Finds folded strings of which one is in every matching text. An empty list means "unknown". */
final class RequiredLiterals {
  private static final int MAX_STRINGS = 64;

  /** Searching for a string can cost its length times the text's, and cannot be interrupted. */
  private static final int MAX_CODE_POINTS = 24;

  private RequiredLiterals() {}

  static List<String> of(Tree tree) {
    // (*ACCEPT) ends a match before the rest of the pattern has had its say.
    return tree.verbs().contains(Verb.Kind.ACCEPT) ? List.of() : of(tree.root());
  }

  private static List<String> of(Node node) {
    if (node instanceof Literal literal) {
      StringBuilder folded = new StringBuilder();
      literal.text().codePoints().limit(MAX_CODE_POINTS).forEach(c -> Text.fold(c, folded));
      return List.of(folded.toString());
    } else if (node instanceof Sequence sequence) {
      List<String> best = List.of();
      for (Node part : sequence.parts()) {
        List<String> candidate = of(part);
        best = rarity(candidate) >= rarity(best) ? candidate : best;
      }
      return best;
    } else if (node instanceof Choice choice) {
      Set<String> all = new LinkedHashSet<>();
      for (Node branch : choice.branches()) {
        List<String> some = of(branch);
        all.addAll(some);
        if (some.isEmpty() || all.size() > MAX_STRINGS) {
          return List.of();
        }
      }
      return List.copyOf(all);
    } else if (node instanceof Repeat repeat && repeat.min() > 0) {
      return of(repeat.body());
    } else if (node instanceof Capture capture) {
      return of(capture.body());
    } else if (node instanceof Atomic atomic) {
      return of(atomic.body());
    } else if (node instanceof Look look && !look.negated()) {
      return of(look.body());
    }
    return List.of();
  }

  /** Longer strings rule out more texts, and among equally long ones, fewer do. */
  private static int rarity(List<String> strings) {
    int shortest = strings.stream().mapToInt(String::length).min().orElse(0);
    return shortest * (MAX_STRINGS + 1) - strings.size();
  }
}
