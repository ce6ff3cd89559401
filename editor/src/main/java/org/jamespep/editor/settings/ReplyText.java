package org.jamespep.editor.settings;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.Internal;

/**
 * What a vacation answers.
 *
 * @param subject empty for one that repeats the sender's
 */
@Internal
public record ReplyText(String subject, String text) {
  public static final String FILE = "vacation.txt";

  private static final String USUAL_SUBJECT = "Away: {60 subject}";
  private static final Pattern HEADED = Pattern.compile("Subject: (.*)\\R\\R((?s:.*))");

  public static ReplyText in(String file) {
    Matcher headed = HEADED.matcher(file);
    return headed.matches()
        ? new ReplyText(
            headed.group(1).equals(USUAL_SUBJECT) ? "" : plain(headed.group(1)),
            plain(headed.group(2)))
        : new ReplyText("", plain(file));
  }

  public String file() {
    return "Subject: "
        + (subject.isEmpty() ? USUAL_SUBJECT : escaped(subject))
        + "\n\n"
        + escaped(text)
        + "\n";
  }

  private static String escaped(String text) {
    return text.replace("{", "\\{");
  }

  private static String plain(String text) {
    return text.replace("\\{", "{").replace("\r\n", "\n").strip();
  }
}
