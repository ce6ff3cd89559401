package org.jamespep.compiler.importing.procmail;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.compiler.importing.model.Phrase;
import org.jamespep.compiler.importing.model.Untranslatable;

/** Reads quotes, escapes and variables as procmail does, which is much as a shell does. */
final class Words {
  private static final int MAX_LENGTH = 50_000;
  private static final Pattern VARIABLE =
      Pattern.compile(
          "\\$(?:(?<quoted>\\\\)?(?<bare>[A-Za-z_]\\w*+|[\\d#$?=@-])"
              + "|\\{(?<braced>\\w++)(?:(?<colon>:)?(?<sign>[-+])(?<other>[^{}]*+))?})");
  private static final Pattern DATE =
      Pattern.compile("`(?:[\\w/]*/)?date ++(['\"]?)\\+((?:%[Ymd]|[\\w.-]){1,40}+)\\1 *+`");

  private final Variables variables;
  private final String text;
  private final boolean splits;
  private final List<Phrase> words = new ArrayList<>();
  private final List<Phrase.Piece> pieces = new ArrayList<>();
  private final StringBuilder plain = new StringBuilder();
  private boolean quoted;
  private int length;

  private Words(Variables variables, String text, boolean splits) {
    this.variables = variables;
    this.text = text;
    this.splits = splits;
  }

  static List<Phrase> split(String text, Variables variables) throws Untranslatable {
    return new Words(variables, text, true).read();
  }

  static Phrase one(String text, Variables variables) throws Untranslatable {
    return new Words(variables, text, false).read().stream().findFirst().orElse(Phrase.of(""));
  }

  /** As if the text stood in double quotes. */
  static String inCondition(String text, Variables variables) throws Untranslatable {
    Words words = new Words(variables, text, false);
    words.quoted = true;
    return constant(words.read().stream().findFirst().orElse(Phrase.of("")));
  }

  static String constant(Phrase phrase) throws Untranslatable {
    return phrase
        .constant()
        .orElseThrow(() -> new Untranslatable("a variable here differs from message to message"));
  }

  /** What {@code date} prints stands as a reference, though only a folder's name can have it. */
  static boolean isDate(Phrase.Piece piece) {
    return piece.isReference() && piece.text().contains("%");
  }

  private List<Phrase> read() throws Untranslatable {
    int at = 0;
    while (at < text.length()) {
      if (!quoted && splits && text.charAt(at) == '#' && pieces.isEmpty() && plain.length() == 0) {
        break;
      }
      at = step(at);
    }
    endWord();
    return words;
  }

  private int step(int at) throws Untranslatable {
    char each = text.charAt(at);
    if (each == '\\' && at + 1 < text.length()) {
      char next = text.charAt(at + 1);
      if (next != '\n') {
        plain.append(quoted && "\\\"$`".indexOf(next) < 0 ? "\\" : "").append(next);
      }
      return at + 2;
    }
    if (each == '\'' && !quoted) {
      int end = text.indexOf('\'', at + 1);
      plain.append(text, at + 1, end < 0 ? text.length() : end);
      return end < 0 ? text.length() : end + 1;
    }
    if (each == '`') {
      Matcher date = DATE.matcher(text).region(at, text.length());
      if (!date.lookingAt()) {
        throw new Untranslatable("a command in backquotes is not run");
      }
      add(date.group(2).contains("%") ? Phrase.reference(date.group(2)) : Phrase.of(date.group(2)));
      return date.end();
    }
    if (each == '$') {
      return variable(at);
    }
    if (each == '"') {
      quoted = !quoted;
    } else {
      add(each);
    }
    return at + 1;
  }

  private int variable(int at) throws Untranslatable {
    Matcher found = VARIABLE.matcher(text).region(at, text.length());
    if (!found.lookingAt()) {
      if (text.startsWith("${", at)) {
        throw new Untranslatable("this form of ${…} is not understood");
      }
      plain.append('$');
      return at + 1;
    }
    String name = found.group(found.group("bare") == null ? "braced" : "bare");
    Phrase value = variables.get(name);
    if (found.group("quoted") != null) {
      value = Phrase.of("()" + constant(value).replaceAll("[(|)*?+.^$\\[\\\\]", "\\\\$0"));
    } else if (found.group("sign") != null) {
      boolean isSet = !constant(value).isEmpty();
      if (!isSet && found.group("colon") == null) {
        throw new Untranslatable("it is not known whether $" + name + " is empty or unset");
      }
      if (isSet == found.group("sign").equals("+")) {
        value = one(found.group("other"), variables);
      }
    }
    add(value);
    return found.end();
  }

  private void add(Phrase value) throws Untranslatable {
    for (Phrase.Piece piece : value.pieces()) {
      length += piece.text().length();
      if (length > MAX_LENGTH) {
        throw new Untranslatable("its variables are too long");
      }
      if (piece.isReference()) {
        endPlain();
        pieces.add(piece);
      } else {
        piece.text().chars().forEach(each -> add((char) each));
      }
    }
  }

  private void add(char each) {
    if (splits && !quoted && Character.isWhitespace(each)) {
      endWord();
    } else {
      plain.append(each);
    }
  }

  private void endPlain() {
    if (plain.length() > 0) {
      pieces.add(new Phrase.Piece(plain.toString(), false));
      plain.setLength(0);
    }
  }

  private void endWord() {
    endPlain();
    if (!pieces.isEmpty()) {
      words.add(new Phrase(List.copyOf(pieces)));
      pieces.clear();
    }
  }
}
