package org.jamespep.mailets.delivery;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.field.AllHeaders;
import org.jamespep.matchers.scope.Memory;
import org.jamespep.matchers.scope.Slot;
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
  TWOCOLUMNS(false),
  ANSWERALL(false),
  ALLHEADERS(AllHeaders.SWITCH);

  @SuppressWarnings("ImmutableEnumChecker") // A slot is only a key, and never changes.
  private final Slot<Boolean> slot;

  Switch(boolean onAtFirst) {
    this.slot = Slot.of(name(), onAtFirst, Boolean::parseBoolean);
  }

  Switch(Slot<Boolean> slot) {
    this.slot = slot;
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
    return memory.get(slot);
  }

  public void set(Memory memory, boolean on) {
    memory.set(slot, on);
  }
}
