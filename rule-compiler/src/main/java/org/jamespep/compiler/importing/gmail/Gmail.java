package org.jamespep.compiler.importing.gmail;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.compiler.importing.model.Condition;
import org.jamespep.compiler.importing.model.Impact;
import org.jamespep.compiler.importing.model.Node;
import org.jamespep.compiler.importing.model.Phrase;
import org.jamespep.compiler.importing.model.Source;
import org.jamespep.compiler.importing.model.Unreadable;
import org.jamespep.compiler.importing.model.Workspace;

/**
 * Reads Gmail's filters. There every filter that matches applies, whatever its place, so the rules
 * are put in order by what they do.
 */
@Internal
public final class Gmail {
  private static final Pattern START = Pattern.compile("\\s*+<(?:\\?xml|!--|!DOCTYPE|feed)");
  private static final Map<String, String> CATEGORIES =
      Map.of(
          "^smartlabel_personal", "Primary",
          "^smartlabel_social", "Social",
          "^smartlabel_promo", "Promotions",
          "^smartlabel_notification", "Updates",
          "^smartlabel_group", "Forums");
  private static final Set<String> SWITCHES =
      Set.of(
          "shouldArchive",
          "shouldTrash",
          "shouldMarkAsRead",
          "shouldStar",
          "shouldNeverSpam",
          "shouldAlwaysMarkAsImportant",
          "shouldNeverMarkAsImportant");

  private final List<Filter> filters;
  private final Workspace workspace;
  private final List<Node> nodes = new ArrayList<>();

  private Gmail(List<Filter> filters, Workspace workspace) {
    this.filters = filters;
    this.workspace = workspace;
  }

  public static boolean claims(String text) {
    return START.matcher(text).lookingAt();
  }

  public static List<Node> read(String file, String text, Workspace workspace) throws Unreadable {
    Feed feed = Feed.read(file, text);
    List<Filter> filters =
        feed.entries().stream().map(entry -> Filter.of(entry, feed.owner(), workspace)).toList();
    return new Gmail(filters, workspace).translate();
  }

  private List<Node> translate() {
    List<Filter> neverSpam = those(Filter::isNeverSpam);
    List<Filter> labelling = those(each -> !each.trashes() && !each.labels().isEmpty());
    List<Filter> archiving =
        those(each -> !each.trashes() && each.archives() && each.labels().isEmpty());
    section("Flags", filters.stream().flatMap(this::flags));
    section("Forwards", filters.stream().flatMap(each -> forwards(each, neverSpam)));
    section(
        "Trash, whatever the labels",
        those(Filter::trashes).stream().map(each -> last(each, each.when(), "Trash")));
    section(
        "Spam is not labelled or archived",
        Stream.concat(labelling.stream(), archiving.stream())
            .limit(1)
            .map(
                first ->
                    new Node.If(
                        first.source(),
                        Filter.JUNK.and(any(neverSpam, Condition::possibly).not()),
                        List.of(new Node.Stop(first.source())))));
    section("Labels", labelling.stream().flatMap(this::labels));
    section("Archive, unless there is a label to file it under", archive(archiving, labelling));
    section("Never spam", neverSpam(neverSpam, labelling));
    section("Other actions", filters.stream().flatMap(Gmail::otherActions));
    return nodes;
  }

  private void section(String title, Stream<Node> rules) {
    List<Node> body = rules.toList();
    if (!body.isEmpty()) {
      nodes.addAll(List.of(new Node.Comment(""), new Node.Comment(title)));
      nodes.addAll(body);
    }
  }

  private List<Filter> those(Predicate<Filter> wanted) {
    return filters.stream().filter(wanted).toList();
  }

  private static Condition any(List<Filter> filters, UnaryOperator<Condition> known) {
    return Search.any(filters.stream().map(Filter::when).map(known).toList());
  }

  private static List<Filter> overlapping(List<Filter> candidates, List<Filter> others) {
    return candidates.stream().filter(each -> others.stream().anyMatch(each::mayOverlap)).toList();
  }

  private static Node rule(Filter filter, Condition when, Node... actions) {
    return new Node.If(filter.source(), when, List.of(actions));
  }

  private static Node last(Filter filter, Condition when, String folder) {
    return rule(
        filter,
        when,
        Node.fileInto(filter.source(), Phrase.of(folder), false),
        new Node.Stop(filter.source()));
  }

  private Stream<Node> flags(Filter filter) {
    Feed.Entry entry = filter.entry();
    List<Node> rules = new ArrayList<>();
    if (entry.says("shouldMarkAsRead")) {
      rules.add(mark(filter, filter.when(), "read"));
    }
    if (entry.says("shouldStar")) {
      rules.add(mark(filter, filter.when(), "starred"));
    }
    if (entry.says("shouldAlwaysMarkAsImportant")) {
      List<Filter> never =
          overlapping(
              those(each -> each.entry().says("shouldNeverMarkAsImportant")), List.of(filter));
      rules.add(mark(filter, filter.when().and(any(never, Condition::surely).not()), "$Important"));
    }
    for (String category : entry.values("smartLabelToApply")) {
      workspace.approximateOnce(
          filter.source(), "a category becomes a keyword, since IMAP has no tabs");
      rules.add(
          mark(
              filter,
              filter.when(),
              CATEGORIES.getOrDefault(category, category.replace("^smartlabel_", ""))));
    }
    return rules.stream();
  }

  private static Node mark(Filter filter, Condition when, String flag) {
    return rule(filter, when, Node.act(filter.source(), Impact.ADDS_FLAG, "mark", Phrase.of(flag)));
  }

  /** Gmail keeps its copy, and does not forward spam. */
  private static Stream<Node> forwards(Filter filter, List<Filter> neverSpam) {
    return filter.entry().values("forwardTo").stream()
        .map(
            address -> {
              Condition isWanted =
                  filter.isNeverSpam()
                      ? Condition.TRUE
                      : Filter.JUNK
                          .not()
                          .or(any(overlapping(neverSpam, List.of(filter)), Condition::surely));
              return rule(
                  filter,
                  filter.when().and(isWanted),
                  Node.forward(filter.source(), Phrase.of(address), true));
            });
  }

  private Stream<Node> labels(Filter filter) {
    if (filter.labels().stream().anyMatch(label -> label.contains("."))) {
      workspace.approximateOnce(filter.source(), "a dot in a label starts a subfolder");
    }
    return filter.labels().stream()
        .map(
            label ->
                rule(
                    filter,
                    filter.when(),
                    Node.fileInto(filter.source(), Phrase.of(label), !filter.archives())));
  }

  /** Mail that another filter has labelled only leaves the inbox, by a move to where it is. */
  private static Stream<Node> archive(List<Filter> archiving, List<Filter> labelling) {
    List<Filter> entangled = overlapping(archiving, labelling);
    Stream<Node> plain =
        archiving.stream()
            .filter(each -> !entangled.contains(each))
            .map(each -> last(each, each.when(), "Archive"));
    if (entangled.isEmpty()) {
      return plain;
    }
    Map<String, List<Filter>> byLabel =
        overlapping(labelling, entangled).stream()
            .collect(
                Collectors.groupingBy(
                    each -> each.labels().get(0), LinkedHashMap::new, Collectors.toList()));
    List<Node> choices = new ArrayList<>();
    byLabel.forEach(
        (label, same) -> {
          Condition isLabelled = any(same, Condition::surely);
          if (!isLabelled.equals(Condition.FALSE)) {
            choices.add(last(same.get(0), isLabelled, label));
          }
        });
    choices.add(last(entangled.get(0), Condition.TRUE, "Archive"));
    return Stream.concat(plain, together(entangled, Condition.TRUE, choices));
  }

  /** A keep would bring back to the inbox what a label has taken from it. */
  private static Stream<Node> neverSpam(List<Filter> neverSpam, List<Filter> labelling) {
    List<Filter> keeping =
        neverSpam.stream().filter(each -> !each.trashes() && !each.archives()).toList();
    if (keeping.isEmpty()) {
      return Stream.empty();
    }
    List<Filter> moving =
        overlapping(labelling.stream().filter(Filter::archives).toList(), keeping);
    Source source = keeping.get(0).source();
    return together(
        keeping,
        any(moving, Condition::surely).not(),
        List.of(Node.keep(source), new Node.Stop(source)));
  }

  /** One block for several filters. Each still says for itself what is left out. */
  private static Stream<Node> together(List<Filter> filters, Condition also, List<Node> body) {
    Stream<Node> gaps =
        filters.stream()
            .flatMap(
                each ->
                    each.when().unknowns().stream()
                        .map(why -> new Node.LeftOut(each.source(), why, Impact.OTHER)));
    Condition when = any(filters, Condition::surely).and(also);
    return when.equals(Condition.FALSE)
        ? gaps
        : Stream.concat(gaps, Stream.of(new Node.If(filters.get(0).source(), when, body)));
  }

  private static Stream<Node> otherActions(Filter filter) {
    return filter.entry().properties().stream()
        .map(Feed.Property::name)
        .filter(
            name ->
                name.equals("cannedResponse")
                    || (name.startsWith("should") && !SWITCHES.contains(name)))
        .map(
            name ->
                new Node.LeftOut(
                    filter.source(),
                    name.equals("cannedResponse")
                        ? "the text of a template is not in the file"
                        : "PEP has no action like " + name,
                    Impact.OTHER));
  }
}
