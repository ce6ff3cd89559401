package org.jamespep.james.server;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.matchers.BadSyntax;

/** The ways in which the values of settings are written. */
public final class SettingText {
  private static final Pattern AMOUNT = Pattern.compile("(?i)(\\d{1,18})\\s*(?:([kmg])(?:i?b)?)?");

  private SettingText() {}

  /** A whole number, where K, M and G multiply by powers of 1,024. */
  public static long amount(String text) throws BadSyntax {
    Matcher amount = AMOUNT.matcher(text);
    if (amount.matches()) {
      String unit = amount.group(2);
      int shift = unit == null ? 0 : 10 * ("kmg".indexOf(unit.toLowerCase(Locale.ROOT)) + 1);
      long number = Long.parseLong(amount.group(1));
      if (number <= (1L << 42) >> shift) {
        return number << shift;
      }
    }
    throw new BadSyntax("expected a whole number, such as 500, 64K or 25M, not \"" + text + "\"");
  }

  public static Path path(String text, Path base) throws BadSyntax {
    try {
      if (!text.isEmpty()) {
        return base.resolve(text);
      }
    } catch (InvalidPathException e) {
      throw new BadSyntax("\"" + text + "\" is not a path: " + e.getReason());
    }
    throw new BadSyntax("the path is missing");
  }

  /** A folder that must be there, so that a misspelt path does not pass for an empty folder. */
  public static Path folder(String text, Path base) throws BadSyntax {
    Path folder = path(text, base);
    if (!Files.isDirectory(folder)) {
      throw new BadSyntax("there is no folder " + folder);
    }
    return folder;
  }

  /** Entries with commas or white space between them. */
  public static <T> List<T> list(String text, XmlParameters.Reading<T> entry) throws BadSyntax {
    List<T> entries = new ArrayList<>();
    for (String word : text.split("[,\\s]+", -1)) {
      if (!word.isEmpty()) {
        entries.add(entry.from(word));
      }
    }
    return entries;
  }
}
