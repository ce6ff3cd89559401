package org.jamespep.editor.outline;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.james.importing.Sections;
import org.jamespep.mailets.Stopping;

/** One change to a rule file, which leaves every other line as it is. Items go by their lines. */
@Internal
public final class OutlineEdit {
  /**
   * @param line that of the item afterwards, or of the one that takes a removed item's place
   */
  public record Edited(String text, int line) {}

  private final Outline outline;
  private final RuleWriter writer;

  private final List<Line> lines;

  public OutlineEdit(Outline outline, RuleWriter writer) {
    this.outline = outline;
    this.writer = writer;

    this.lines = new ArrayList<>(outline.lines());
  }

  /** The first rule that matches wins, so a new one goes where no other can hide it. */
  public Edited add(FormRule rule) throws Unfit {
    RuleWriter.Written written = writer.write(rule);
    int from = outline.ownStart();
    int at = end();
    for (Item item : outline.items()) {
      if (item.start() < from) {
        continue;
      }
      if (!leads(item)) {
        at = Math.min(at, aboveSection(item.top()));
        break;
      }
      from = item.end();
    }
    return edited(
        insert(Math.min(at, outline.nextSetting(from)), written.lines()) + written.name().size());
  }

  public Edited replace(int line, FormRule rule) throws Unfit {
    Item item = itemAt(line);
    FormRule old =
        item.rule().orElseThrow(() -> new Unfit("That rule can only be edited as text."));
    if (rule.equals(old)) {
      return edited(item.start());
    }
    RuleWriter.Written written = writer.write(rule);
    List<Line> name =
        written.rule().name().equals(old.name())
            ? lines.subList(item.top(), item.start())
            : written.name();
    List<Line> body =
        written.rule().named(old.name()).equals(old)
            ? lines.subList(item.start(), item.end())
            : written.body().stream().map(each -> each.switched(item.on())).toList();
    return put(item, name, body);
  }

  public Edited turn(int line, boolean on) throws Unfit {
    Item item = movableAt(line);
    if (item.on() == on) {
      return edited(item.start());
    }
    return put(
        item,
        lines.subList(item.top(), item.start()),
        lines.subList(item.start(), item.end()).stream().map(each -> each.switched(on)).toList());
  }

  public Edited remove(int line) throws Unfit {
    Item item = movableAt(line);
    takeOut(item);
    int shift = lines.size() - outline.lines().size();
    return edited(
        outline.items().stream()
            .filter(next -> next.start() > item.start() && !next.fixed())
            .map(next -> next.start() + shift)
            .findFirst()
            .orElse(item.top()));
  }

  /** With no item to go before, it goes to the end of the user's own rules. */
  public Edited move(int line, OptionalInt before) throws Unfit {
    Item item = movableAt(line);
    int at = before.isPresent() ? placeBefore(before.getAsInt(), item) : end();
    int from = item.top();
    int low = Math.min(at, from + 1);
    int high = Math.max(at, from);
    if (outline.items().stream().noneMatch(passed -> passed.top() >= low && passed.top() < high)) {
      return edited(item.start());
    }
    List<Line> moved = List.copyOf(lines.subList(from, item.end()));
    takeOut(item);
    int shift = at > from ? lines.size() - outline.lines().size() : 0;
    return edited(insert(at + shift, moved) + item.start() - from);
  }

  private int placeBefore(int line, Item moved) throws Unfit {
    Item next = itemAt(line);

    boolean isInSameSection =
        moved.top() >= next.top()
            && lines.subList(next.top(), moved.top()).stream()
                .noneMatch(each -> Sections.isMarker(each.text()));
    int at = isInSameSection ? next.top() : aboveSection(next.top());
    return Math.max(outline.ownStart(), Math.min(at, end()));
  }

  /** An import that has the user's own rules in it could not be repeated. */
  private int aboveSection(int index) {
    for (int i = index - 1, first = outline.ownStart(); i >= first && !isRule(lines.get(i)); i--) {
      if (Sections.begins(lines.get(i).text())) {
        return i;
      }
    }
    return index;
  }

  private static boolean isRule(Line line) {
    return line.step().isPresent() && !line.setsUp();
  }

  /** Whether it only prepares for the rules, as {@code exit} does not. */
  private boolean leads(Item item) {
    Line first = lines.get(item.start());
    return first.setsUp() && first.pair().orElseThrow().mailet().stopping() == Stopping.NEVER;
  }

  /** After the user's last line, and before the blank ones that follow it. */
  private int end() {
    int first = outline.ownStart();
    int end = outline.ownEnd();
    while (end > first && lines.get(end - 1).isBlank()) {
      end--;
    }
    return end;
  }

  private Item itemAt(int line) throws Unfit {
    return outline.items().stream()
        .filter(item -> item.start() == line - 1)
        .findFirst()
        .orElseThrow(() -> new Unfit("None of your own rules starts at line " + line + "."));
  }

  private Item movableAt(int line) throws Unfit {
    Item item = itemAt(line);
    if (item.fixed()) {
      throw new Unfit("Other lines depend on this one, so change it in the text.");
    }
    return item;
  }

  private Edited put(Item item, List<Line> name, List<Line> body) {
    List<Line> all =
        Stream.concat(name.stream().map(Comments::clearOfSettings), body.stream()).toList();
    lines.subList(item.top(), item.end()).clear();
    lines.addAll(item.top(), all);
    keepApart(item.top() + all.size());
    boolean isBelowComment = item.top() == item.start() && all.size() == body.size();
    int gap = isBelowComment && !runsOn(item.top()) ? 0 : keepApart(item.top());
    return edited(item.top() + gap + all.size() - body.size());
  }

  /** Where blank lines set the rules apart, the item takes its own along. */
  private void takeOut(Item item) {
    int at = item.top();
    lines.subList(at, item.end()).clear();
    if (at < lines.size() && lines.get(at).isBlank() && isOpenAbove(at)) {
      lines.remove(at);
    } else if (at == lines.size() && at > 0 && isOpenAbove(at)) {
      lines.remove(--at);
    }
    keepApart(at);
  }

  /** Gives the index that the first of the lines has got. */
  private int insert(int index, List<Line> added) {
    int at = index;
    boolean endsParagraph = at == lines.size() || lines.get(at).isBlank();
    boolean isSpaced =
        endsParagraph ? at > 0 && !isOpenAbove(at) && lastIsSpaced(at) : isOpenAbove(at);
    if (isSpaced) {
      lines.add(at, Line.BLANK);
      at += endsParagraph ? 1 : 0;
    }
    lines.addAll(at, added);
    keepApart(at + added.size());
    return at + keepApart(at);
  }

  /** Whether the rule that ends here has a blank line above it, or the start of the file. */
  private boolean lastIsSpaced(int end) {
    int top = end - 1;
    while (top > 0 && (lines.get(top - 1).isName() || runsOn(top))) {
      top--;
    }
    return isOpenAbove(top);
  }

  private boolean isOpenAbove(int index) {
    return index == 0 || lines.get(index - 1).isBlank();
  }

  private boolean runsOn(int index) {
    return index > 0 && lines.get(index - 1).runsInto(lines.get(index));
  }

  /**
   * Puts a blank line here if two rules would otherwise be read as one, a comment as a rule's name,
   * or a name as the file's heading. Gives how many lines it has added.
   */
  private int keepApart(int index) {
    if (index >= lines.size() || lines.get(index).isBlank()) {
      return 0;
    }
    boolean merges =
        index == 0 ? opensLikeHeading() : lines.get(index - 1).isName() || runsOn(index);
    if (merges) {
      lines.add(index, Line.BLANK);
    }
    return merges ? 1 : 0;
  }

  private boolean opensLikeHeading() {
    List<Line> comments = lines.stream().takeWhile(Line::isName).toList();
    return comments.size() < lines.size()
        && lines.get(comments.size()).step().isPresent()
        && Comments.areHeading(comments);
  }

  private Edited edited(int index) {
    List<Line> old = outline.lines();
    String usual = old.isEmpty() || old.get(0).ending().isEmpty() ? "\n" : old.get(0).ending();
    boolean isSame = lines.equals(old);
    StringBuilder text = new StringBuilder();
    for (Line line : lines) {
      text.append(line.text()).append(line.ending().isEmpty() && !isSame ? usual : line.ending());
    }
    return new Edited(text.toString(), index + 1);
  }
}
