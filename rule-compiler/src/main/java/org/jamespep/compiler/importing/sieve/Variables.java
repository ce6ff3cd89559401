package org.jamespep.compiler.importing.sieve;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jamespep.compiler.importing.model.Phrase;
import org.jamespep.compiler.importing.model.Untranslatable;

/** The variables of one script, and the strings that refer to them (RFC 5229). */
final class Variables {
  private static final Pattern REFERENCE =
      Pattern.compile("(?i)\\$\\{(?:(\\d{1,9}+)|((?:[a-z_]\\w*+\\.)?[a-z_]\\w*+))}");
  private static final Pattern ENCODED =
      Pattern.compile("(?i)\\$\\{(hex|unicode):\\s*+([\\da-f][\\da-f\\s]*+)}");
  private static final Pattern NAME = Pattern.compile("(?i)(?:global\\.)?[a-z_]\\w*+");
  private static final String GLOBAL = "global.";

  /** Bounds a value that a script doubles again and again. Dovecot cuts it here too. */
  private static final int MAX_CHARS = 4096;

  private final Set<String> required;
  private final String prefix;
  private final Set<String> used;
  private final Set<String> globals = new HashSet<>();
  private final Set<String> varying = new HashSet<>();
  private final Map<String, String> constants = new HashMap<>();

  /**
   * @param prefix sets this script's names apart from headers and from those of other scripts
   * @param used gets each name that the rules will have
   */
  Variables(List<Call> script, Set<String> required, String prefix, Set<String> used) {
    this.required = required;
    this.prefix = prefix;
    this.used = used;
    for (Call command : script) {
      command
          .commands()
          .filter(
              call ->
                  call.name().endsWith("flag")
                      || (call.name().equals("set") && command.block().isPresent()))
          .forEach(
              call ->
                  call.arguments().stream()
                      .filter(Call.Strings.class::isInstance)
                      .findFirst()
                      .ifPresent(
                          name -> varying.add(lowerCase(((Call.Strings) name).values().get(0)))));
    }
  }

  /** The string with its references. A variable whose value is known by now is written out. */
  Phrase phrase(String written) throws Untranslatable {
    String text = required.contains("encoded-character") ? decoded(written) : written;
    List<Phrase.Piece> pieces = new ArrayList<>();
    int end = 0;
    for (Matcher found = REFERENCE.matcher(text);
        required.contains("variables") && found.find();
        end = found.end()) {
      pieces.add(new Phrase.Piece(text.substring(end, found.start()), false));
      pieces.addAll(
          (found.group(1) != null
                  ? Phrase.reference("rx" + Integer.parseInt(found.group(1)))
                  : valueOf(found.group(2)))
              .pieces());
    }
    pieces.add(new Phrase.Piece(text.substring(end), false));
    Phrase whole = new Phrase(pieces.stream().filter(piece -> !piece.text().isEmpty()).toList());
    return whole.constant().map(Phrase::of).orElse(whole);
  }

  /** For a string that must be known at the time of the import. */
  String constant(String written) throws Untranslatable {
    return phrase(written)
        .constant()
        .orElseThrow(
            () -> new Untranslatable("\"" + written + "\" cannot come from a variable here"));
  }

  Phrase valueOf(String name) throws Untranslatable {
    String key = lowerCase(name);
    return isVarying(key)
        ? Phrase.reference(inRules(key))
        : Phrase.of(constants.getOrDefault(key, ""));
  }

  /** Returns whether a rule must set it. */
  boolean set(String name, Phrase value) {
    String key = lowerCase(name);
    Optional<String> constant = value.constant().filter(text -> text.length() <= MAX_CHARS);
    if (isVarying(key) || constant.isEmpty()) {
      varying.add(key);
      return true;
    }
    constants.put(key, constant.get());
    return false;
  }

  void declareGlobal(String name) {
    globals.add(lowerCase(name));
  }

  /** Its name in the rules, in lower case. */
  String inRules(String name) throws Untranslatable {
    if (!NAME.matcher(name).matches()) {
      throw new Untranslatable("PEP has no variable like \"" + name + "\"");
    }
    String key = lowerCase(name);
    String inRules =
        key.startsWith(GLOBAL) ? "_" + key : (globals.contains(key) ? "_" + GLOBAL : prefix) + key;
    used.add(inRules);
    return inRules;
  }

  private boolean isVarying(String key) {
    return varying.contains(key) || globals.contains(key) || key.contains(".");
  }

  private static String lowerCase(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  private static String decoded(String text) throws Untranslatable {
    try {
      return ENCODED
          .matcher(text)
          .replaceAll(found -> Matcher.quoteReplacement(decoded(found.group(1), found.group(2))));
    } catch (IllegalArgumentException e) {
      throw new Untranslatable("an encoded character in it is out of range");
    }
  }

  private static String decoded(String kind, String digits) {
    int[] numbers =
        Stream.of(digits.strip().split("\\s++", -1))
            .mapToInt(each -> Integer.parseInt(each, 16))
            .toArray();
    String text = new String(numbers, 0, numbers.length);
    return kind.equalsIgnoreCase("hex") ? new String(text.getBytes(ISO_8859_1), UTF_8) : text;
  }
}
