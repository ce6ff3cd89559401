package org.jamespep.matchers.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.matchers.BadSyntax;

/** Reads one line of rules from left to right, a {@link Word} at a time. */
public final class Words {
  private static final String CURLY_QUOTES = "“”„";
  private static final Pattern CLIPPED_REFERENCE = Pattern.compile("\\{\\d+\\h+[^\\h{}\"]+}");

  private final String line;
  private int position;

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

  /** Takes the next word; {@code wanted} names it in the error if the line has ended. */
  public Word next(String wanted) throws BadSyntax {
    if (atEnd()) {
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
    int end = line.length();
    while (end > start && isBlank(line.charAt(end - 1))) {
      end--;
    }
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

  private Word bare() {
    int start = position;
    while (!endsWord(position)) {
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
    return index >= line.length() || isBlank(line.charAt(index));
  }

  private void skipBlanks() {
    while (!atEnd() && isBlank(line.charAt(position))) {
      position++;
    }
  }
}
