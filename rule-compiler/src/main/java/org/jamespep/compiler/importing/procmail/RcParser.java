package org.jamespep.compiler.importing.procmail;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.compiler.importing.model.Source;
import org.jamespep.compiler.importing.model.Unreadable;
import org.jamespep.matchers.BadSyntax;

/** Splits a procmailrc into statements. Like procmail, it skips what it cannot make out. */
final class RcParser {
  private static final int MAX_DEPTH = 32;
  private static final Pattern FLAGS = Pattern.compile(":[ \\t]*+(\\d{0,4}+)([A-Za-z \\t]*+)");
  private static final Pattern NAME = Pattern.compile("([A-Za-z_]\\w*+)[ \\t]*+(=[ \\t]*+)?");
  private static final Pattern BRACE = Pattern.compile("\\{(?=\\s|\\z)");

  private final String file;
  private final String text;
  private int at;
  private int line = 1;

  private RcParser(String file, String text) {
    this.file = file;
    this.text = text.replaceAll("\\r\\n?", "\n");
  }

  static List<Statement> parse(String file, String text) throws Unreadable {
    return new RcParser(file, text).block(0);
  }

  private List<Statement> block(int depth) throws Unreadable {
    List<Statement> statements = new ArrayList<>();
    while (skipBlanks()) {
      Matcher name = here(NAME);
      if (sees('\n')) {
        if (at == 0 || text.charAt(at - 1) == '\n') {
          statements.add(new Statement.Remark(""));
        }
        take(at + 1);
      } else if (sees('#')) {
        statements.add(remark());
      } else if (sees(':')) {
        recipe(statements, depth);
      } else if (sees('}')) {
        take(at + 1);
        if (depth > 0) {
          break;
        }
      } else if (name.lookingAt()) {
        int first = line;
        String start = take(name.end());
        String value = name.group(2) == null ? "" : take(endOfWords(" \t\n"));
        statements.add(
            new Statement.Assignment(new Source(file, first, start + value), name.group(1), value));
      } else {
        statements.add(new Statement.Remark(take(endOfLine())));
      }
    }
    return statements;
  }

  private Statement remark() {
    return new Statement.Remark(take(endOfLine()).substring(1));
  }

  private void recipe(List<Statement> statements, int depth) throws Unreadable {
    int first = line;
    Matcher opening = here(FLAGS);
    String flags = opening.lookingAt() ? opening.group(2) : "";
    // In the oldest syntax, the number counts conditions that have no star.
    int starless =
        opening.group(1).isEmpty()
            ? (flags.matches(".*[AaEe].*") ? 0 : 1)
            : Integer.parseInt(opening.group(1));
    StringBuilder head = new StringBuilder(take(endOfLine()));
    List<String> conditions = new ArrayList<>();
    while (skipBlanks()) {
      if (sees('\n')) {
        take(at + 1);
      } else if (sees('#')) {
        statements.add(remark());
      } else if (sees('*') || conditions.size() < starless) {
        String condition = take(endOfContinuedLine());
        head.append('\n').append(condition);
        conditions.add(
            condition.replaceFirst("^\\*", "").replaceAll("\\\\\\n[ \\t]*+", "").strip());
      } else {
        break;
      }
    }
    Source source = new Source(file, first, head.toString());
    if (at == text.length() || sees(':')) {
      statements.add(new Statement.Remark("This recipe has no action:\n" + head));
      return;
    }
    boolean isBlock = here(BRACE).lookingAt();
    if (isBlock && depth == MAX_DEPTH) {
      String reason = "blocks are nested more than " + MAX_DEPTH + " deep";
      throw new Unreadable(file, Diagnostic.error(line, "{", new BadSyntax(reason)));
    }
    int actionLine = line;
    String action = take(isBlock ? at + 1 : sees('|') ? endOfContinuedLine() : endOfWords("\n"));
    List<Statement> block = isBlock ? block(depth + 1) : List.of();
    statements.add(
        new Statement.Recipe(
            source, flags, conditions, new Source(file, actionLine, action), block));
  }

  private int endOfLine() {
    int end = text.indexOf('\n', at);
    return end < 0 ? text.length() : end;
  }

  private int endOfContinuedLine() {
    int end = endOfLine();
    while (end < text.length() && text.charAt(end - 1) == '\\') {
      int next = text.indexOf('\n', end + 1);
      end = next < 0 ? text.length() : next;
    }
    return end;
  }

  /** At a comment, or at the first of the characters that is neither quoted nor escaped. */
  private int endOfWords(String enders) {
    char quote = 0;
    for (int i = at; i < text.length(); i++) {
      char each = text.charAt(i);
      if (each == '\\' && quote != '\'') {
        i++;
      } else if (quote != 0) {
        quote = each == quote ? 0 : quote;
      } else if (each == '"' || each == '\'' || each == '`') {
        quote = each;
      } else if (enders.indexOf(each) >= 0
          || (each == '#' && Character.isWhitespace(text.charAt(i - 1)))) {
        return i;
      }
    }
    return text.length();
  }

  /** Returns whether any text is left. */
  private boolean skipBlanks() {
    while (sees(' ') || sees('\t')) {
      at++;
    }
    return at < text.length();
  }

  private boolean sees(char wanted) {
    return at < text.length() && text.charAt(at) == wanted;
  }

  private Matcher here(Pattern pattern) {
    return pattern.matcher(text).region(at, text.length());
  }

  private String take(int end) {
    String taken = text.substring(at, end);
    line += (int) taken.chars().filter(each -> each == '\n').count();
    at = end;
    return taken;
  }
}
