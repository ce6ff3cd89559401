package org.jamespep.compiler.importing.model;

import org.jamespep.Internal;

/**
 * Where something stands in the original filter, and its text there, which may be several lines.
 */
@Internal
public record Source(String file, int line, String text) {}
