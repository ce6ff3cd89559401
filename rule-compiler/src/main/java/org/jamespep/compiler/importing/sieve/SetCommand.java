package org.jamespep.compiler.importing.sieve;

import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jamespep.compiler.importing.model.Impact;
import org.jamespep.compiler.importing.model.Node;
import org.jamespep.compiler.importing.model.Phrase;
import org.jamespep.compiler.importing.model.Source;
import org.jamespep.compiler.importing.model.Untranslatable;

/** Translates {@code set} (RFC 5229). */
final class SetCommand {
  /** In the order in which they apply. */
  private static final List<String> MODIFIERS =
      List.of(
          "lower",
          "upper",
          "lowerfirst",
          "upperfirst",
          "quotewildcard",
          "quoteregex",
          "encodeurl",
          "length");

  private static final Pattern ASCII_LETTERS = Pattern.compile("\\p{Alpha}++");

  private final Script script;
  private final Earlier earlier;

  SetCommand(Script script, Earlier earlier) {
    this.script = script;
    this.earlier = earlier;
  }

  static Node assign(Source source, String variable, Phrase value) {
    return Node.act(source, Impact.OTHER, Set.of(variable), "set", Phrase.of(variable), value);
  }

  List<Node> of(Call command) throws Untranslatable {
    Arguments arguments = new Arguments(command, String.join(" ", MODIFIERS)).counting(2, 2);
    String name = arguments.string(0);
    Source source = command.source();
    List<String> modifiers = MODIFIERS.stream().filter(arguments::has).toList();
    Phrase value;
    try {
      value = script.variables().phrase(arguments.string(1));
      if (value.constant().isPresent()) {
        value = Phrase.of(modifiers.stream().reduce(value.constant().get(), SetCommand::modified));
        return script.variables().set(name, value)
            ? List.of(assign(source, noted(name, value), value))
            : List.of();
      }
      if (arguments.has("encodeurl")) {
        throw new Untranslatable("PEP cannot encode a text from the message for a URL");
      }
    } catch (Untranslatable e) {
      return List.of(new Node.LeftOut(source, e.reason(), false, false, Set.of(varying(name))));
    }
    return byRules(source, varying(name), value, modifiers);
  }

  private List<Node> byRules(Source source, String variable, Phrase value, List<String> modifiers) {
    String prefix = "";
    for (String modifier : modifiers) {
      if (modifier.startsWith("quote")) {
        script
            .workspace()
            .approximate(
                source,
                ":"
                    + modifier
                    + " adds no backslashes, since PEP's patterns take a variable as plain text");
      } else {
        prefix = modifier + ":" + prefix;
      }
    }
    if (prefix.isEmpty()) {
      return List.of(assign(source, variable, value));
    }
    return value.pieces().size() == 1
        ? List.of(assign(source, variable, Phrase.reference(prefix + value.pieces().get(0).text())))
        : List.of(
            assign(source, variable, value),
            assign(source, variable, Phrase.reference(prefix + variable)));
  }

  /** For a variable whose value is known only at delivery. Returns its name in the rules. */
  private String varying(String name) throws Untranslatable {
    Phrase unknown = Phrase.reference(name);
    script.variables().set(name, unknown);
    return noted(name, unknown);
  }

  private String noted(String name, Phrase value) throws Untranslatable {
    String variable = script.variables().inRules(name);
    earlier.noteValue(variable, value);
    return variable;
  }

  /** Dovecot changes the case of ASCII letters alone. */
  private static String modified(String text, String modifier) {
    return switch (modifier) {
      case "lower" ->
          ASCII_LETTERS.matcher(text).replaceAll(found -> found.group().toLowerCase(Locale.ROOT));
      case "upper" ->
          ASCII_LETTERS.matcher(text).replaceAll(found -> found.group().toUpperCase(Locale.ROOT));
      case "lowerfirst", "upperfirst" ->
          text.isEmpty()
              ? text
              : modified(text.substring(0, 1), modifier.replace("first", "")) + text.substring(1);
      case "quotewildcard" -> text.replaceAll("[*?\\\\]", "\\\\$0");
      case "quoteregex" -> text.replaceAll("[\\[\\]{}()^$.*+?|\\\\]", "\\\\$0");
      case "encodeurl" ->
          URLEncoder.encode(text, StandardCharsets.UTF_8)
              .replace("+", "%20")
              .replace("*", "%2A")
              .replace("%7E", "~");
      default -> Integer.toString(text.codePointCount(0, text.length()));
    };
  }
}
