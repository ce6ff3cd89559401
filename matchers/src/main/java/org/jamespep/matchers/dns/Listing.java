package org.jamespep.matchers.dns;

import java.util.List;

/**
 * What a blocklist says of something that it lists.
 *
 * @param codes the A records, in order
 * @param text the TXT records on one line; may be empty
 */
public record Listing(List<String> codes, String text) {}
