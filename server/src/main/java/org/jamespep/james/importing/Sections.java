package org.jamespep.james.importing;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.compiler.chain.SettingMarks;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.james.files.FileService;

/**
 * A mailrule, in which each import stands between two comments. The first names where it came from
 * and the second has a checksum, so that a later import finds it and can tell if it was edited.
 */
@Internal
public final class Sections {
  static final String KEEPS_DEFAULT = "include " + RuleFinder.DEFAULT_RULES;

  private static final String NO_MULTIMATCH = "disable multimatch";
  private static final String DEFAULT_DIALECT = "dialect default";
  private static final String BEGIN = "# Imported from ";
  private static final Pattern END = Pattern.compile("# End of the import \\((\\p{XDigit}{8})\\)");

  /** The indexes of its two comments, and the checksum that the second has. */
  private record Section(String title, int begin, int end, String checksum) {}

  /**
   * The whole text, with the import in it.
   *
   * @param before the lines above the import
   */
  record Placed(String text, Preview.Change change, List<String> before, int lastLine) {
    /** Lines that an import itself writes above its section do not count. */
    boolean followsRules() {
      return before.stream()
          .map(String::strip)
          .anyMatch(
              line ->
                  !line.isEmpty()
                      && !line.startsWith("#")
                      && !Set.of(KEEPS_DEFAULT, NO_MULTIMATCH, DEFAULT_DIALECT).contains(line));
    }
  }

  private final String text;
  private final List<String> lines;
  private final List<Section> sections = new ArrayList<>();

  Sections(String text) {
    this.text = text;
    this.lines = text.lines().toList();
    int begin = -1;
    for (int i = 0; i < lines.size(); i++) {
      Matcher end = END.matcher(lines.get(i).strip());
      if (begins(lines.get(i))) {
        begin = i;
      } else if (begin >= 0 && end.matches()) {
        sections.add(
            new Section(
                lines.get(begin).substring(BEGIN.length()).strip(), begin, i, end.group(1)));
        begin = -1;
      }
    }
  }

  public static boolean begins(String line) {
    return line.startsWith(BEGIN);
  }

  /** Whether the line begins or ends an import. */
  public static boolean isMarker(String line) {
    return begins(line) || END.matcher(line.strip()).matches();
  }

  static String checksum(String text) {
    String trimmed = text.lines().map(String::strip).collect(Collectors.joining("\n")).strip();
    return FileService.versionOf(Optional.of(trimmed.getBytes(UTF_8))).substring(0, 8);
  }

  /**
   * Puts the rules in the place of an earlier import of that title, or else after the user's own.
   *
   * @param isClassic whether rules start in the classic dialect
   */
  Placed with(String title, String imported, boolean isClassic) throws NotImported {
    // A filter's own comment must not begin or end a section.
    String rules =
        END.matcher(imported)
            .replaceAll("# End of an import")
            .replaceAll("(?m)^" + BEGIN, "# Once imported from ");
    String checksum = checksum(rules);
    Optional<Section> same =
        sections.stream()
            .filter(each -> each.checksum().equals(checksum) && isUnedited(each))
            .findFirst();
    Optional<Section> earlier =
        sections.stream()
            .filter(each -> each.title().equals(title))
            .reduce((one, later) -> later)
            .or(() -> same);
    List<String> section = new ArrayList<>(List.of(BEGIN + title));
    section.addAll(rules.lines().toList());
    section.add("# End of the import (" + checksum + ")");
    if (earlier.isEmpty()) {
      int unended = lines.indexOf(BEGIN + title);
      if (unended >= 0) {
        throw edited("Line " + (unended + 1) + " and later ones", title);
      }
      int end = ownEnd();
      List<String> before =
          new ArrayList<>(
              String.join("\n", lines.subList(0, end)).stripTrailing().lines().toList());
      if (!before.isEmpty()) {
        before.add("");
      }
      before.addAll(resets(rules, isClassic));
      return placed(before, section, lines.subList(end, lines.size()), Preview.Change.ADDED);
    }
    Section old = earlier.get();
    if (!isUnedited(old)) {
      throw edited("Lines " + (old.begin() + 1) + " to " + (old.end() + 1), title);
    }
    List<String> before = lines.subList(0, old.begin());
    return old.checksum().equals(checksum)
        ? new Placed(text, Preview.Change.UNCHANGED, before, old.end() + 1)
        : placed(
            before, section, lines.subList(old.end() + 1, lines.size()), Preview.Change.REPLACED);
  }

  BitSet importedLines() {
    BitSet indexes = new BitSet();
    sections.forEach(section -> indexes.set(section.begin(), section.end() + 1));
    return indexes;
  }

  /** The editor's settings that follow the user's rules follow imported ones too. */
  private int ownEnd() {
    for (int i = importedLines().length(); i < lines.size(); i++) {
      if (lines.get(i).startsWith(SettingMarks.LATER)) {
        return i > 0 && lines.get(i - 1).isBlank() ? i - 1 : i;
      }
    }
    return lines.size();
  }

  private static NotImported edited(String where, String title) {
    return new NotImported(
        NotImported.Kind.CONFLICT,
        where
            + " of mailrule were imported from "
            + title
            + " and have been edited since. Delete them to import it again.");
  }

  private boolean isUnedited(Section section) {
    return section
        .checksum()
        .equals(checksum(String.join("\n", lines.subList(section.begin() + 1, section.end()))));
  }

  private static Placed placed(
      List<String> before, List<String> section, List<String> after, Preview.Change change) {
    String whole =
        Stream.of(before, section, after)
            .flatMap(List::stream)
            .collect(Collectors.joining("\n", "", "\n"));
    return new Placed(whole, change, before, before.size() + section.size());
  }

  /** Undoes what the lines above may have set, and would change the meaning of imported rules. */
  private List<String> resets(String rules, boolean isClassic) {
    List<String> resets = new ArrayList<>();
    Stream.of("timeframe", "daterange").filter(this::has).forEach(resets::add);
    if (has("include|enable\\b.*multimatch")) {
      resets.add(NO_MULTIMATCH);
    }
    if (has("enable\\b.*allheaders") && rules.lines().noneMatch("enable allheaders"::equals)) {
      resets.add("disable allheaders");
    }
    if (isClassic || has("include|dialect")) {
      resets.add(DEFAULT_DIALECT);
    }
    return resets;
  }

  private boolean has(String command) {
    return lines.subList(0, ownEnd()).stream()
        .anyMatch(Pattern.compile("(?iU)^\\s*(?:" + command + ")\\b").asPredicate());
  }
}
