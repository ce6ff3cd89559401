package org.jamespep.cli.sandbox;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jamespep.james.gateway.Routes;
import org.jamespep.mailets.dispatch.Device;

/** Email gateways that lead nowhere, so that pages and faxes can be tried with no settings. */
public final class StandInGateways {
  private StandInGateways() {}

  /** Parameters of {@code PepRules}, for every built-in carrier and city. */
  public static Map<String, String> parameters() {
    Map<String, String> parameters = new LinkedHashMap<>();
    for (Device device : Device.values()) {
      for (String name : Routes.builtInNames(device)) {
        parameters.put(
            Routes.element(device) + "." + name + ".email",
            "{number}@" + name + "." + device.kind().label() + ".example");
      }
    }
    return parameters;
  }

  /** The given parameters, with the stand-ins unless they name gateways of their own. */
  public static Map<String, String> addedTo(Map<String, String> given) {
    for (Device device : Device.values()) {
      if (given.keySet().stream().anyMatch(name -> name.startsWith(Routes.element(device) + "."))) {
        return given;
      }
    }
    Map<String, String> all = parameters();
    all.putAll(given);
    return all;
  }
}
