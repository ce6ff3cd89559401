package org.jamespep.compiler.smtp;

import org.jamespep.mailets.delivery.Place;

/**
 * A rule that fired.
 *
 * @param subject the start of the text that it tested, on one line; may be empty
 */
public record TraceStep(Place place, String rule, String subject, long spamLevelAfter) {}
