package org.jamespep.mailets.dispatch;

import java.util.regex.Pattern;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.scope.Memory;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.text.Template;
import org.jamespep.matchers.text.Text;

/** What a pager shows: the wording and length that the rules have set so far. */
public final class PageText {
  public static final int LONGEST = 128;

  private static final Template STANDARD = Template.parse("PEP: {from} - {subject}");
  private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\v]+");
  private static final String WORDING = "pagermessage";
  private static final String LENGTH = "maxpagelength";

  private PageText() {}

  /** The wording is kept as written, and expanded when a page is made. */
  public static void setWording(Memory memory, String source) {
    memory.setNote(WORDING, source);
  }

  public static void setLength(Memory memory, int characters) {
    memory.setNote(LENGTH, Integer.toString(characters));
  }

  /** One line, never empty: gateways refuse an empty page. */
  public static String of(Scope scope) throws CannotTell {
    Memory memory = scope.memory();
    String text = line(Template.parse(memory.note(WORDING).orElse("")), scope);
    return (text.isEmpty() ? line(STANDARD, scope) : text)
        .codePoints()
        .limit(memory.note(LENGTH).map(Integer::parseInt).orElse(LONGEST))
        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
        .toString();
  }

  private static String line(Template wording, Scope scope) throws CannotTell {
    return Text.of(CONTROLS.matcher(wording.expand(scope)).replaceAll(" ").strip()).composed();
  }
}
