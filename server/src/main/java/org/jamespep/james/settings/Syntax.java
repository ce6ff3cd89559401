package org.jamespep.james.settings;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jamespep.Internal;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.text.Amount;
import org.jamespep.matchers.text.Interval;

/** The ways in which the values of settings are written. */
@Internal
public final class Syntax {
  private Syntax() {}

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

  public static boolean onOrOff(String text) throws BadSyntax {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "on", "true" -> true;
      case "off", "false" -> false;
      default -> throw new BadSyntax("expected on or off, not \"" + text + "\"");
    };
  }

  /** A time, for a setting whose name has a unit, in which a bare number is then taken. */
  public static Duration time(String text, ChronoUnit ofBareNumber) throws BadSyntax {
    return text.matches("\\d+\\h*[kKgG]?")
        ? Duration.of(Amount.parse(text), ofBareNumber)
        : Interval.parse(text);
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
