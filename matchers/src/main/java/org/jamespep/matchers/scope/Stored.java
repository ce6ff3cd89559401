package org.jamespep.matchers.scope;

import java.time.Instant;
import java.util.List;
import org.jamespep.Internal;

/**
 * What a mailbox knows of a message that is in it.
 *
 * @param folder with a slash between levels
 * @param flags by their names in IMAP
 */
@Internal
public record Stored(String folder, List<String> flags, Instant arrived) {}
