package org.jamespep.editor.outline;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jamespep.compiler.chain.Vocabulary;
import org.jamespep.editor.settings.SettingLines;
import org.jamespep.james.importing.Sections;

/** Tells the comments that name a rule from those that are there for something else. */
final class Comments {
  /** Stands before a name that would otherwise be taken for something else. */
  private static final String SURELY_NAME = "## ";

  private static final Pattern OPENING = Pattern.compile("^#++\\h*+");
  private static final Pattern HAS_WORDS = Pattern.compile("[\\p{L}\\p{N}]");
  private static final Pattern ABOUT_FILE = Pattern.compile("(?i)\\b(?:rules|filters|mailrule)\\b");
  private static final Pattern RULE_LEFT_OUT =
      Pattern.compile(
          "(?i)#++(?:(?:%1$s|%2$s)\\b|\\h++(?:(?:%1$s)\\h++if\\h|(?:%2$s)\\h++\\S++$))"
              .formatted(
                  String.join("|", Vocabulary.actions()), String.join("|", Vocabulary.commands())));

  private Comments() {}

  /** Whether these comments, which open a file, are about the whole of it. */
  static boolean areHeading(List<Line> comments) {
    return comments.size() > 1
        || comments.stream()
            .map(Line::text)
            .anyMatch(text -> !text.startsWith(SURELY_NAME) && ABOUT_FILE.matcher(text).find());
  }

  static Optional<String> forName(String name) {
    String plain = "# " + name;
    boolean isClear =
        isName(plain) && !SettingLines.isMarker(plain) && !ABOUT_FILE.matcher(name).find();
    return name.isEmpty() ? Optional.empty() : Optional.of(isClear ? plain : SURELY_NAME + name);
  }

  /** A comment of the wizard's, above a rule that has changed, would pass for a damaged setting. */
  static Line clearOfSettings(Line name) {
    String comment = name.text().strip();
    return SettingLines.isMarker(comment) ? name.withText("#" + comment) : name;
  }

  static boolean isName(String line) {
    String comment = line.strip();
    return comment.startsWith(SURELY_NAME)
        || (comment.startsWith("#   ")
            && !Line.isOff(comment)
            && !Sections.isMarker(comment)
            && !comment.startsWith("# Not imported, ")
            && !comment.startsWith("#    ")
            && HAS_WORDS.matcher(comment).find()
            && !RULE_LEFT_OUT.matcher(comment).lookingAt());
  }

  static String nameIn(List<Line> comments) {
    return comments.stream()
        .map(line -> OPENING.matcher(line.text().strip()).replaceFirst(""))
        .collect(Collectors.joining(" "));
  }
}
