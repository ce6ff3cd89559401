package org.jamespep.mailets.dispatch;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.message.Part;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Limits;
import org.jamespep.matchers.text.Template;
import org.jamespep.matchers.text.Text;

/** A message as lines of fixed width: its main headers, its text and a list of its attachments. */
public final class FaxText {
  public static final int COLUMNS = 80;
  public static final int LINES_PER_PAGE = 56;

  private static final List<String> HEADERS =
      List.of("From", "Reply-To", "To", "Cc", "Date", "Subject");
  private static final String RULE = "─".repeat(COLUMNS);
  private static final Pattern UNSEEN = Pattern.compile("[\\p{Cc}\\p{Cf}&&[^\\t]]");
  private static final int TAB = 8;
  private static final int LABEL = 10;
  private static final int MOST_SHEETS = 10_000;

  private final List<String> lines = new ArrayList<>();
  private final Limits limits;
  private final int mostLines;

  private FaxText(Limits limits, boolean twoColumns) {
    this.limits = limits;
    int sheets = (int) Math.min(MOST_SHEETS, limits.get(Limit.FAX_SHEETS));
    this.mostLines = sheets * pagesPerSheet(twoColumns) * LINES_PER_PAGE;
  }

  public static int pagesPerSheet(boolean twoColumns) {
    return twoColumns ? 4 : 1;
  }

  /** A message that is too long is refused, not cut, since the fax may be its only copy. */
  public static String of(MessageView message, Limits limits, boolean twoColumns)
      throws Refusal, CannotTell {
    FaxText fax = new FaxText(limits, twoColumns);
    for (String name : HEADERS) {
      for (Header header : message.headers(name.toLowerCase(Locale.ROOT))) {
        String label = name + ":" + " ".repeat(LABEL - name.length() - 1);
        fax.wrap(label, Template.oneLine(header.text().value()));
      }
    }
    fax.add(RULE);
    fax.addParts(message.parts());
    return String.join("\n", fax.lines);
  }

  private void addParts(List<Part> parts) throws Refusal, CannotTell {
    List<Part> attachments = new ArrayList<>();
    boolean afterPlainText = false;
    for (Part part : parts) {
      boolean plain = part.mimeType().equals("text/plain");
      boolean shown = false;
      if (part.isAttachment() || !(plain || part.isHtml())) {
        attachments.add(part);
      } else if (plain || !afterPlainText) {
        // HTML straight after plain text is taken for its alternative.
        shown = addText(part.readableText(2 * mostLines * (COLUMNS + 1)));
      }
      afterPlainText = plain && shown;
    }
    if (!attachments.isEmpty()) {
      add(RULE);
      add("Attachments, not shown:");
      for (Part part : attachments) {
        String name = part.filename().orElse("no name");
        wrap("  • ", Template.oneLine(name + " (" + part.mimeType() + ")"));
      }
    }
  }

  private boolean addText(String text) throws Refusal {
    if (text.isBlank()) {
      return false;
    }
    add("");
    for (String line : text.split("\\R", -1)) {
      wrap("", line);
    }
    return true;
  }

  /** Breaks at spaces where it can. Later lines are indented as far as the label goes. */
  private void wrap(String label, String text) throws Refusal {
    int[] line = printable(text);
    int width = COLUMNS - label.length();
    int start = 0;
    do {
      int end = Math.min(line.length, start + width);
      if (end < line.length) {
        int space = end;
        while (space > start && line[space] != ' ') {
          space--;
        }
        end = space > start ? space : end;
      }
      add((start == 0 ? label : " ".repeat(label.length())) + new String(line, start, end - start));
      start = end;
      while (start < line.length && line[start] == ' ') {
        start++;
      }
    } while (start < line.length);
  }

  private static int[] printable(String text) {
    String visible = Text.of(UNSEEN.matcher(text).replaceAll("")).composed().stripTrailing();
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < visible.length(); i++) {
      char character = visible.charAt(i);
      if (character == '\t') {
        line.append(" ".repeat(TAB - line.length() % TAB));
      } else {
        line.append(character);
      }
    }
    return line.codePoints().toArray();
  }

  private void add(String line) throws Refusal {
    if (lines.size() >= mostLines) {
      throw new Refusal(
          "the message needs too many sheets; the limit is " + limits.describe(Limit.FAX_SHEETS));
    }
    lines.add(line);
  }
}
