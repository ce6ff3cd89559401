package org.jamespep.mailets.dispatch;

import java.util.regex.Pattern;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.scope.Memory;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.scope.Slot;
import org.jamespep.matchers.text.Template;
import org.jamespep.matchers.text.Text;

/** What a pager shows: the wording and length that the rules have set so far. */
public final class PageText {
  public static final int LONGEST = 128;

  private static final Template STANDARD = Template.parse("PEP: {from} - {subject}");
  private static final Pattern CONTROLS = Pattern.compile("[\\p{Cc}\\v]+");
  private static final Slot<String> WORDING = Slot.text("pagermessage");
  private static final Slot<Integer> LENGTH = Slot.of("maxpagelength", LONGEST, Integer::parseInt);

  private PageText() {}

  /** The wording is kept as written, and expanded when a page is made. */
  public static void setWording(Memory memory, String source) {
    memory.set(WORDING, source);
  }

  public static void setLength(Memory memory, int characters) {
    memory.set(LENGTH, characters);
  }

  /** One line, never empty: gateways refuse an empty page. */
  public static String of(Scope scope) throws CannotTell {
    Memory memory = scope.memory();
    String text = line(Template.parse(memory.get(WORDING)), scope);
    return (text.isEmpty() ? line(STANDARD, scope) : text)
        .codePoints()
        .limit(memory.get(LENGTH))
        .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
        .toString();
  }

  private static String line(Template wording, Scope scope) throws CannotTell {
    return Text.of(CONTROLS.matcher(wording.expand(scope)).replaceAll(" ").strip()).composed();
  }
}
