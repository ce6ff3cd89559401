package org.jamespep.mailets.delivery;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.scope.Memory;
import org.jamespep.matchers.text.Spelling;

/** What {@code enable} and {@code disable} turn on and off. */
public enum Switch {
  MULTIMATCH(false),
  LOGGING(false),
  NOTIFY(false),
  HEADERS(true),
  REPLYCACHE(false),
  KEEPREPLY(false),
  KEEPSAVE(false),
  KEEPPAGE(true),
  KEEPFAX(true),
  TWOCOLUMNS(false);

  private final boolean onAtFirst;

  Switch(boolean onAtFirst) {
    this.onAtFirst = onAtFirst;
  }

  public static Switch named(String name) throws BadSyntax {
    String wanted = name.equalsIgnoreCase("twocolumn") ? TWOCOLUMNS.name() : name;
    for (Switch each : values()) {
      if (each.name().equalsIgnoreCase(wanted)) {
        return each;
      }
    }
    throw new BadSyntax("unknown switch \"" + name + "\"" + Spelling.hint(name, keywords()));
  }

  public static List<String> keywords() {
    return Arrays.stream(values()).map(each -> each.name().toLowerCase(Locale.ROOT)).toList();
  }

  public boolean isOn(Memory memory) {
    return memory.note(name()).map(Boolean::parseBoolean).orElse(onAtFirst);
  }

  public void set(Memory memory, boolean on) {
    memory.setNote(name(), Boolean.toString(on));
  }
}
