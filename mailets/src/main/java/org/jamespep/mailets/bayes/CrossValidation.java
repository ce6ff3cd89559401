package org.jamespep.mailets.bayes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.bayes.Example;
import org.jamespep.matchers.bayes.Label;
import org.jamespep.matchers.bayes.Model;

/** Scores each message with a filter that was trained on the other folds. Stores nothing. */
public final class CrossValidation {
  private final Map<Label, List<Integer>> scores = new EnumMap<>(Label.class);

  /** Copies of a message count once, under their last label, so that none is scored by itself. */
  public CrossValidation(List<Example> examples, int folds) throws BadSyntax {
    // In the order of identities, the folds do not depend on the order of the files.
    Map<Long, Example> distinct = new TreeMap<>();
    examples.forEach(example -> distinct.put(example.tokens().identity(), example));
    List<Example> dealt =
        distinct.values().stream().sorted(Comparator.comparing(Example::label)).toList();
    if (folds < 2 || folds > dealt.size()) {
      throw new BadSyntax(
          "the number of folds must be from 2 to the number of messages, " + dealt.size());
    }
    for (int fold = 0; fold < folds; fold++) {
      List<Example> training = new ArrayList<>();
      List<Example> heldOut = new ArrayList<>();
      for (int i = 0; i < dealt.size(); i++) {
        (i % folds == fold ? heldOut : training).add(dealt.get(i));
      }
      Model model = Model.of(Model.EMPTY.snapshotWith(Model.EMPTY.lessonsIn(training)));
      if (!model.isTrained()) {
        throw new BadSyntax(
            "too few messages: each fold must leave "
                + Model.LEAST_MESSAGES
                + " of each kind to train on");
      }
      for (Example example : heldOut) {
        scores
            .computeIfAbsent(example.label(), label -> new ArrayList<>())
            .add(model.score(example.tokens()).orElseThrow());
      }
    }
  }

  public int messages(Label label) {
    return scores.getOrDefault(label, List.of()).size();
  }

  public long above(int threshold, Label label) {
    return scores.getOrDefault(label, List.of()).stream()
        .filter(score -> score > threshold)
        .count();
  }
}
