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
    String action, Place place, List<String> args, String rule, String evidence, boolean logged) {}
