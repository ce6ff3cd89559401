package org.jamespep.mailets.delivery;

import java.util.List;

/**
 * A rule whose test was true.
 *
 * @param args the parameters that it was given, expanded
 * @param rule its line, as written
 * @param evidence the value that passed the test, if there was one
 * @param logged whether logging was on
 */
public record Fired(
    String action, Place place, List<String> args, String rule, String evidence, boolean logged) {
  Fired toldAs(String reason) {
    String deed = args.isEmpty() ? action : action + " " + args.get(0);
    return new Fired(action, place, args, reason + " (" + deed + ")", "", logged);
  }
}
