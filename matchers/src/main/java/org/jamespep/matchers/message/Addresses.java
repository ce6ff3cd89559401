package org.jamespep.matchers.message;

import java.util.ArrayList;
import java.util.List;

/**
 * Finds the bare addresses in an address header, however malformed. Display names, comments, group
 * names and source routes are left out, and so is anything without an {@code @}.
 */
public final class Addresses {
  private final String text;
  private final List<String> found = new ArrayList<>();
  // Of the mailbox being read: addresses that are only a display name if angle brackets follow.
  private final List<String> bare = new ArrayList<>();
  private boolean inBrackets;
  private final StringBuilder word = new StringBuilder();
  private int at = -1;
  private boolean spaced;
  private boolean unpairedQuote;
  // An opener that is never closed is searched for once, which keeps the work linear.
  private boolean quotesClose = true;
  private boolean commentsClose = true;

  private Addresses(String text) {
    this.text = text;
    for (int i = text.indexOf('"'); i >= 0 && i < text.length(); i += step(i)) {
      unpairedQuote ^= text.charAt(i) == '"';
    }
  }

  /** Pass the text with its encoded words undecoded, so that a name cannot pose as an address. */
  public static List<String> in(String headerText) {
    Addresses addresses = new Addresses(headerText);
    int i = 0;
    while (i < headerText.length()) {
      i = addresses.read(i);
    }
    addresses.endMailbox();
    return List.copyOf(addresses.found);
  }

  /** Reads one token and returns the index after it. */
  private int read(int i) {
    char c = text.charAt(i);
    switch (c) {
      case '"' -> {
        return quoted(i);
      }
      case '(' -> {
        return comment(i);
      }
      case '[' -> {
        return domainLiteral(i);
      }
      case '=' -> {
        return encodedWord(i);
      }
      case '<' -> {
        endWord();
        bare.clear();
        inBrackets = true;
      }
      case '>' -> {
        endWord();
        inBrackets = false;
      }
      case ',', ';' -> {
        // In a source route, <@a,@b:c@d>, the comma ends nothing.
        if (inBrackets && at == 0) {
          clearWord();
        } else {
          endMailbox();
        }
      }
      case ':' -> {
        clearWord();
        bare.clear();
      }
      case ' ', '\t', '\r', '\n', ')' -> spaced = true;
      default -> {
        append(i, i + 1);
        if (c == '@') {
          at = word.length() - 1;
        }
      }
    }
    return i + 1;
  }

  private int quoted(int open) {
    for (int i = open + 1; quotesClose && i < text.length(); i += step(i)) {
      if (text.charAt(i) == '"') {
        if (unpairedQuote && i + 1 < text.length() && Character.isLetter(text.charAt(i + 1))) {
          // That one opens a later name, so this is the quote that was never closed.
          unpairedQuote = false;
          return open + 1;
        }
        return append(open, i + 1);
      }
    }
    quotesClose = false;
    spaced = true;
    return open + 1;
  }

  private int comment(int open) {
    spaced = true;
    int depth = 0;
    for (int i = open; commentsClose && i < text.length(); i += step(i)) {
      if (text.charAt(i) == '(') {
        depth++;
      } else if (text.charAt(i) == ')' && --depth == 0) {
        return i + 1;
      }
    }
    commentsClose = false;
    return open + 1;
  }

  private int step(int i) {
    return text.charAt(i) == '\\' ? 2 : 1;
  }

  private int domainLiteral(int open) {
    int i = open + 1;
    if (at >= 0 && at == word.length() - 1) {
      while (i < text.length() && "[],<> ".indexOf(text.charAt(i)) < 0) {
        i++;
      }
    }
    return append(open, i);
  }

  /** Senders leave {@code @}, commas and brackets unescaped in encoded names. */
  private int encodedWord(int start) {
    int end = EncodedWords.endOfWord(text, start);
    return append(start, Math.max(end, start + 1));
  }

  private int append(int start, int end) {
    if (spaced && !word.isEmpty() && !joins(word.charAt(word.length() - 1), text.charAt(start))) {
      endWord();
    }
    spaced = false;
    word.append(text, start, end);
    return end;
  }

  /** The obsolete syntax allows space and comments around the {@code @} and the dots. */
  private boolean joins(char before, char after) {
    return before == '@' || after == '@' || after == '.' || (inBrackets && before == '.');
  }

  private void endWord() {
    if (at > 0 && at < word.length() - 1) {
      (inBrackets ? found : bare).add(word.toString());
    }
    clearWord();
  }

  private void clearWord() {
    word.setLength(0);
    at = -1;
  }

  private void endMailbox() {
    endWord();
    found.addAll(bare);
    bare.clear();
    inBrackets = false;
  }
}
