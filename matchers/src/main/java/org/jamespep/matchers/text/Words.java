package org.jamespep.matchers.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.Internal;
import org.jamespep.matchers.BadSyntax;

/** Reads one line of rules from left to right, a {@link Word} at a time. */
public final class Words {
  private static final String CURLY_QUOTES = "“”„";
  private static final Pattern CLIPPED_REFERENCE = Pattern.compile("\\{\\d+\\h+[^\\h{}\"]+}");

  private static final Pattern COMMA_AND_QUOTE = Pattern.compile(",\\h*+[\"“]");

  private final String line;
  private int position;
  private int bracketDepth;

  public Words(String line) {
    this(line, 0);
  }

  public Words(String line, int start) {
    this.line = line;
    this.position = start;
    skipBlanks();
  }

  /** White space, with the kinds that word processors and joined files slip in. */
  public static boolean isBlank(int character) {
    return character <= ' '
        || (character > 0x7f && (Character.isSpaceChar(character) || character == 0xfeff));
  }

  public boolean atEnd() {
    return position == line.length();
  }

  public int position() {
    return position;
  }

  /** Goes back to an earlier {@link #position}. */
  public void rewind(int earlier) {
    position = earlier;
  }

  /** Takes these keywords if they all come next, and otherwise takes nothing. */
  public boolean take(String... keywords) {
    int start = position;
    for (String keyword : keywords) {
      int end = position + keyword.length();
      if (!line.regionMatches(true, position, keyword, 0, keyword.length()) || !endsWord(end)) {
        position = start;
        return false;
      }
      position = end;
      skipBlanks();
    }
    return true;
  }

  /** Whether this keyword comes next. */
  @Internal
  public boolean isNext(String keyword) {
    int start = position;
    boolean found = take(keyword);
    position = start;
    return found;
  }

  @Internal
  public boolean startsWith(Pattern pattern) {
    return !atEnd() && pattern.matcher(line).region(position, line.length()).lookingAt();
  }

  /** What has been read since an earlier {@link #position}. */
  @Internal
  public String since(int earlier) {
    return line.substring(earlier, endBefore(position, earlier));
  }

  /** As {@link #take}, and an opening bracket may follow with no space. */
  @Internal
  public boolean takeBeforeBracket(String keyword) {
    int end = position + keyword.length();
    if (line.startsWith("(", end)
        && line.regionMatches(true, position, keyword, 0, keyword.length())) {
      position = end;
      return true;
    }
    return take(keyword);
  }

  @Internal
  public boolean atOpeningBracket() {
    return line.startsWith("(", position);
  }

  @Internal
  public boolean atClosingBracket() {
    return line.startsWith(")", position);
  }

  /** Takes a bracket if one comes next. Until it is closed, a closing bracket ends a word. */
  @Internal
  public boolean openBracket() {
    return atOpeningBracket() && passBracket(1);
  }

  @Internal
  public boolean closeBracket() {
    return atClosingBracket() && passBracket(-1);
  }

  private boolean passBracket(int change) {
    bracketDepth += change;
    position++;
    skipBlanks();
    return true;
  }

  @Internal
  public int bracketDepth() {
    return bracketDepth;
  }

  /** Takes the next word; {@code wanted} names it in the error if the line has ended. */
  public Word next(String wanted) throws BadSyntax {
    if (atEnd() || (bracketDepth > 0 && atClosingBracket())) {
      throw new BadSyntax(wanted + " is missing", position);
    }
    Word word = isQuote(line.charAt(position)) ? quoted() : bare();
    skipBlanks();
    return word;
  }

  public List<Word> remaining() throws BadSyntax {
    List<Word> words = new ArrayList<>();
    while (!atEnd()) {
      words.add(next("a word"));
    }
    return words;
  }

  /** Takes the rest of the line as one word. Quotes around the whole of it are dropped. */
  public Word rest() {
    int start = position;
    int end = endBefore(line.length(), start);
    position = line.length();
    if (end > start && isQuote(line.charAt(start)) && closingQuote(start) == end - 1) {
      return new Word(line.substring(start + 1, end - 1), true, start);
    }
    return new Word(line.substring(start, end), false, start);
  }

  public void expectEnd() throws BadSyntax {
    if (!atEnd()) {
      throw surplus(next("a word"));
    }
  }

  /** The error for a word that has no place in its line. */
  public static BadSyntax surplus(Word word) {
    return word.error(
        !word.quoted() && word.text().startsWith("#")
            ? "a comment needs a line of its own"
            : "did not expect " + word + " here; text with spaces needs double quotes");
  }

  private int endBefore(int index, int start) {
    int end = index;
    while (end > start && isBlank(line.charAt(end - 1))) {
      end--;
    }
    return end;
  }

  /** A bracket that the word itself opens, as in {@code received(1)}, is part of it. */
  private Word bare() {
    int start = position;
    int own = 0;
    while (!endsWord(position) || (own > 0 && atClosingBracket())) {
      own += atOpeningBracket() ? 1 : atClosingBracket() ? -1 : 0;
      position = line.charAt(position) == '{' ? afterBrace() : position + 1;
    }
    return new Word(line.substring(start, position), false, start);
  }

  /** The space in <code>{40 subject}</code> does not end a word. */
  private int afterBrace() {
    Matcher reference = CLIPPED_REFERENCE.matcher(line).region(position, line.length());
    return reference.lookingAt() ? reference.end() : position + 1;
  }

  private Word quoted() throws BadSyntax {
    int start = position;
    int close = closingQuote(start);
    if (close < 0) {
      throw new BadSyntax("this quote is never closed", start);
    }
    if (bracketDepth == 0 && line.startsWith(")", close + 1)) {
      throw new BadSyntax(
          "this bracket closes nothing; write \\\" for a quote inside a value", close + 1);
    }
    if (COMMA_AND_QUOTE.matcher(line).region(close + 1, line.length()).lookingAt()) {
      throw new BadSyntax(
          "values are joined by \"or\", as in: subject contains \"a\" or \"b\"", close + 1);
    }
    if (!endsWord(close + 1)) {
      throw new BadSyntax(
          "a space must follow the closing quote; write \\\" for a quote inside a value", close);
    }
    position = close + 1;
    return new Word(line.substring(start + 1, close), true, start);
  }

  /** Inside straight quotes a curly one is text, unless nothing else closes the value. */
  private int closingQuote(int open) {
    boolean curlyOpened = line.charAt(open) != '"';
    int curlyClose = -1;
    for (int i = open + 1; i < line.length(); i++) {
      char character = line.charAt(i);
      if (character == '\\' && i + 1 < line.length() && "\\\"".indexOf(line.charAt(i + 1)) >= 0) {
        i++;
      } else if (character == '"') {
        return i;
      } else if (curlyClose < 0 && isQuote(character) && endsWord(i + 1)) {
        if (curlyOpened) {
          return i;
        }
        curlyClose = i;
      }
    }
    return curlyClose;
  }

  private static boolean isQuote(char character) {
    return character == '"' || (character > 0x7f && CURLY_QUOTES.indexOf(character) >= 0);
  }

  private boolean endsWord(int index) {
    return index >= line.length()
        || isBlank(line.charAt(index))
        || (bracketDepth > 0 && line.charAt(index) == ')');
  }

  private void skipBlanks() {
    while (!atEnd() && isBlank(line.charAt(position))) {
      position++;
    }
  }
}
