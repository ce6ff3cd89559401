package org.jamespep.james.scenario;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;

/** The examples and links of one Markdown page. See docs/development/testing.md. */
final class ManualPage {
  /** A {@code pep} block, and the line of its opening fence. */
  record Rules(int line, List<String> lines, boolean isDaily) {}

  /** A link's destination as it is written, and its line. */
  record Link(int line, String target) {}

  private static final Pattern LINK = Pattern.compile("]\\(([^)]*)\\)");
  private static final Pattern CODE = Pattern.compile("`([^`]+)`");
  private static final Pattern CELL_BORDER = Pattern.compile("(?<!\\\\)\\|");

  private final Path file;
  private final List<Rules> rules = new ArrayList<>();
  private final List<LanguageCase> cases = new ArrayList<>();
  private final List<String> codeSpans = new ArrayList<>();
  private final List<Link> links = new ArrayList<>();
  private final List<String> anchors = new ArrayList<>();
  private final Map<String, List<String>> keywordsByColumn = new LinkedHashMap<>();
  private final Map<String, List<String>> files = new LinkedHashMap<>();
  private List<String> message = Scenario.MESSAGE.lines().toList();

  ManualPage(Path file) throws IOException {
    this.file = file;
    List<String> lines = Files.readAllLines(file);
    List<String> columns = List.of();
    int index = 0;
    while (index < lines.size()) {
      String line = lines.get(index++).strip();
      if (!line.startsWith("|")) {
        columns = List.of();
      }
      if (line.startsWith("```")) {
        index = readBlock(lines, index);
        continue;
      }
      codeSpans.addAll(codeIn(line));
      readLinks(line, index);
      if (line.startsWith("#")) {
        anchors.add(anchorOf(line));
        files.clear();
      } else if (line.startsWith("|") && columns.isEmpty()) {
        columns = cells(line);
      } else if (line.startsWith("|") && !line.matches("[-|: ]+")) {
        readKeywords(columns.get(0), line);
        readRow(columns, line, index);
      }
    }
  }

  Path file() {
    return file;
  }

  String place(int line) {
    return file + ":" + line;
  }

  List<Rules> rules() {
    return rules;
  }

  List<LanguageCase> cases() {
    return cases;
  }

  List<String> codeSpans() {
    return codeSpans;
  }

  List<Link> links() {
    return links;
  }

  List<String> anchors() {
    return anchors;
  }

  /** The first word of each code span in a table's first column, if it has this title. */
  List<String> keywordsUnder(String column) {
    return keywordsByColumn.getOrDefault(column, List.of());
  }

  private void readKeywords(String column, String row) {
    for (String span : codeIn(cells(row).get(0))) {
      keywordsByColumn
          .computeIfAbsent(column, first -> new ArrayList<>())
          .add(span.split(" ", 2)[0]);
    }
  }

  private void readLinks(String text, int line) {
    LINK.matcher(CODE.matcher(text).replaceAll(""))
        .results()
        .forEach(link -> links.add(new Link(line, link.group(1))));
  }

  /** Names a heading as GitHub does. */
  private static String anchorOf(String heading) {
    return heading
        .replaceFirst("#+ ", "")
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^\\w -]", "")
        .replace(' ', '-');
  }

  /** Takes the index after the opening fence, and returns the one after the closing fence. */
  private int readBlock(List<String> lines, int start) throws IOException {
    int length = lines.stream().skip(start).map(String::strip).toList().indexOf("```");
    if (length < 0) {
      throw new IOException(place(start) + ": this block is never closed");
    }
    List<String> block = lines.subList(start, start + length);
    String[] info = lines.get(start - 1).strip().substring(3).split(" ", 2);
    if (info[0].equals("pep")) {
      rules.add(new Rules(start, block, info[info.length - 1].equals("file mailrule.daily")));
    }
    if (info.length == 2) {
      files.put(info[1], block);
    } else if (info[0].equals("pep")) {
      files.put("rules", block);
    } else if (info[0].equals("eml")) {
      message = block;
    }
    return start + length + 1;
  }

  private void readRow(List<String> columns, String row, int line) throws IOException {
    int truth = columns.indexOf("is");
    int outcome = columns.indexOf("outcome");
    boolean isCondition = columns.get(0).equals("condition") && truth > 0;
    if (!isCondition && outcome < 0) {
      return;
    }
    List<String> cells = cells(row);
    if (cells.size() != columns.size()) {
      throw new IOException(place(line) + ": expected " + columns.size() + " cells");
    }
    List<String> expected = codeIn(cells.get(isCondition ? 0 : outcome));
    if (expected.isEmpty()) {
      throw new IOException(place(line) + ": this row has no code span, so it checks nothing");
    }
    Map<String, List<String>> sections = new LinkedHashMap<>(files);
    sections.put("message", new ArrayList<>(message));
    sections.put(isCondition ? cells.get(truth) : "outcome", expected);
    for (int column = 0; column < outcome; column++) {
      for (String value : codeIn(cells.get(column))) {
        vary(sections, columns.get(column), value);
      }
    }
    cases.add(new LanguageCase(row, line, sections));
  }

  private static void vary(Map<String, List<String>> sections, String column, String value) {
    boolean isHeader = Character.isUpperCase(column.charAt(0));
    List<String> lines =
        sections.computeIfAbsent(isHeader ? "message" : "given", name -> new ArrayList<>());
    if (isHeader) {
      int body = lines.contains("") ? lines.indexOf("") : lines.size();
      lines.subList(0, body).removeIf(header -> header.startsWith(column + ":"));
      lines.add(0, column + ": " + value);
    } else {
      lines.add(column + " " + value);
    }
  }

  private static List<String> cells(String row) {
    return Arrays.stream(CELL_BORDER.split(row.substring(1)))
        .map(cell -> cell.strip().replace("\\|", "|"))
        .toList();
  }

  private static List<String> codeIn(String text) {
    return CODE.matcher(text).results().map(span -> span.group(1)).toList();
  }
}
