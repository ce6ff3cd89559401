package org.jamespep.editor;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jamespep.editor.settings.Period;
import org.jamespep.editor.settings.ReplyText;
import org.jamespep.editor.settings.Sender;
import org.jamespep.mailets.compose.Address;
import org.jamespep.matchers.BadSyntax;

/** Reads what the user has typed for a setting or the wizard, or says what is wrong with it. */
final class Answers {
  private static final int LONGEST_FIELD = 300;
  private static final int LONGEST_REPLY = 20_000;
  private static final Pattern NOT_ONE_LINE = Pattern.compile("[\\p{Cc}\\v]");

  private Answers() {}

  static String line(Form form, String name) {
    String text = form.textOrEmpty(name).strip();
    if (text.length() > LONGEST_FIELD || NOT_ONE_LINE.matcher(text).find()) {
      throw unfit(
          "The field \"" + name + "\" takes one line of up to " + LONGEST_FIELD + " characters.");
    }
    return text;
  }

  static Sender sender(Form form, String name) {
    try {
      return Sender.parse(line(form, name));
    } catch (BadSyntax e) {
      throw unfit(e.reason() + ".");
    }
  }

  /** Mail hardly ever comes from a web site's name. {@code @www.x.org} says that it does. */
  static Sender senderButNoSite(Form form, String name) {
    Optional<String> meant = Sender.siteIn(line(form, name));
    if (meant.isPresent()) {
      throw new Rejection(
          422,
          "That is a web site. Did you mean " + meant.get() + "?",
          Map.of("suggestion", meant.get()));
    }
    return sender(form, name);
  }

  /** An address to send to, with its domain in ASCII. */
  static String address(String text) {
    try {
      return Address.parse(text);
    } catch (BadSyntax notAsTyped) {
      try {
        return Address.parse(Sender.parse(text).key());
      } catch (BadSyntax e) {
        throw unfit(notAsTyped.reason() + ".");
      }
    }
  }

  static Period period(Form form) {
    Period period =
        new Period(
            date(form, "from").orElse(Period.ALWAYS.first()),
            date(form, "to").orElse(Period.ALWAYS.last()));
    if (period.last().isBefore(period.first())) {
      throw unfit("The last day is before the first.");
    }
    return period;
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

  static ReplyText reply(Form form, String name) {
    String text = form.textOrEmpty(name).strip();
    if (text.isEmpty() || text.length() > LONGEST_REPLY) {
      throw unfit("Write a reply of up to " + LONGEST_REPLY + " characters.");
    }
    return new ReplyText(line(form, "subject"), text);
  }

  static Rejection unfit(String sentence) {
    return new Rejection(422, sentence);
  }
}
