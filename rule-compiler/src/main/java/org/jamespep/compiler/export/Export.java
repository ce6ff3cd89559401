package org.jamespep.compiler.export;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.compiler.chain.Chain;
import org.jamespep.compiler.chain.ChainCompiler;
import org.jamespep.compiler.chain.Step;
import org.jamespep.compiler.run.RuleFile;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.compiler.syntax.Statement;
import org.jamespep.mailets.Assignment;
import org.jamespep.mailets.Disable;
import org.jamespep.mailets.Enable;
import org.jamespep.mailets.Finish;
import org.jamespep.mailets.Keep;
import org.jamespep.mailets.PartMailet;
import org.jamespep.mailets.PepMailet;
import org.jamespep.mailets.delivery.Switch;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.Untold;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Limits;
import org.jamespep.matchers.text.Template;
import org.jspecify.annotations.Nullable;

/** Writes a rule file, with all that it includes, as processors for mailetcontainer.xml. */
public final class Export {
  /** James calls each processor from within the one before, so a long row would fill its stack. */
  public static final int MOST_PROCESSORS = 100;

  private static final Set<Boolean> EITHER = Set.of(true, false);

  /** A jump whose label has not come yet, by how deep its file is and the label's index there. */
  private record OpenJump(int depth, int label, String key) {}

  private final List<OpenJump> jumps = new ArrayList<>();
  private final RuleFinder finder;
  private final Limits limits;
  private final Processors processors;
  private final AppendedLists lists = new AppendedLists();
  private final Deque<String> running = new ArrayDeque<>();
  private final Set<CannotExport.Reason> reasons = new LinkedHashSet<>();
  private int includes;
  private @Nullable String noSuchLabel;

  private Export(RuleFinder finder, Limits limits, Route route) {
    this.finder = finder;
    this.limits = limits;
    this.processors = new Processors(route);
  }

  /** Returns the {@code <processor>} elements, the entry first. */
  public static String toXml(RuleFile file, RuleFinder finder, Limits limits, Route route)
      throws CannotExport {
    Export export = new Export(finder, limits, route);
    export.write(file);
    if (!export.reasons.isEmpty()) {
      throw new CannotExport(export.reasons);
    }
    return export.finish(route);
  }

  private String finish(Route route) {
    if (noSuchLabel != null) {
      String end = processors.newName("end");
      processors.begin(noSuchLabel, end);
      processors.add(new MailetElement(MatcherElement.ALWAYS, Keep.class));
      processors.begin(end);
    }
    processors.add(new MailetElement(MatcherElement.ALWAYS, Finish.class));
    route
        .then()
        .ifPresentOrElse(
            processors::handAllTo,
            () -> processors.add(new MailetElement(new MatcherElement("All"), "LocalDelivery")));
    lists.markWriters();
    return processors.xml();
  }

  private void write(RuleFile file) {
    running.push(file.identity());
    List<Step> steps = file.chain().steps();
    Landings landings = new Landings(steps, processors);
    for (int index = 0; index < steps.size(); index++) {
      Step step = steps.get(index);
      try {
        write(file, index, landings);
        if (processors.count() > MOST_PROCESSORS && reasons.isEmpty()) {
          throw new BadSyntax(
              "the labels and windows up to here need more than "
                  + MOST_PROCESSORS
                  + " processors, which could overflow James's stack",
              0);
        }
      } catch (BadSyntax e) {
        refuse(file, Diagnostic.error(step.line(), step.source(), e));
      }
    }
    landings.beginIfUsed(steps.size());
    jumps.removeIf(jump -> jump.depth() == running.size());
    running.pop();
  }

  private void write(RuleFile file, int index, Landings landings) throws BadSyntax {
    Step step = file.chain().steps().get(index);
    if (step instanceof Step.Broken broken) {
      refuse(file, broken.error());
    } else if (step instanceof Step.Label) {
      jumps.removeIf(jump -> jump.depth() == running.size() && jump.label() == index);
      processors.begin(landings.at(index));
    } else if (step instanceof Step.Include include) {
      include(file, include);
    } else if (step instanceof Step.Gate gate) {
      checkCharacters(step.source());
      landings.gate(index, gate).from(file.name(), step.line());
    } else if (step instanceof Step.Pair pair) {
      checkCharacters(step.source());
      MailetElement element =
          pair.mailet().jumpLabel().isPresent()
              ? processors.jump(
                  MatcherElement.of(pair), target(pair, file.chain(), index, landings))
              : action(pair);
      if (pair.mailet().jumpLabel().isPresent()) {
        int label = file.chain().reachOf(index);
        Untold.keyOf(pair.matcher())
            .ifPresent(key -> jumps.add(new OpenJump(running.size(), label, key)));
      } else if (pair.mailet().maySend() && !jumps.isEmpty()) {
        element.with(
            "behind", String.join(" ", jumps.stream().map(OpenJump::key).distinct().toList()));
      }
      lists.note(pair, element.from(file.name(), step.line()));
    }
  }

  private void refuse(RuleFile file, Diagnostic error) {
    reasons.add(new CannotExport.Reason(file.name(), error));
  }

  private static void checkCharacters(String source) throws BadSyntax {
    for (int i = 0; i < source.length(); i++) {
      if (!MailetElement.canHold(source.charAt(i))) {
        throw new BadSyntax(
            "XML cannot hold the character U+%04X".formatted((int) source.charAt(i)), i);
      }
    }
  }

  private String target(Step.Pair jump, Chain chain, int index, Landings landings)
      throws BadSyntax {
    Optional<String> label = jump.mailet().jumpLabel().flatMap(Template::constant);
    if (label.isEmpty()) {
      var words = ((Statement.Rule) ChainCompiler.statementOf(jump)).parameters();
      throw words
          .get(words.size() - 1)
          .error("a label with a {reference} cannot be exported; write a jump for each label");
    }
    Optional<Integer> place = chain.labelAfter(index, label.get());
    if (place.isPresent()) {
      return landings.at(place.get());
    }
    if (noSuchLabel == null) {
      noSuchLabel = processors.newName("no-such-label");
    }
    return noSuchLabel;
  }

  private MailetElement action(Step.Pair pair) {
    PepMailet mailet = pair.mailet();
    MailetElement element =
        mailet instanceof PartMailet
            ? new MailetElement(MatcherElement.ALWAYS, mailet.getClass())
                .with("part", MatcherElement.ofPart(pair))
            : new MailetElement(MatcherElement.of(pair), mailet.getClass());
    List<Template> arguments = mailet.arguments();
    for (int i = 0; i < arguments.size(); i++) {
      element.with(mailet.parameters().get(i).name(), arguments.get(i).source());
    }
    if (mailet.dependsOnFate()) {
      element.with("wait", "true");
    }
    if (mailet.continues()) {
      element.with("continue", "true");
    }
    if (mailet.assignment().orElse(null) instanceof Assignment.OfSwitch change) {
      processors.setMultimatch(
          change.name().constant().isEmpty()
              ? EITHER
              : change.valuesAfter(Switch.MULTIMATCH, processors.multimatch()));
    }
    return processors.add(element);
  }

  private void include(RuleFile from, Step.Include include) throws BadSyntax {
    int offset = ((Statement.Command) ChainCompiler.statementOf(include)).restOffset();
    RuleFile file;
    try {
      file = finder.included(include.name(), from).orElseThrow();
    } catch (IOException e) {
      throw new BadSyntax("cannot include: " + e.getMessage(), offset);
    }
    Optional<String> obstacle = obstacleTo(file);
    if (obstacle.isPresent()) {
      throw new BadSyntax("cannot include: " + obstacle.get(), offset);
    }
    includes++;
    if (file.origin() == RuleFile.Origin.GLOBAL) {
      // A global file is written for first-match order, whatever its caller has turned on.
      boolean multimatch = processors.multimatch().contains(true);
      turnMultimatch(false);
      write(file);
      turnMultimatch(multimatch);
    } else {
      write(file);
    }
  }

  private Optional<String> obstacleTo(RuleFile file) {
    if (file.author().isPresent()) {
      return Optional.of("another user's rules read that user's files, which pairs cannot do");
    }
    if (running.contains(file.identity())) {
      return Optional.of("the includes go round in a circle");
    }
    if (running.size() > limits.get(Limit.INCLUDE_DEPTH)) {
      return Optional.of("includes are nested deeper than " + limits.describe(Limit.INCLUDE_DEPTH));
    }
    if (includes >= limits.get(Limit.INCLUDES)) {
      return Optional.of("there are more includes than " + limits.describe(Limit.INCLUDES));
    }
    if (file.origin() == RuleFile.Origin.GLOBAL && processors.multimatch().equals(EITHER)) {
      return Optional.of(
          "multimatch may be on or off here, so it could not be put back after a global file;"
              + " enable or disable it just before this line");
    }
    return Optional.empty();
  }

  private void turnMultimatch(boolean on) {
    if (processors.multimatch().contains(!on)) {
      processors.add(
          new MailetElement(MatcherElement.ALWAYS, on ? Enable.class : Disable.class)
              .with("switch", "multimatch"));
      processors.setMultimatch(Set.of(on));
    }
  }
}
