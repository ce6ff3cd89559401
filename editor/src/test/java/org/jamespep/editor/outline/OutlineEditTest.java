package org.jamespep.editor.outline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.jamespep.editor.outline.Forms.edit;
import static org.jamespep.editor.outline.Forms.outline;
import static org.jamespep.editor.outline.Forms.rule;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jamespep.editor.settings.Choices;
import org.jamespep.editor.settings.Sender;
import org.jamespep.editor.settings.SettingLines;
import org.jamespep.editor.settings.SpamLevel;
import org.jamespep.editor.settings.Topic;
import org.jamespep.matchers.BadSyntax;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutlineEditTest {
  private static final String NEW = "move if junk to \"New\"\n";
  private static final String IMPORT =
      "# Imported from a.sieve\nkeep if known\nkeep if junk\n# End of the import (0123abcd)\n";

  private static String added(String text) throws Unfit {
    return edit(text).add(rule("junk is", "move New")).text();
  }

  private static String withSettings(String own) throws BadSyntax {
    Choices choices = new Choices();
    choices.blocked.add(Sender.parse("spam.example"));
    choices.forward = Optional.of(new Choices.Forward("bob@x.org", false));
    choices.spam = SpamLevel.LOW;
    return new SettingLines(own).with(choices);
  }

  @Test
  void aNewRuleGoesFirstButBelowTheHeadingAndCommands() throws Exception {
    assertThat(added("")).isEqualTo(NEW);
    assertThat(added("keep if true")).isEqualTo(NEW + "\nkeep if true\n");
    assertThat(added("# My rules\nkeep if true\n"))
        .isEqualTo("# My rules\n\n" + NEW + "keep if true\n");
    assertThat(added("enable logging\r\n# Rest\r\nkeep if true\r\n"))
        .isEqualTo(("enable logging\n" + NEW + "# Rest\nkeep if true\n").replace("\n", "\r\n"));
    for (String hiding :
        List.of("exit\n", "include common\n", "daterange 2024-01-01 2024-01-02\n", IMPORT)) {
      assertThat(added(hiding)).isEqualTo(NEW + "\n" + hiding);
    }
  }

  @Test
  void rulesStayBetweenTheSettings() throws Exception {
    assertThat(added(withSettings(""))).isEqualTo(withSettings(NEW));
    String text = withSettings(NEW + "keep if known\n");
    List<Item> items = outline(text).items();
    String swapped = withSettings("keep if known\n" + NEW);
    assertThat(
            edit(text)
                .move(items.get(0).start() + 1, OptionalInt.empty())
                .text()
                .replace("\n\n", "\n"))
        .isEqualTo(swapped.replace("\n\n", "\n"));
    assertThatThrownBy(() -> edit(text).move(items.get(1).start() + 1, OptionalInt.of(1)))
        .isInstanceOf(Unfit.class);
    assertThatThrownBy(() -> edit(text).remove(2)).isInstanceOf(Unfit.class);
    assertThat(outline(text).json(List.of()))
        .extracting(
            item ->
                item.containsKey("setting") ? item.get("setting") + " " + item.get("fixed") : "own")
        .containsExactly("blocked true", "forwarding true", "own", "own", "spam true");
  }

  @Test
  void noRuleOfTheFormIsTakenForASetting() throws Exception {
    for (FormRule rule :
        List.of(
            rule("known not-is", "read; move Screener"),
            rule("sender is a@x.org", "delete").named("Block a sender"))) {
      assertThat(outline(edit("").add(rule).text()).items())
          .extracting(Item::rule)
          .containsExactly(Optional.of(rule));
    }
    String wizard = "# Forward, and keep a copy\ncopy if subject contains \"a\" to \"b@x.org\"\n";
    assertThat(new SettingLines(edit(wizard).turn(2, false).text()).handMade(Topic.FORWARDING))
        .isEmpty();
  }

  @Test
  void aNameGoesWithItsRuleAndOtherCommentsStay() throws Exception {
    String above = "# Alice\n# since 2020\n\n# delete if true\n";
    String text = above + "# Two\n# lines\nkeep   if known\n# Other\nkeep if junk\n";
    assertThat(outline(text).json(List.of()))
        .extracting(item -> (String) item.get("name"))
        .containsExactly("Two lines", "Other");
    assertThat(edit(text).remove(7).text()).isEqualTo(above + "# Other\nkeep if junk\n");
    assertThat(edit(text).replace(7, rule("known is", "keep").named("One")).text())
        .isEqualTo(text.replace("Two\n# lines", "One"));
  }

  @Test
  void anImportShowsItsRulesAndKeepsItsMarkers() throws Exception {
    assertThat(outline(IMPORT).items()).hasSize(2).allMatch(item -> item.rule().isPresent());
    assertThat(edit(IMPORT).remove(2).text()).isEqualTo(IMPORT.replace("keep if known\n", ""));
    assertThat(edit(IMPORT).move(3, OptionalInt.of(2)).text())
        .startsWith("# Imported from a.sieve\nkeep if junk\n");
    assertThat(edit(IMPORT + NEW).move(5, OptionalInt.of(2)).text()).isEqualTo(NEW + "\n" + IMPORT);
  }

  @Test
  void aRuleThatIsOffIsACommentAndStaysOffWhenEdited() throws Exception {
    String off = edit("keep if known\n").turn(1, false).text();
    assertThat(off).isEqualTo("#off: keep if known\n");
    assertThat(edit(off).replace(1, rule("junk is", "move New")).text()).isEqualTo("#off: " + NEW);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "jump if junk to a\nkeep if known\n",
        "jump if junk to \"{subject}\"\nkeep if known\n@a\n",
        "daterange 2024-01-01 2024-01-02\nkeep if known\n",
        "daterang 2024-01-01 2024-01-02\nkeep if known\n",
        "timeframe Wk -\nkeep if known\ntimeframe\ndaterange 2024-01-01 2024-01-02\n",
        "jump if junk to a\nA=1\n@a\n",
        "@a\n",
        "enable multimatch\n",
        "include common\n"
      })
  void aLineThatOthersDependOnIsFixed(String text) {
    assertThatThrownBy(() -> edit(text).remove(1)).hasMessageContaining("depend");
    assertThatThrownBy(() -> edit(text).turn(1, false)).hasMessageContaining("depend");
    assertThatThrownBy(() -> edit(text).move(1, OptionalInt.empty()))
        .hasMessageContaining("depend");
  }

  @Test
  void aFileThatIsPastALimitIsNotListedInPart() {
    String text = "keep if known\nkeep if subject is \"" + "x".repeat(20_000_000) + "\"\n";
    assertThatThrownBy(() -> outline(text)).hasMessageContaining("too large");
  }

  /** Each is one item, with its name. */
  private static final List<String> ITEMS =
      List.of(
          "mark   if known read",
          "MOVE   if known to Friends",
          "#off: mark if known flagged",
          "# Named\n  keep if junk  ",
          "# Two\n# lines\ndelete if subject regex \"a+\"",
          "# Shop rules\ncopy if junk to b@x.org and continue\nmove if junk to A",
          "jump if junk to a\n\n# Inner\n#off: keep if known\nkeep if true\n@a",
          "daterange 2024-01-01 2024-01-02\nkeep if known\ndaterange",
          "delte if junk",
          "enable logging");

  private static final List<String> BETWEEN =
      List.of("\n", "\n\n", "\n# Loose\n\n", "\n####\n", "\n# keep if true\n");

  @Test
  void randomEditsKeepAllOtherLines() throws Exception {
    Random random = new Random(4);
    for (int round = 0; round < 300; round++) {
      StringBuilder own =
          new StringBuilder(Forms.pick(random, List.of("", "\n", "# Mine\n# alone\n")));
      for (int left = 1 + random.nextInt(6); left > 0; left--) {
        own.append(Forms.pick(random, ITEMS)).append(Forms.pick(random, BETWEEN));
      }
      String text = round % 3 == 0 ? withSettings("\n" + own) : own.toString();
      text = round % 4 == 0 ? text.replace("\n", "\r\n") : text;
      for (int step = 0; step < 8; step++) {
        String before = text;
        text = editAtRandom(random, before);
        assertThat(looseLines(text)).as("%s%n=>%n%s", before, text).isEqualTo(looseLines(before));
        assertThat(round % 4 == 0 && before.contains("\r") ? text.replace("\r\n", "") : "")
            .doesNotContain("\n");
      }
    }
  }

  /** Makes the same change to a plain list of the items' texts, and compares. */
  private static String editAtRandom(Random random, String text) throws Unfit {
    Outline outline = outline(text);
    List<Item> items = outline.items();
    List<String> expected = new ArrayList<>(textsOf(outline));
    int index = random.nextInt(Math.max(1, items.size()));
    if (items.isEmpty() || items.get(index).fixed()) {
      return text;
    }
    Item item = items.get(index);
    int line = item.start() + 1;
    FormRule fresh =
        rule("known is", random.nextBoolean() ? "flag" : "read; keep")
            .named(Forms.pick(random, List.of("", "Fresh")));
    String freshText = Forms.WRITER.write(fresh).text().strip();
    OutlineEdit.Edited edited;
    switch (random.nextInt(5)) {
      case 0 -> {
        edited = edit(text).add(fresh);
        index = (int) expected.stream().takeWhile(each -> each.endsWith("enable logging")).count();
        expected.add(index, freshText);
      }
      case 1 -> {
        edited = edit(text).remove(line);
        expected.remove(index);
        index = -1;
      }
      case 2 -> {
        int before = random.nextInt(items.size() + 1);
        edited =
            edit(text)
                .move(
                    line,
                    before < items.size()
                        ? OptionalInt.of(items.get(before).start() + 1)
                        : OptionalInt.empty());
        String moved = expected.remove(index);
        index = before > index ? before - 1 : before;
        expected.add(index, moved);
      }
      case 3 -> {
        OutlineEdit.Edited turned = edit(text).turn(line, !item.on());
        Outline between = outline(turned.text());
        assertThat(between.items()).as(turned.text()).hasSameSizeAs(items);
        assertThat(between.items().get(index).on()).isNotEqualTo(item.on());
        assertThat(between.items().get(index).rule()).isEqualTo(item.rule());
        edited = edit(turned.text()).turn(turned.line(), item.on());
      }
      default -> {
        if (item.rule().isEmpty()) {
          return text;
        }
        assertThat(edit(text).replace(line, item.rule().get()).text()).isEqualTo(text);
        if (!item.on() || item.rule().get().named(fresh.name()).equals(fresh)) {
          return text;
        }
        edited = edit(text).replace(line, fresh);
        expected.set(index, freshText);
      }
    }
    Outline after = outline(edited.text());
    assertThat(textsOf(after)).as("%s%n=>%n%s", text, edited.text()).isEqualTo(expected);
    if (index >= 0) {
      assertThat(edited.line()).isEqualTo(after.items().get(index).start() + 1);
    }
    return edited.text();
  }

  private static List<String> textsOf(Outline outline) {
    return outline.items().stream()
        .map(
            item ->
                outline.lines().subList(item.top(), item.end()).stream()
                    .map(Line::text)
                    .collect(Collectors.joining("\n")))
        .toList();
  }

  /** The comments and settings that belong to no item. */
  private static List<String> looseLines(String text) throws Unfit {
    Outline outline = outline(text);
    return IntStream.range(0, outline.lines().size())
        .filter(i -> outline.items().stream().noneMatch(item -> i >= item.top() && i < item.end()))
        .mapToObj(i -> outline.lines().get(i).text())
        .filter(line -> !line.isBlank())
        .toList();
  }
}
