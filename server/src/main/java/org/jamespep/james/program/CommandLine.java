package org.jamespep.james.program;

import java.util.ArrayList;
import java.util.List;
import org.jamespep.matchers.BadSyntax;

/** Splits a command line at white space. Single or double quotes group; nothing else is special. */
final class CommandLine {
  private CommandLine() {}

  static List<String> words(String line) throws BadSyntax {
    List<String> words = new ArrayList<>();
    StringBuilder word = new StringBuilder();
    boolean inWord = false;
    int at = 0;
    while (at < line.length()) {
      char next = line.charAt(at);
      if (next == '"' || next == '\'') {
        int close = line.indexOf(next, at + 1);
        if (close < 0) {
          throw new BadSyntax("the quote at column " + (at + 1) + " is never closed", at);
        }
        word.append(line, at + 1, close);
        inWord = true;
        at = close;
      } else if (!Character.isWhitespace(next)) {
        word.append(next);
        inWord = true;
      } else if (inWord) {
        words.add(word.toString());
        word.setLength(0);
        inWord = false;
      }
      at++;
    }
    if (inWord) {
      words.add(word.toString());
    }
    if (words.isEmpty() || words.get(0).isEmpty()) {
      throw new BadSyntax("the command is missing");
    }
    return List.copyOf(words);
  }
}
