package org.jamespep.editor.outline;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.editor.settings.SettingLines;
import org.jamespep.james.importing.Sections;
import org.jamespep.mailets.Assignment;
import org.jamespep.matchers.site.Limits;
import org.jamespep.matchers.text.Excerpt;

/** A rule file as a list of items. */
@Internal
public final class Outline {
  private static final int MAX_ITEMS = 25_000;
  private static final int MAX_SENTENCES_OF_SETTING = 3;
  private static final int MAX_PROBLEMS_OF_ITEM = 5;

  private final List<Line> lines;
  private final SettingLines settings;
  private final BitSet ofSettings = new BitSet();
  private final Set<String> variables = new HashSet<>();
  private final List<Item> items = new ArrayList<>();

  public Outline(String text, Limits limits) throws Unfit {
    this.lines = Line.allOf(text, limits);
    this.settings = new SettingLines(text);
    settings.spans().forEach(span -> ofSettings.set(span.first() - 1, span.last()));
    for (Line line : lines) {
      if (line.pair().flatMap(pair -> pair.mailet().assignment()).orElse(null)
              instanceof Assignment.OfVariable variable
          && !line.isOff()) {
        variable.name().constant().ifPresent(name -> variables.add(name.toLowerCase(Locale.ROOT)));
      }
    }
    findItems();
  }

  private void findItems() throws Unfit {
    Blocks blocks =
        new Blocks(lines, i -> ofSettings.get(i) || Sections.isMarker(lines.get(i).text()));
    for (int i = 0; i < lines.size(); ) {
      if (lines.get(i).step().isEmpty() || ofSettings.get(i)) {
        i++;
        continue;
      }
      if (items.size() == MAX_ITEMS) {
        throw Unfit.tooLarge();
      }
      Item item = Blocks.isEdge(lines.get(i)) ? blockAt(i, blocks.endOf(i)) : ruleAt(i);
      items.add(item);
      i = item.end();
    }
    if (blocks.isAnyLeftOpen()) {
      items.replaceAll(item -> Blocks.isEdge(lines.get(item.start())) ? item.pinned() : item);
    }
  }

  private Item blockAt(int start, OptionalInt end) {
    Item item = item(start, end.orElse(start + 1), topOf(start), Optional.empty());
    return end.isPresent() ? item : item.pinned();
  }

  private Item ruleAt(int start) {
    int end = start + 1;
    while (end < lines.size()
        && !ofSettings.get(end)
        && lines.get(end - 1).runsInto(lines.get(end))) {
      end++;
    }

    int top = topOf(start);
    Optional<FormRule> rule = RuleReader.read(lines.subList(start, end));
    return item(
        start,
        end,
        top,
        rule.filter(read -> !testsVariable(read))
            .map(read -> read.named(Comments.nameIn(lines.subList(top, start)))));
  }

  private Item item(int start, int end, int top, Optional<FormRule> rule) {
    boolean fixed = lines.subList(start, end).stream().anyMatch(Line::bearsOnOthers);
    return new Item(top, start, end, !lines.get(start).isOff(), rule, fixed);
  }

  /** A variable hides the field of its name, so the sentence would be wrong. */
  private boolean testsVariable(FormRule rule) {
    return !variables.isEmpty()
        && rule.conditions().stream()
            .flatMap(condition -> condition.test().spellings().stream())
            .flatMap(spelling -> Stream.of(spelling.firstWord().split(",", -1)))
            .anyMatch(variables::contains);
  }

  /** The heading of the file is no name, and nor is a long run of comments. */
  private int topOf(int start) {
    int top = start;
    int chars = 0;
    while (top > 0 && lines.get(top - 1).isName() && !ofSettings.get(top - 1)) {
      top--;
      chars += Comments.nameIn(List.of(lines.get(top))).length() + 1;
    }
    return chars > ValueKind.MAX_CHARS + 1
            || (top == 0 && Comments.areHeading(lines.subList(0, start)))
        ? start
        : top;
  }

  List<Line> lines() {
    return lines;
  }

  /** Those that are no setting. */
  List<Item> items() {
    return items;
  }

  /** The index at which the user's own rules begin. */
  int ownStart() {
    return settings.ownBegin() - 1;
  }

  /** The index after the user's own rules. */
  int ownEnd() {
    return settings.ownEnd() - 1;
  }

  /** The first index from this one on that a setting has, or else the end of the file. */
  int nextSetting(int from) {
    int next = ofSettings.nextSetBit(from);
    return next < 0 ? lines.size() : next;
  }

  /** The items, each with those of the file's diagnostics that are about its lines. */
  public List<Map<String, ?>> json(List<Diagnostic> diagnostics) {
    Map<Integer, List<Diagnostic>> byIndex =
        diagnostics.stream()
            .collect(
                Collectors.groupingBy(each -> each.line() - 1, HashMap::new, Collectors.toList()));
    SortedMap<Integer, Map<String, ?>> inOrder = new TreeMap<>();
    for (Item item : items) {
      Map<String, Object> json =
          json(IntStream.range(item.start(), item.end()).boxed().toList(), item.on(), byIndex);
      json.put("kind", item.rule().isPresent() ? "rule" : "text");
      json.put("name", Comments.nameIn(lines.subList(item.top(), item.start())));
      json.put("sentence", item.rule().map(Sentence::of).orElse(List.of()));
      json.put("fixed", item.fixed());
      item.rule().ifPresent(rule -> json.put("rule", RuleJson.of(rule)));
      inOrder.put(item.start(), json);
    }
    for (List<SettingLines.Span> spans :
        settings.spans().stream()
            .collect(Collectors.groupingBy(SettingLines.Span::setting))
            .values()) {
      SettingLines.Span first = spans.get(0);
      List<Integer> indexes =
          spans.stream()
              .flatMap(span -> IntStream.range(span.first() - 1, span.last()).boxed())
              .toList();
      // That a guard never acts would be read as if the setting did not.
      indexes.stream()
          .filter(index -> lines.get(index).text().startsWith("stop if "))
          .forEach(byIndex::remove);
      Map<String, Object> json = json(indexes, true, byIndex);
      json.putAll(
          Map.of(
              "kind", "setting", "setting", first.setting(), "name", first.title(), "fixed", true));
      json.put("sentence", List.of(Map.of("text", stateOf(spans), "strong", false)));
      inOrder.put(indexes.get(0), json);
    }
    return List.copyOf(inOrder.values());
  }

  /** A setting may have lines in several places, and the wizard wrote some for each sender. */
  private static String stateOf(List<SettingLines.Span> spans) {
    List<String> all = spans.stream().map(SettingLines.Span::sentence).distinct().toList();
    int shown = Math.min(all.size(), MAX_SENTENCES_OF_SETTING);
    return String.join(" ", all.subList(0, shown))
        + (shown < all.size() ? " And " + (all.size() - shown) + " more." : "");
  }

  private Map<String, Object> json(
      List<Integer> indexes, boolean on, Map<Integer, List<Diagnostic>> diagnostics) {
    Map<String, Object> json = new HashMap<>();
    json.put("line", indexes.get(0) + 1);
    json.put("on", on);
    json.put(
        "text",
        indexes.stream()
            .map(lines::get)
            .map(line -> on ? line.text() : line.code())
            .collect(Collectors.joining("\n")));
    json.put(
        "problems",
        indexes.stream()
            .flatMap(index -> diagnostics.getOrDefault(index, List.of()).stream())
            .sorted(Comparator.comparing(Diagnostic::severity))
            .limit(MAX_PROBLEMS_OF_ITEM)
            .map(
                each ->
                    Map.of(
                        "severity",
                        each.isError() ? "error" : "warning",
                        "message",
                        Excerpt.of(each.message(), 500)))
            .distinct()
            .toList());
    return json;
  }
}
