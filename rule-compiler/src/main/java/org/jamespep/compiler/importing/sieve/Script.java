package org.jamespep.compiler.importing.sieve;

import java.util.List;
import java.util.Set;
import org.jamespep.compiler.importing.model.Workspace;

/**
 * One script that is being translated, as its tests and commands see it.
 *
 * @param required the extensions that it has required so far
 */
record Script(
    List<Call> commands, Set<String> required, Variables variables, Workspace workspace) {}
