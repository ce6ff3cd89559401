package org.jamespep.james.gateway;

import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jamespep.james.settings.Setting;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.mailets.compose.Address;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.dispatch.Destination;
import org.jamespep.mailets.dispatch.Device;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.text.Spelling;

/** The operator's carriers and cities, each with its number format and its gateway. */
public final class Routes {
  private record Route(NumberFormat numbers, Gateway gateway) {}

  private final Map<Device, Map<String, Route>> routes = new EnumMap<>(Device.class);

  private Routes() {}

  /** The setting that holds a device's gateways. */
  public static String element(Device device) {
    return (device == Device.PAGER ? Setting.PAGERS : Setting.FAXES).key();
  }

  /** The carriers or cities that need no number pattern, in lower case. */
  public static Set<String> builtInNames(Device device) {
    return new TreeSet<>(NumberFormat.builtIn(device).keySet());
  }

  static Routes read(XmlParameters given, Duration timeout) throws BadSyntax {
    Routes read = new Routes();
    for (Device device : Device.values()) {
      for (String name : given.children(element(device))) {
        String path = element(device) + "." + name;
        String key = name.toLowerCase(Locale.ROOT);
        if (!Destination.NAME.matcher(name).matches()) {
          throw new BadSyntax("<" + path + ">: a name has only letters, digits and _");
        }
        NumberFormat numbers =
            given
                .read(path + ".number", NumberFormat::parse)
                .or(() -> Optional.ofNullable(NumberFormat.builtIn(device).get(key)))
                .orElseThrow(() -> new BadSyntax("<" + path + "> needs a <number> pattern"));
        Route route = new Route(numbers, readGateway(given, device, path, timeout));
        if (read.routes.computeIfAbsent(device, none -> new TreeMap<>()).put(key, route) != null) {
          throw new BadSyntax("<" + path + "> is given twice");
        }
      }
    }
    return read;
  }

  private static Gateway readGateway(
      XmlParameters given, Device device, String path, Duration timeout) throws BadSyntax {
    Map<String, XmlParameters.Reading<Gateway>> kinds = new TreeMap<>();
    kinds.put(
        "email", text -> EmailGateway.parse(text, given.read(path + ".from", Address::parse)));
    if (device == Device.FAX) {
      kinds.put("command", text -> CommandGateway.parse(text, timeout));
    } else {
      kinds.put("snpp", text -> SnppGateway.parse(text, timeout));
      kinds.put(
          "webhook",
          text ->
              WebhookGateway.parse(
                  text,
                  given.read(path + ".authorization", WebhookGateway::authorization),
                  timeout));
    }
    List<Gateway> found = new ArrayList<>();
    for (var kind : kinds.entrySet()) {
      given.read(path + "." + kind.getKey(), kind.getValue()).ifPresent(found::add);
    }
    if (found.size() != 1) {
      throw new BadSyntax(
          "<" + path + "> needs exactly one of: " + String.join(", ", kinds.keySet()));
    }
    return found.get(0);
  }

  Gateway gatewayFor(Destination to) throws Refusal {
    Map<String, Route> named = routes.getOrDefault(to.device(), Map.of());
    Route route = named.get(to.key());
    if (route == null) {
      throw new Refusal(
          "this server has no gateway for the %s \"%s\"%s"
              .formatted(
                  to.device().network(), to.name(), Spelling.hint(to.key(), named.keySet())));
    }
    if (!route.numbers().pattern().matcher(to.number()).matches()) {
      throw new Refusal(
          to.name() + " takes " + route.numbers().description() + ", not " + to.number());
    }
    return route.gateway();
  }
}
