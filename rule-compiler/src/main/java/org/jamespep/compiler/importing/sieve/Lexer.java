package org.jamespep.compiler.importing.sieve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.compiler.importing.model.Source;
import org.jamespep.compiler.importing.model.Unreadable;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.text.Amount;
import org.jamespep.matchers.text.Words;
import org.jspecify.annotations.Nullable;

/** Cuts a script into tokens. Any kind of line end is taken. */
final class Lexer {
  private static final Pattern WORD = Pattern.compile("[A-Za-z_]\\w*+");
  private static final Pattern NUMBER = Pattern.compile("(?i)(\\d++)([kmg])?");
  private static final Pattern TEXT_START = Pattern.compile("(?i)text:[ \\t]*+(?:#[^\\n]*+)?\\n");

  enum Kind {
    WORD,
    TAG,
    NUMBER,
    STRING,
    SIGN,
    END
  }

  /** The text of a string is its value, and that of a number is in plain digits. */
  record Token(Kind kind, String text, int start, int end) {
    boolean is(char sign) {
      return kind == Kind.SIGN && text.charAt(0) == sign;
    }
  }

  private final String file;
  private final String script;
  private final int[] lineStarts;
  private final List<String> comments = new ArrayList<>();
  private int at;

  Lexer(String file, String script) {
    this.file = file;
    this.script = script.replace("\r\n", "\n").replace('\r', '\n');
    lineStarts =
        IntStream.rangeClosed(0, this.script.length())
            .filter(i -> i == 0 || this.script.charAt(i - 1) == '\n')
            .toArray();
  }

  /** The comments that have been passed since the last call. */
  List<String> takeComments() {
    List<String> taken = List.copyOf(comments);
    comments.clear();
    return taken;
  }

  Token next() throws Unreadable {
    skipSpace();
    int start = at;
    if (at == script.length()) {
      return new Token(Kind.END, "", at, at);
    }
    if (take(TEXT_START) != null) {
      return new Token(Kind.STRING, multiLine(start), start, at);
    }
    if (take(WORD) != null) {
      return new Token(Kind.WORD, script.substring(start, at).toLowerCase(Locale.ROOT), start, at);
    }
    Matcher number = take(NUMBER);
    if (number != null) {
      return new Token(Kind.NUMBER, number(number), start, at);
    }
    char first = script.charAt(at++);
    if (first == '"') {
      return new Token(Kind.STRING, quoted(start), start, at);
    }
    if (first == ':' && take(WORD) != null) {
      return new Token(
          Kind.TAG, script.substring(start + 1, at).toLowerCase(Locale.ROOT), start, at);
    }
    if ("[](){},;".indexOf(first) < 0) {
      throw error(start, "did not expect this character; a text needs straight double quotes");
    }
    return new Token(Kind.SIGN, String.valueOf(first), start, at);
  }

  private @Nullable Matcher take(Pattern pattern) {
    Matcher found = pattern.matcher(script).region(at, script.length());
    if (!found.lookingAt()) {
      return null;
    }
    at = found.end();
    return found;
  }

  private String number(Matcher number) throws Unreadable {
    try {
      return Long.toString(
          Math.multiplyExact(
              Long.parseLong(number.group(1)), 1L << Amount.shiftOf(number.group(2))));
    } catch (NumberFormatException | ArithmeticException e) {
      throw error(number.start(), "this number is too large");
    }
  }

  private void skipSpace() throws Unreadable {
    int lineEnds = 0;
    while (at < script.length()) {
      char character = script.charAt(at);
      if (character == '#') {
        comments.add(orSpace(script.substring(at + 1, endOfLine(at))));
        at = endOfLine(at);
        lineEnds = 0;
      } else if (script.startsWith("/*", at)) {
        int end = script.indexOf("*/", at + 2);
        if (end < 0) {
          throw error(at, "this comment is never closed");
        }
        comments.add(orSpace(script.substring(at + 2, end).strip()));
        at = end + 2;
        lineEnds = 0;
      } else if (Words.isBlank(character)) {
        if (character == '\n' && ++lineEnds == 2) {
          comments.add("");
        }
        at++;
      } else {
        return;
      }
    }
  }

  private static String orSpace(String comment) {
    return comment.isEmpty() ? " " : comment;
  }

  private String quoted(int start) throws Unreadable {
    StringBuilder text = new StringBuilder();
    while (at < script.length()) {
      char character = script.charAt(at++);
      if (character == '"') {
        return text.toString();
      }
      text.append(character == '\\' && at < script.length() ? script.charAt(at++) : character);
    }
    throw error(start, "this quote is never closed");
  }

  private String multiLine(int start) throws Unreadable {
    StringBuilder text = new StringBuilder();
    while (at < script.length()) {
      String line = script.substring(at, endOfLine(at));
      at += line.length();
      if (line.equals(".")) {
        return text.toString();
      }
      at++;
      text.append(line.startsWith("..") ? line.substring(1) : line).append('\n');
    }
    throw error(start, "this text never ends; its last line must be a single dot");
  }

  private int endOfLine(int from) {
    int end = script.indexOf('\n', from);
    return end < 0 ? script.length() : end;
  }

  private int lineOf(int offset) {
    int found = Arrays.binarySearch(lineStarts, offset);
    return found >= 0 ? found + 1 : -found - 1;
  }

  Source source(int start, int end) {
    return new Source(file, lineOf(start), script.substring(start, end));
  }

  Unreadable error(int offset, String reason) {
    int line = lineOf(offset);
    int start = lineStarts[line - 1];
    return new Unreadable(
        file,
        Diagnostic.error(
            line,
            script.substring(start, endOfLine(start)),
            new BadSyntax(reason, offset - start)));
  }
}
