package org.jamespep.editor.settings;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.james.importing.ImportService;

/** A mailrule, as the lines of its settings and the user's own. Lines are numbered from 1. */
@Internal
public final class SettingLines {
  private static final Pattern LINE = Pattern.compile("[^\\r\\n]*+(\\r\\n|\\r|\\n)");
  private static final Pattern ZONE = Pattern.compile("(?i)timezone\\s+\"?([^\\s\"]+)\"?");

  /** The order is judged pair by pair, so only this many blocks take part. */
  private static final int MAX_COMPARED = 200;

  /**
   * Lines that belong to a setting, with both ends.
   *
   * @param setting the id of a {@link Topic}
   */
  public record Span(String setting, String title, int first, int last, String sentence) {}

  /**
   * Lines that a setting cannot read.
   *
   * @param locks whether a change of the setting would overwrite them, or be at odds with them
   */
  public record HandMade(int line, boolean locks) {}

  private final String eol;
  private final boolean lacksLastEnd;

  /** Each with its end. */
  private final List<String> raw = new ArrayList<>();

  private final List<String> lines;
  private final List<Block> blocks = new ArrayList<>();

  /** The indexes of the user's own lines that are no comments. */
  private final List<Integer> own = new ArrayList<>();

  public SettingLines(String text) {
    Matcher first = LINE.matcher(text);
    eol = first.lookingAt() ? first.group(1) : "\n";
    lacksLastEnd = !text.isEmpty() && !text.endsWith("\n") && !text.endsWith("\r");
    LINE.matcher(lacksLastEnd ? text + eol : text).results().forEach(line -> raw.add(line.group()));
    lines = raw.stream().map(String::strip).toList();
    BitSet imported = ImportService.importedLines(text);
    int index = 0;
    while (index < lines.size()) {
      Optional<Block> block = imported.get(index) ? Optional.empty() : Block.at(lines, index);
      block.ifPresent(blocks::add);
      if (block.isEmpty() && !lines.get(index).isEmpty() && !lines.get(index).startsWith("#")) {
        own.add(index);
      }
      index = block.isPresent() ? block.get().end : index + 1;
    }
    leaveScreeningAmongOwnRules();
    checkAgreement();
  }

  /** Whoever wrote that rule by hand, with others below it, has chosen its place. */
  private void leaveScreeningAmongOwnRules() {
    int last = own.isEmpty() ? -1 : own.get(own.size() - 1);
    Predicate<Block> isAmong = block -> block.origin == Block.Origin.MANUAL && block.begin < last;
    blocks.stream().filter(isAmong).forEach(block -> own.add(block.begin));
    blocks.removeIf(isAmong);
    own.sort(null);
  }

  /** Lines that repeat part of another setting were edited if they no longer agree with it. */
  private void checkAgreement() {
    Optional<String> target = choices().forward.map(Choices.Forward::address);
    blocks.stream()
        .filter(block -> !block.forwardsTo.stream().map(Optional::of).allMatch(target::equals))
        .forEach(block -> block.isReadable = false);
    Choices all = choices();
    blocks.stream()
        .filter(block -> !all.allowed.containsAll(block.excepted))
        .forEach(block -> block.isReadable = false);
  }

  /** A new object each time, to change and give to {@link #with}. */
  public Choices choices() {
    Choices all = new Choices();
    readable().forEach(block -> all.addLater(block.choices));
    if (readable().anyMatch(block -> block.place == Place.NO_COPY && !block.forwardsTo.isEmpty())) {
      all.forward = all.forward.map(forward -> new Choices.Forward(forward.address(), false));
    }
    return all;
  }

  private Stream<Block> readable() {
    return blocks.stream().filter(block -> block.isReadable);
  }

  /** In the file's order. The wizard's lines that were edited since count as the user's own. */
  public List<Span> spans() {
    return blocks.stream()
        .filter(Block::isWhole)
        .map(
            block ->
                new Span(
                    block.place.topic.id(),
                    block.place.topic.title(),
                    block.begin + 1,
                    block.end,
                    sentence(block)))
        .toList();
  }

  private static String sentence(Block block) {
    if (!block.isReadable) {
      return "These lines were edited by hand.";
    }
    return block.forwardsTo.isEmpty() && block.choices.linesFor(block.place).isEmpty()
        ? "This is off."
        : block.choices.sentence(block.place);
  }

  /** Whether the comment is one that begins or ends the lines of a setting. */
  public static boolean isMarker(String comment) {
    return comment.equals(Place.END)
        || Place.headed(comment).or(() -> WizardHeadings.placeOf(comment)).isPresent();
  }

  /** The line before which a rule goes to be the first of the user's own. */
  public int ownBegin() {
    int index = topIndex();
    int firstOwn = firstOwn();
    for (Block block : blocks) {
      if (block.begin >= index
          && block.begin < firstOwn
          && block.isWhole()
          && block.place.isAbove
          && !block.wasPutBelow()) {
        index = isBlank(block.end) ? block.end + 1 : block.end;
      }
    }
    return index + 1;
  }

  /** The line before which a rule goes to be the last of the user's own. It may be past the end. */
  public int ownEnd() {
    int from = Math.max(ownBegin() - 1, own.isEmpty() ? 0 : own.get(own.size() - 1) + 1);
    return 1
        + blocks.stream()
            .filter(block -> block.begin >= from && block.isWhole())
            .map(
                block ->
                    block.begin > from && isBlank(block.begin - 1) ? block.begin - 1 : block.begin)
            .findFirst()
            .orElse(lines.size());
  }

  private boolean isBlank(int index) {
    return index >= 0 && index < lines.size() && lines.get(index).isEmpty();
  }

  /** The zone that the user's first line names. The days of a vacation are in it. */
  public Optional<String> zone() {
    return own.stream()
        .limit(1)
        .map(index -> ZONE.matcher(lines.get(index)))
        .filter(Matcher::matches)
        .map(zone -> zone.group(1))
        .findFirst();
  }

  private int topIndex() {
    return zone().isPresent() ? own.get(0) + 1 : 0;
  }

  private int firstOwn() {
    return own.stream().skip(zone().isPresent() ? 1 : 0).findFirst().orElse(lines.size());
  }

  public Optional<HandMade> handMade(Topic topic) {
    boolean isList = topic == Topic.BLOCKED || topic == Topic.ALLOWED;
    Stream<HandMade> edited =
        blocks.stream()
            .filter(block -> !block.isReadable && block.place.topic == topic)
            .map(
                block ->
                    new HandMade(
                        block.begin + 1, block.origin == Block.Origin.SETTINGS || !isList));
    Pattern sameJob =
        Pattern.compile(
            switch (topic) {
              case VACATION -> "(?i)vacation\\s.*";
              case SPAM -> "(?i)include\\s+\"?(?:common|spam[12])\"?";
              case FORWARDING -> "(?i)(?:(?:forward|copy)\\s+(?:if\\s+)?true|mirror)\\s.*";
              case SCREENING -> "(?i)(?:move|folder)\\s.*\\bnot\\s+known\\b.*";
              default -> "(?!)";
            });
    Stream<HandMade> alike =
        own.stream()
            .filter(index -> sameJob.matcher(lines.get(index)).matches())
            .map(index -> new HandMade(index + 1, false));
    return Stream.concat(edited, alike).min(Comparator.comparing(each -> !each.locks()));
  }

  /** Sentences on what does not work as it stands, and would after {@link #with}. */
  public List<String> disorders() {
    List<Block> compared = readable().limit(MAX_COMPARED).toList();
    List<String> found = new ArrayList<>();
    for (int i = 0; i < compared.size(); i++) {
      Block upper = compared.get(i);
      String title = "“" + upper.place.topic.title() + "”";
      for (Block lower : compared.subList(i + 1, compared.size())) {
        if (upper.place == lower.place
            && (upper.place == Place.SPAM || upper.place == Place.FORWARDING)) {
          found.add(title + " was set more than once, and only one choice counts.");
        } else if (upper.defeats(lower)) {
          found.add(
              title + " keeps “" + lower.place.topic.title() + "” from working for some mail.");
        }
      }
      if (upper.place.isAbove && firstOwn() < upper.begin) {
        found.add("Your own rules keep " + title + " from working for some mail.");
      }
      if ((!upper.place.isAbove || upper.takesAll())
          && !own.isEmpty()
          && own.get(own.size() - 1) > upper.begin) {
        found.add(title + " keeps your own rules from working for some mail.");
      }
    }
    compared.stream()
        .filter(block -> !block.place.isAbove)
        .findFirst()
        .filter(block -> !block.resets.containsAll(resets(false)))
        .ifPresent(
            block ->
                found.add(
                    "Your own rules leave something in force that changes how “"
                        + block.place.topic.title()
                        + "” works."));
    return found.stream().distinct().toList();
  }

  /** The lines that undo what the user's own leave in force, and to be safe what they may. */
  private List<String> resets(boolean toBeSafe) {
    boolean[] needed = new boolean[Block.RESETS.size()];
    // An import may bring rules that continue at any time, and it rewrites no setting.
    needed[3] = toBeSafe;
    for (int index : own) {
      String line = lines.get(index).toLowerCase(Locale.ROOT);
      needed[3] |= line.endsWith(" and continue");
      for (int window = 0; window < 2; window++) {
        if (line.startsWith(Block.RESETS.get(window)) && line.matches("\\w+(?:\\s[^=]*)?")) {
          needed[window] = !line.equals(Block.RESETS.get(window));
        }
      }
      if (line.matches("(?:en|dis)able\\s.*multimatch.*")) {
        needed[2] = line.startsWith("enable");
      } else if (toBeSafe && line.matches("include\\s+(?!mailrule\\.default$).*")) {
        needed[2] = true;
      }
    }
    return Block.RESETS.stream().filter(reset -> needed[Block.RESETS.indexOf(reset)]).toList();
  }

  /**
   * The text with these settings, each in its place. The user's own lines, and those of a setting
   * that were edited by hand, stay byte for byte.
   */
  public String with(Choices choices) {
    BitSet taken = new BitSet();
    Map<Place, List<Block>> edited = new EnumMap<>(Place.class);
    for (Block block : blocks) {
      if (block.isWhole()) {
        taken.set(block.begin, block.end);
        int spacer = block.wasPutBelow() ? block.begin - 1 : block.end;
        if (isBlank(spacer) && block.origin != Block.Origin.MANUAL) {
          taken.set(spacer);
        }
        if (!block.isReadable) {
          edited.computeIfAbsent(block.place, place -> new ArrayList<>()).add(block);
        }
      }
    }
    StringBuilder above = new StringBuilder();
    StringBuilder below = new StringBuilder();
    for (Place place : Place.values()) {
      List<String> texts = new ArrayList<>();
      edited
          .getOrDefault(place, List.of())
          .forEach(block -> texts.add(String.join("", raw.subList(block.begin, block.end))));
      List<String> body = new ArrayList<>(choices.linesFor(place));
      if (!body.isEmpty()) {
        if (!place.isAbove && below.isEmpty()) {
          body.addAll(0, resets(true));
        }
        texts.add(place.heading + eol + String.join(eol, body) + eol + Place.END + eol);
      }
      texts.forEach(
          text -> (place.isAbove ? above : below).append(place.isAbove ? text + eol : eol + text));
    }
    int top = topIndex();
    String text = left(taken, 0, top) + above + left(taken, top, raw.size()) + below;
    return lacksLastEnd && text.endsWith(eol)
        ? text.substring(0, text.length() - eol.length())
        : text;
  }

  private String left(BitSet taken, int from, int to) {
    StringBuilder text = new StringBuilder();
    for (int index = taken.nextClearBit(from); index < to; index = taken.nextClearBit(index + 1)) {
      text.append(raw.get(index));
    }
    return text.toString();
  }
}
