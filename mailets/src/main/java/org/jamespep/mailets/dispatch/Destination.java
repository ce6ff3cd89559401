package org.jamespep.mailets.dispatch;

import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.mailets.Parameter;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.scope.Memory;
import org.jamespep.matchers.text.Excerpt;
import org.jamespep.matchers.text.Text;

/** An identifier such as {@code VICTORIA-5551234}. Its number is safe in any protocol. */
public record Destination(Device device, String name, String number) {
  public static final Pattern NAME = Pattern.compile("[A-Za-z]\\w{0,39}");
  private static final Pattern IDENTIFIER = Pattern.compile("(" + NAME + ")-(\\+?\\d{1,20})");

  public static Destination parse(Device device, String identifier) throws BadSyntax {
    Matcher parts = IDENTIFIER.matcher(identifier.strip());
    if (!parts.matches()) {
      throw new BadSyntax(
          "expected a %s, a dash and a number of digits alone, not \"%s\""
              .formatted(device.network(), Excerpt.of(identifier, 100)));
    }
    return new Destination(device, parts.group(1), parts.group(2));
  }

  /** The parameter of the action. */
  public static Parameter parameter(Device device) {
    return Parameter.line("to", text -> parse(device, text)).optional();
  }

  /** From the rule's parameter, or else from the device's variable. */
  public static Destination of(Device device, List<String> args, Memory memory)
      throws Refusal, BadSyntax {
    if (!args.isEmpty()) {
      return parse(device, args.get(0));
    }
    Text value = memory.variable(device.variable().toLowerCase(Locale.ROOT));
    if (value == null) {
      throw new Refusal(
          "the rule has no identifier, and the variable " + device.variable() + " is not set");
    }
    return parse(device, value.value());
  }

  /** As it was given. */
  public String identifier() {
    return name + "-" + number;
  }

  /** The name in lower case. */
  public String key() {
    return name.toLowerCase(Locale.ROOT);
  }
}
