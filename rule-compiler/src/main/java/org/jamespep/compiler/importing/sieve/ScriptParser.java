package org.jamespep.compiler.importing.sieve;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jamespep.compiler.importing.model.Source;
import org.jamespep.compiler.importing.model.Unreadable;

/** Reads the grammar of RFC 5228, which is the same whatever extensions a script uses. */
final class ScriptParser {
  /** Of blocks and tests together. Dovecot allows 32 of each. */
  private static final int MAX_DEPTH = 64;

  private final Lexer lexer;
  private Lexer.Token token;
  private int previousEnd;

  private ScriptParser(Lexer lexer) throws Unreadable {
    this.lexer = lexer;
    this.token = lexer.next();
  }

  static List<Call> parse(String file, String script) throws Unreadable {
    ScriptParser parser = new ScriptParser(new Lexer(file, script));
    List<Call> commands = parser.commands(0);
    if (parser.token.kind() != Lexer.Kind.END) {
      throw parser.expected("a command");
    }
    return commands;
  }

  private List<Call> commands(int depth) throws Unreadable {
    List<Call> commands = new ArrayList<>();
    while (token.kind() == Lexer.Kind.WORD) {
      Call call = call(depth);
      boolean opens = token.is('{');
      if (!opens && !token.is(';')) {
        throw lexer.error(
            previousEnd, "expected a semicolon or a block after this \"" + call.name() + "\"");
      }
      Source source =
          opens
              ? call.source()
              : new Source(call.source().file(), call.source().line(), call.source().text() + ";");
      List<String> comments = lexer.takeComments();
      int brace = token.start();
      advance();
      Optional<List<Call>> block = opens ? Optional.of(commands(depth + 1)) : Optional.empty();
      if (opens && !take('}')) {
        throw token.kind() == Lexer.Kind.END
            ? lexer.error(brace, "this block is never closed")
            : expected("a command");
      }
      commands.add(new Call(call.name(), call.arguments(), call.tests(), block, source, comments));
    }
    commands.add(
        new Call(
            "",
            List.of(),
            List.of(),
            Optional.empty(),
            lexer.source(token.start(), token.start()),
            lexer.takeComments()));
    return commands;
  }

  private Call call(int depth) throws Unreadable {
    if (token.kind() != Lexer.Kind.WORD) {
      throw expected("a test");
    }
    if (depth > MAX_DEPTH) {
      throw lexer.error(
          token.start(), "blocks and tests may be nested at most " + MAX_DEPTH + " deep");
    }
    Lexer.Token name = advance();
    List<Call.Argument> arguments = arguments();
    List<Call> tests = new ArrayList<>();
    if (take('(')) {
      do {
        tests.add(call(depth + 1));
      } while (take(','));
      require(')', "a comma or a closing bracket");
    } else if (token.kind() == Lexer.Kind.WORD) {
      tests.add(call(depth + 1));
    }
    return new Call(
        name.text(),
        arguments,
        tests,
        Optional.empty(),
        lexer.source(name.start(), previousEnd),
        List.of());
  }

  private List<Call.Argument> arguments() throws Unreadable {
    List<Call.Argument> arguments = new ArrayList<>();
    while (true) {
      if (token.kind() == Lexer.Kind.TAG) {
        arguments.add(new Call.Tag(advance().text()));
      } else if (token.kind() == Lexer.Kind.NUMBER) {
        arguments.add(new Call.Amount(Long.parseLong(advance().text())));
      } else if (token.kind() == Lexer.Kind.STRING) {
        arguments.add(new Call.Strings(List.of(advance().text())));
      } else if (take('[')) {
        arguments.add(new Call.Strings(strings()));
      } else {
        return arguments;
      }
    }
  }

  private List<String> strings() throws Unreadable {
    List<String> strings = new ArrayList<>();
    do {
      if (token.kind() != Lexer.Kind.STRING) {
        throw expected("a text in double quotes");
      }
      strings.add(advance().text());
    } while (take(','));
    require(']', "a comma or the end of the list");
    return strings;
  }

  private Lexer.Token advance() throws Unreadable {
    Lexer.Token taken = token;
    previousEnd = taken.end();
    token = lexer.next();
    return taken;
  }

  private boolean take(char sign) throws Unreadable {
    boolean found = token.is(sign);
    if (found) {
      advance();
    }
    return found;
  }

  private void require(char sign, String wanted) throws Unreadable {
    if (!take(sign)) {
      throw expected(wanted);
    }
  }

  private Unreadable expected(String wanted) {
    return lexer.error(
        token.start(),
        "expected "
            + wanted
            + (token.kind() == Lexer.Kind.END ? ", but the script ends" : " here"));
  }
}
