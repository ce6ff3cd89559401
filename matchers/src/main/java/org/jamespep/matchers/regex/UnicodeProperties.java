package org.jamespep.matchers.regex;

import java.util.List;
import java.util.Locale;
import org.jamespep.matchers.BadSyntax;
import org.jspecify.annotations.Nullable;

/** What {@code \p{…}} stands for, as far as the JDK's Unicode tables go. */
final class UnicodeProperties {
  /** Indexed by {@link Character#getType}, which has no type 17. */
  private static final List<String> CATEGORIES =
      List.of(
          "cn", "lu", "ll", "lt", "lm", "lo", "mn", "me", "mc", "nd", "nl", "no", "zs", "zl", "zp",
          "cc", "cf", "", "co", "cs", "pd", "ps", "pe", "pc", "po", "sm", "sc", "sk", "so", "pi",
          "pf");

  /** Indexed by {@link Character#getDirectionality}. */
  private static final List<String> BIDI_CLASSES =
      List.of(
          "l", "r", "al", "en", "es", "et", "an", "cs", "nsm", "bn", "b", "s", "ws", "on", "lre",
          "lro", "rle", "rlo", "pdf", "lri", "rli", "fsi", "pdi");

  private UnicodeProperties() {}

  static CharSet named(String written, boolean caseBlind, int offset) throws BadSyntax {
    String name = loose(written);
    boolean negated = name.startsWith("^");
    CharSet set = find(name.substring(negated ? 1 : 0), caseBlind, offset);
    if (set == null) {
      throw new BadSyntax("unknown or unsupported Unicode property " + written, offset);
    }
    return negated ? set.negated() : set;
  }

  /** The general categories whose lower-case names start with any of these. */
  static CharSet categories(String... prefixes) {
    int types = 0;
    for (String prefix : prefixes) {
      for (int type = 0; type < CATEGORIES.size(); type++) {
        types |= CATEGORIES.get(type).startsWith(prefix) ? 1 << type : 0;
      }
    }
    int mask = types;
    return new CharSet(c -> ((mask >>> Character.getType(c)) & 1) != 0);
  }

  private static String loose(String name) {
    return name.toLowerCase(Locale.ROOT)
        .replace(" ", "")
        .replace("_", "")
        .replace("-", "")
        .replace('=', ':');
  }

  private static @Nullable CharSet find(String name, boolean caseBlind, int offset)
      throws BadSyntax {
    int colon = name.indexOf(':');
    if (colon >= 0) {
      String value = name.substring(colon + 1);
      return switch (name.substring(0, colon)) {
        case "sc", "script" -> Scripts.own(value);
        case "scx", "scriptextensions" -> Scripts.extended(value, offset);
        case "bc", "bidiclass" -> bidiClass(value);
        default -> null;
      };
    }
    return switch (name) {
      case "any" -> CharSet.ALL;
      case "l&", "lc" -> categories("lu", "ll", "lt");
      case "lu", "ll", "lt" -> caseBlind ? categories("lu", "ll", "lt") : categories(name);
      case "c", "l", "m", "n", "p", "s", "z" -> categories(name);
      case "xan" -> categories("l", "n");
      case "xsp", "xps" -> NamedSets.space(true);
      case "xwd" -> NamedSets.word(true);
      case "ascii" -> CharSet.ranges("\0\177");
      case "ahex", "asciihexdigit" -> CharSet.ranges("09AFaf");
      case "hex", "hexdigit" -> CharSet.ranges("09AFaf０９ＡＦａｆ");
      case "alpha", "alphabetic" -> new CharSet(Character::isAlphabetic);
      case "lower", "lowercase" -> new CharSet(Character::isLowerCase);
      case "upper", "uppercase" -> new CharSet(Character::isUpperCase);
      case "cased" ->
          new CharSet(
              c ->
                  Character.isLowerCase(c) || Character.isUpperCase(c) || Character.isTitleCase(c));
      case "ideo", "ideographic" -> new CharSet(Character::isIdeographic);
      case "space", "wspace", "whitespace" ->
          CharSet.union(
              List.of(categories("z"), NamedSets.VERTICAL_SPACE, CharSet.of('\t', false)));
      case "bidic", "bidicontrol" ->
          CharSet.ranges("\u061c\u061c\u200e\u200f\u202a\u202e\u2066\u2069");
      case "joinc", "joincontrol" -> CharSet.ranges("\u200c\u200d");
      default ->
          name.length() == 2 && CATEGORIES.contains(name)
              ? categories(name)
              : Scripts.extended(name, offset);
    };
  }

  private static @Nullable CharSet bidiClass(String name) {
    int direction = BIDI_CLASSES.indexOf(name);
    if (direction < 0) {
      return null;
    }
    return new CharSet(
        c -> {
          if (!Character.isDefined(c)) {
            throw new UnknownCharacter(c);
          }
          return Character.getDirectionality(c) == direction;
        });
  }
}
