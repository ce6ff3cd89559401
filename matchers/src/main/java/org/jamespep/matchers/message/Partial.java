package org.jamespep.matchers.message;

import org.jspecify.annotations.Nullable;

/**
 * A fact about a message, as far as the limits let it be read.
 *
 * @param shortfall why some of it is left out, if any is
 */
record Partial<T>(T value, @Nullable String shortfall) {}
