package org.jamespep.editor;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.jamespep.editor.Answers.address;
import static org.jamespep.editor.Answers.line;
import static org.jamespep.editor.Answers.unfit;

import java.util.List;
import java.util.Map;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.compiler.chain.ChainCompiler;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.editor.settings.Quoted;
import org.jamespep.editor.settings.ReplyText;
import org.jamespep.editor.settings.SpamLevel;
import org.jamespep.editor.settings.WizardHeadings;
import org.jamespep.matchers.site.Limits;

/** Writes the rules for common jobs. What the user types only ever stands in them as text. */
final class Wizard {
  private Wizard() {}

  static Map<String, ?> write(Form form) {
    return switch (form.text("job")) {
      case "vacation" -> vacation(form);
      case "block" -> rules("top", WizardHeadings.BLOCK + "\ndelete if " + isFrom(form));
      case "allow" -> rules("top", WizardHeadings.ALLOW + "\nkeep if " + isFrom(form));
      case "list" -> list(form);
      case "forward" -> forward(form);
      case "spam" -> spam(form.text("level"));
      default -> throw unfit("The wizard does not know that job.");
    };
  }

  /** It goes first, so that no rule that files the message comes before it. */
  private static Map<String, ?> vacation(Form form) {
    String rules = String.join("\n", Answers.period(form).lines());
    return Map.of(
        "rules",
        WizardHeadings.VACATION + "\n" + rules + "\n",
        "place",
        "top",
        "files",
        List.of(Map.of("name", ReplyText.FILE, "text", Answers.reply(form, "text").file())));
  }

  private static String isFrom(Form form) {
    return Answers.sender(form, "sender").test();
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
            ? "to,cc is " + Quoted.of(address(list))
            : "list-id contains " + Quoted.of("<" + list + ">");
    return rules("top", "# File a mailing list\nfolder if " + test + " to " + Quoted.of(folder));
  }

  private static Map<String, ?> forward(Form form) {
    String subject = line(form, "subject");
    String start =
        form.flag("keep") ? WizardHeadings.COPY + "\ncopy" : WizardHeadings.FORWARD + "\nforward";
    String test = subject.isEmpty() ? "true" : "subject contains " + Quoted.of(subject);
    // A rule for all mail would leave nothing for those below it.
    return rules(
        subject.isEmpty() ? "bottom" : "top",
        start + " if " + test + " to " + Quoted.of(address(line(form, "address"))));
  }

  private static Map<String, ?> spam(String level) {
    SpamLevel chosen =
        SpamLevel.named(level)
            .filter(each -> each != SpamLevel.OFF)
            .orElseThrow(() -> unfit("The level is low, medium or high."));
    return rules("bottom", WizardHeadings.of(chosen) + "\n" + String.join("\n", chosen.lines()));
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
}
