package org.jamespep.editor;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jamespep.editor.settings.Topic;
import org.jamespep.mailets.Actions;
import org.jamespep.mailets.OnStoredMail;
import org.jamespep.mailets.delivery.DeliveryDetails;

/** Tells the rules of a delivery from what was recorded of them. */
final class PastRules {
  /**
   * A line that fired.
   *
   * @param identity the same for the lines of one rule or setting, wherever they stand
   */
  record Rule(String identity, boolean isSign, Map<String, Object> json) {}

  private static final DeliveryDetails.Rule UNTOLD = new DeliveryDetails.Rule("", false, 0, "");

  private final Limits limits;
  private final Map<List<String>, List<Sentences.OfLines>> sentences = new HashMap<>();

  PastRules(Limits limits) {
    this.limits = limits;
  }

  List<Rule> of(History.Entry entry) {
    return List.of();
  }
}
