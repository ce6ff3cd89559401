package org.jamespep.editor;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.compiler.chain.ChainCompiler;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.mailets.compose.Address;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.site.Limits;

/** Writes the rules for common jobs. What the user types only ever stands in them as text. */
final class Wizard {
  private static final String VACATION_FILE = "vacation.txt";
  private static final int LONGEST_FIELD = 300;
  private static final int LONGEST_REPLY = 20_000;
  private static final Pattern NOT_ONE_LINE = Pattern.compile("[\\p{Cc}\\v]");
  private static final Pattern DOMAIN = Pattern.compile("@?[A-Za-z0-9-]+(?:\\.[A-Za-z0-9-]+)+");

  private Wizard() {}

  static Map<String, ?> write(Form form) {
    return switch (form.text("job")) {
      case "vacation" -> vacation(form);
      case "block" -> rules("top", "# Block a sender\ndelete if " + isFrom(form));
      case "allow" -> rules("top", "# Always let a sender through\nkeep if " + isFrom(form));
      case "list" -> list(form);
      case "forward" -> forward(form);
      case "spam" -> spam(form.text("level"));
      default -> throw unfit("The wizard does not know that job.");
    };
  }

  /** It goes first, so that no rule that files the message comes before it. */
  private static Map<String, ?> vacation(Form form) {
    LocalDate from = date(form, "from").orElse(LocalDate.EPOCH);
    LocalDate to = date(form, "to").orElse(LocalDate.of(9999, 12, 31));
    if (to.isBefore(from)) {
      throw unfit("The last day is before the first.");
    }
    String text = form.textOrEmpty("text").strip();
    if (text.isEmpty() || text.length() > LONGEST_REPLY) {
      throw unfit("Write a reply of up to " + LONGEST_REPLY + " characters.");
    }
    String rule = "vacation if true \"%s\"\n".formatted(VACATION_FILE);
    boolean dated = !(line(form, "from") + line(form, "to")).isEmpty();
    String rules =
        "# Vacation: answer mail to me that I keep, once a week for each sender\n"
            + (dated ? "daterange " + from + " " + to + "\n" + rule + "daterange\n" : rule);
    String subject = line(form, "subject");
    String reply =
        "Subject: "
            + (subject.isEmpty() ? "Away: {60 subject}" : prose(subject))
            + "\n\n"
            + prose(text)
            + "\n";
    return Map.of(
        "rules",
        rules,
        "place",
        "top",
        "files",
        List.of(Map.of("name", VACATION_FILE, "text", reply)));
  }

  private static String isFrom(Form form) {
    String sender = line(form, "sender");
    return DOMAIN.matcher(sender).matches()
        ? "fromaddress matches " + quoted("*@" + sender.replace("@", ""))
        : "fromaddress is " + quoted(address(sender));
  }

  private static Map<String, ?> list(Form form) {
    String list = line(form, "list").replaceFirst("^.*<(.*)>$", "$1");
    String folder = line(form, "folder");
    if (!list.matches("[^<>\\s]+")) {
      throw unfit("Give the list's address, or its List-Id, such as llamas.example.org.");
    }
    if (folder.isEmpty() || folder.contains("%")) {
      throw unfit("Give the name of a folder, with no % in it.");
    }
    String test =
        list.contains("@")
            ? "to,cc is " + quoted(address(list))
            : "list-id contains " + quoted("<" + list + ">");
    return rules("top", "# File a mailing list\nfolder if " + test + " to " + quoted(folder));
  }

  private static Map<String, ?> forward(Form form) {
    String subject = line(form, "subject");
    String start =
        form.flag("keep")
            ? "# Forward, and keep a copy\ncopy"
            : "# Forward, and keep no copy\nforward";
    String test = subject.isEmpty() ? "true" : "subject contains " + quoted(subject);
    // A rule for all mail would leave nothing for those below it.
    return rules(
        subject.isEmpty() ? "bottom" : "top",
        start + " if " + test + " to " + quoted(address(line(form, "address"))));
  }

  private static Map<String, ?> spam(String level) {
    String all = "include common\ninclude spam1\ninclude spam2";
    String rules =
        switch (level) {
          case "low" -> "include common";
          case "medium" -> all;
          case "high" -> all + "\nfolder if SpamPoints > 5 to \"Spam\"";
          default -> throw unfit("The level is low, medium or high.");
        };
    return rules("bottom", "# File spam in the folder Spam (level: " + level + ")\n" + rules);
  }

  private static Map<String, ?> rules(String place, String rules) {
    List<Diagnostic> errors =
        ChainCompiler.READER
            .read(RuleFinder.MAILRULE, rules.getBytes(UTF_8), Limits.STANDARD)
            .errors();
    if (!errors.isEmpty()) {
      throw unfit("That makes no valid rule: " + errors.get(0).message() + ".");
    }
    return Map.of("rules", rules + "\n", "place", place, "files", List.of());
  }

  private static String line(Form form, String name) {
    String text = form.textOrEmpty(name).strip();
    if (text.length() > LONGEST_FIELD || NOT_ONE_LINE.matcher(text).find()) {
      throw unfit(
          "The field \"" + name + "\" takes one line of up to " + LONGEST_FIELD + " characters.");
    }
    return text;
  }

  private static Optional<LocalDate> date(Form form, String name) {
    String text = line(form, name);
    String complaint = "\"" + text + "\" is not a date written as YYYY-MM-DD.";
    if (!text.matches("(?:\\d{4}-.*)?")) {
      throw unfit(complaint);
    }
    try {
      return text.isEmpty() ? Optional.empty() : Optional.of(LocalDate.parse(text));
    } catch (DateTimeParseException e) {
      throw unfit(complaint);
    }
  }

  private static String address(String text) {
    try {
      return Address.parse(text);
    } catch (BadSyntax e) {
      throw unfit(e.reason() + ".");
    }
  }

  private static String quoted(String text) {
    return '"' + text.replaceAll("[\\\\\"{]", "\\\\$0") + '"';
  }

  private static String prose(String text) {
    return text.replace("{", "\\{");
  }

  private static Rejection unfit(String sentence) {
    return new Rejection(422, sentence);
  }
}
