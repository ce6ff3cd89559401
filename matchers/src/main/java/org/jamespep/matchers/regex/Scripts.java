package org.jamespep.matchers.regex;

import java.lang.Character.UnicodeBlock;
import java.lang.Character.UnicodeScript;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jamespep.matchers.BadSyntax;
import org.jspecify.annotations.Nullable;

/**
 * Unicode scripts. In PCRE, {@code \p{Han}} also covers the signs that Han shares with other
 * scripts, and {@code \p{sc:Han}} does not. The JDK knows only the second meaning, so the first is
 * supplied here, as of Unicode 14, for the scripts that mail is usually filtered by.
 */
final class Scripts {
  private static final String CJK =
      "3001-3003 3008-3011 3013-301f 3030 3037 30fb fe45-fe46 ff61-ff65";
  private static final String KANA =
      CJK + " 3031-3035 303c-303d 3099-309c 30a0 30fc ff70 ff9e-ff9f";
  private static final String HAN =
      CJK
          + " 3006 302a-302d 303c-303f 3190-319f 31c0-31e3 3220-3247 3280-32b0 32c0-32cb 32ff"
          + " 3358-3370 337b-337f 33e0-33fe a700-a707 1d360-1d371 1f250-1f251";

  private static final Map<UnicodeScript, CharSet> SHARED_SIGNS =
      Map.of(
          UnicodeScript.ARABIC, ranges("60c 61b 61f 640 64b-655 670 fd3e-fd3f 102e0-102fb"),
          UnicodeScript.CYRILLIC, ranges("485-486 1df8 2e43"),
          UnicodeScript.GREEK, ranges("342 345 1dc0-1dc1"),
          UnicodeScript.HAN, ranges(HAN),
          UnicodeScript.HANGUL, ranges(CJK),
          UnicodeScript.HIRAGANA, ranges(KANA),
          UnicodeScript.KATAKANA, ranges(KANA),
          UnicodeScript.LATIN, ranges("363-36f 485-486 951-952 10fb 202f 20f0 a700-a707 a92e"));

  /** The other scripts that share signs. Their bare names are refused. */
  private static final Set<UnicodeScript> SIGNS_NOT_LISTED =
      Arrays.stream(
              """
              Adlm Beng Bopo Bugi Buhd Cakm Copt Cprt Deva Dogr Dupl Geor Glag Gong Gonm Gran Gujr
              Guru Hano Java Kali Khoj Knda Kthi Limb Lina Linb Mahj Mand Mani Mlym Modi Mong Mult
              Mymr Nand Nkoo Orya Perm Phag Phlp Rohg Shrd Sind Sinh Sogd Sylo Syrc Tagb Takr Tale
              Taml Telu Tglg Thaa Tirh Yezi Yiii"""
                  .split("\\s"))
          .map(UnicodeScript::forName)
          .collect(Collectors.toUnmodifiableSet());

  private static final Map<String, UnicodeScript> BY_NAME =
      Arrays.stream(UnicodeScript.values())
          .collect(
              Collectors.toUnmodifiableMap(
                  script -> script.name().replace("_", "").toLowerCase(Locale.ROOT),
                  script -> script));

  private Scripts() {}

  /** A script's own characters, or null if there is no such script. */
  static @Nullable CharSet own(String name) {
    UnicodeScript script = named(name);
    return script == null ? null : own(script);
  }

  /** A script's own characters and those that it shares, or null if there is no such script. */
  static @Nullable CharSet extended(String name, int offset) throws BadSyntax {
    UnicodeScript script = named(name);
    if (script == null) {
      return null;
    }
    if (SIGNS_NOT_LISTED.contains(script)) {
      throw new BadSyntax("this script is supported only in the form \\p{sc:" + name + "}", offset);
    }
    CharSet shared = SHARED_SIGNS.get(script);
    return shared == null ? own(script) : CharSet.union(List.of(shared, own(script)));
  }

  private static CharSet own(UnicodeScript script) {
    return new CharSet(
        c -> {
          UnicodeScript actual = UnicodeScript.of(c);
          if (actual == UnicodeScript.UNKNOWN && isVacancyOf(script, c)) {
            throw new UnknownCharacter(c);
          }
          return actual == script;
        });
  }

  /** Whether a later Unicode may have given this unassigned place to the script. */
  private static boolean isVacancyOf(UnicodeScript script, int c) {
    UnicodeBlock block = UnicodeBlock.of(c);
    if (block == null) {
      return false;
    }
    // Blocks are named after their scripts, except for those of Chinese and Japanese.
    String word =
        switch (script) {
          case HAN -> "CJK";
          case HIRAGANA, KATAKANA -> "KANA";
          default -> script.name();
        };
    return block.toString().contains(word);
  }

  private static @Nullable UnicodeScript named(String name) {
    try {
      return BY_NAME.containsKey(name) ? BY_NAME.get(name) : UnicodeScript.forName(name);
    } catch (IllegalArgumentException unknown) {
      return null;
    }
  }

  private static CharSet ranges(String hex) {
    List<CharSet.Range> ranges = new ArrayList<>();
    for (String range : hex.split(" ", -1)) {
      String[] ends = range.split("-", -1);
      ranges.add(
          new CharSet.Range(
              Integer.parseInt(ends[0], 16), Integer.parseInt(ends[ends.length - 1], 16)));
    }
    return CharSet.of(ranges, false);
  }
}
