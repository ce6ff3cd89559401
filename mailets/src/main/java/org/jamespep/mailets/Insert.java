package org.jamespep.mailets;

import java.util.List;
import java.util.regex.Pattern;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.site.Limit;

/** {@code insert NAME VALUE}: adds a header to this recipient's copy. */
public final class Insert extends PepMailet {
  private static final Pattern NAME = Pattern.compile("[!-9;-~]{1,76}");
  private static final List<Parameter> PARAMETERS =
      List.of(
          Parameter.line("name", Insert::checkName), Parameter.of("value", Parameter.Kind.LINE));

  public Insert() {
    super(Role.CARRIES_ON, PARAMETERS);
  }

  static void checkName(String name) throws BadSyntax {
    if (!NAME.matcher(name).matches()) {
      throw new BadSyntax(
          "\"" + name + "\" is not a header's name, which is ASCII with no colon or space");
    }
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) throws Refusal {
    delivery.count(Limit.INSERTED_HEADERS, "inserted headers");
    delivery.outcome().insert(args.get(0), args.get(1));
    return Flow.NEXT;
  }
}
