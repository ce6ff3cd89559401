package org.jamespep.mailets;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.field.Fields;

/** {@code Name=value}. */
public final class SetVariable extends PepMailet {
  private static final Pattern NAME = Pattern.compile("[A-Za-z_][\\w.-]*");
  static final List<Parameter> PARAMETERS =
      List.of(
          Parameter.line("name", SetVariable::checkName),
          Parameter.of("value", Parameter.Kind.TEXT));

  public SetVariable() {
    super(Role.COMMAND, PARAMETERS);
  }

  static void checkName(String name) throws BadSyntax {
    if (!NAME.matcher(name).matches()) {
      throw new BadSyntax("\"" + name + "\" is not a variable's name");
    }
    if (Fields.isReserved(name.toLowerCase(Locale.ROOT))) {
      throw new BadSyntax(
          "\"" + name + "\" is a special value, so a variable cannot have that name");
    }
  }

  @Override
  public String keyword() {
    return "set";
  }

  @Override
  public Optional<Assignment> assignment() {
    return Optional.of(
        new Assignment.OfVariable(arguments().get(0), Optional.of(arguments().get(1))));
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args) {
    delivery.memory().setVariable(args.get(0), args.get(1));
    return Flow.NEXT;
  }
}
