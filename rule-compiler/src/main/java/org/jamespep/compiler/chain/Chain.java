package org.jamespep.compiler.chain;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.jamespep.Internal;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.compiler.index.ChainIndex;
import org.jamespep.matchers.FileUse;
import org.jamespep.matchers.IsDuplicate;
import org.jamespep.matchers.text.Text;

/** A compiled rule file. Immutable, and shared by every delivery that uses the file. */
public final class Chain {
  private final List<Step> steps;
  private final Map<String, TreeSet<Integer>> labels = new HashMap<>();
  private final List<String> includes = new ArrayList<>();
  private final List<FileUse> files = new ArrayList<>();

  private final boolean testsDuplicates;
  private final ChainIndex index;
  private final long heapBytes;
  private final Map<Integer, String> reasons;
  private final NavigableMap<Integer, String> settings;

  Chain(List<Step> steps, ChainIndex index, long heapBytes) {
    this(steps, index, heapBytes, Map.of(), Collections.emptyNavigableMap());
  }

  Chain(
      List<Step> steps,
      ChainIndex index,
      long heapBytes,
      Map<Integer, String> reasons,
      NavigableMap<Integer, String> settings) {
    this.settings = settings;
    this.reasons = Map.copyOf(reasons);
    this.heapBytes = heapBytes;
    this.steps = List.copyOf(steps);
    this.index = index;
    this.testsDuplicates =
        steps.stream()
            .anyMatch(
                step ->
                    step instanceof Step.Pair pair
                        && pair.matcher().plainTerms().stream()
                            .anyMatch(IsDuplicate.class::isInstance));
    for (int i = 0; i < steps.size(); i++) {
      Step step = steps.get(i);
      if (step instanceof Step.Label label) {
        labels.computeIfAbsent(labelKey(label.name()), key -> new TreeSet<>()).add(i);
      } else if (step instanceof Step.Include include) {
        includes.add(include.name());
      } else if (step instanceof Step.Pair pair) {
        files.addAll(pair.fileUses());
      }
    }
  }

  public List<Step> steps() {
    return steps;
  }

  public ChainIndex index() {
    return index;
  }

  /** The same chain, with every test tried in turn, as for a trace. */
  public Chain withoutIndex() {
    return withSteps(steps);
  }

  /** The same file with other steps, and no index. */
  @Internal
  public Chain withSteps(List<Step> others) {
    return new Chain(others, ChainIndex.none(others), heapBytes, reasons, settings);
  }

  /** By a rule's line, the words of the {@code #:} comment just above it. */
  @Internal
  public Map<Integer, String> reasons() {
    return reasons;
  }

  /** The name of the editor's setting that starts at each line. It is empty where one ends. */
  @Internal
  public NavigableMap<Integer, String> settings() {
    return settings;
  }

  @Internal
  public boolean testsDuplicates() {
    return testsDuplicates;
  }

  /** An estimate, with the index. */
  long heapBytes() {
    return heapBytes;
  }

  /** The names of the files that it includes, in order. */
  public List<String> includes() {
    return Collections.unmodifiableList(includes);
  }

  /** The files that its tests and actions name. */
  public List<FileUse> files() {
    return Collections.unmodifiableList(files);
  }

  /**
   * The steps that include a file, read a list or append to one.
   *
   * @deprecated Use {@link #includes} and {@link #files}.
   */
  @Deprecated
  public List<Step> fileUses() {
    Set<FileUse.Kind> lists = Set.of(FileUse.Kind.PATTERNS, FileUse.Kind.APPENDED_LINES);
    return steps.stream()
        .filter(
            step ->
                step instanceof Step.Include
                    || (step instanceof Step.Pair pair
                        && pair.fileUses().stream().map(FileUse::kind).anyMatch(lists::contains)))
        .toList();
  }

  /** The index of the first label of this name after a step. */
  public Optional<Integer> labelAfter(int index, String name) {
    return Optional.ofNullable(labels.get(labelKey(name))).map(places -> places.higher(index));
  }

  /**
   * Where a step may have jumped to, had its test been read and been true. That is the step itself
   * if it is no jump, and the end of the file if its label cannot be told.
   */
  @Internal
  public int reachOf(int index) {
    Step step = steps.get(index);
    List<String> names;
    if (step instanceof Step.Pair pair && pair.mailet().jumpLabel().isPresent()) {
      names = pair.mailet().jumpLabel().get().constant().stream().toList();
    } else {
      names = step instanceof Step.Broken ? Intent.jumpLabels(step.source()) : List.of();
      if (names.isEmpty()) {
        return index;
      }
    }
    return names.stream()
        .flatMap(name -> labelAfter(index, name).stream())
        .max(Comparator.naturalOrder())
        .orElse(steps.size());
  }

  public List<Diagnostic> errors() {
    return steps.stream()
        .filter(Step.Broken.class::isInstance)
        .map(step -> ((Step.Broken) step).error())
        .toList();
  }

  private static String labelKey(String name) {
    return Text.fold(name.startsWith("@") ? name.substring(1) : name);
  }
}
