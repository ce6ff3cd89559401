package org.jamespep.mailets;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.List;
import java.util.Set;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.text.Spelling;

/** {@code timezone Europe/Paris}. */
public final class SetTimeZone extends PepMailet {
  private static final List<Parameter> PARAMETERS =
      List.of(Parameter.line("zone", SetTimeZone::zone));

  public SetTimeZone() {
    super(Role.COMMAND, PARAMETERS);
  }

  /** Reads a zone's name, in any letter case, or an offset. */
  public static ZoneId zone(String name) throws BadSyntax {
    try {
      return ZoneId.of(name);
    } catch (DateTimeException e) {
      Set<String> known = ZoneId.getAvailableZoneIds();
      return known.stream()
          .filter(name::equalsIgnoreCase)
          .findFirst()
          .map(ZoneId::of)
          .orElseThrow(
              () ->
                  new BadSyntax("unknown time zone \"" + name + "\"" + Spelling.hint(name, known)));
    }
  }

  @Override
  public String keyword() {
    return "timezone";
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) throws BadSyntax {
    delivery.memory().setZone(zone(args.get(0)));
    return Flow.NEXT;
  }
}
