package org.jamespep.compiler.importing.sieve;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jamespep.compiler.importing.model.Phrase;
import org.jamespep.compiler.importing.model.Untranslatable;

/** What the commands so far may have set, in a script and in those that it includes. */
final class Earlier {
  private final Map<String, List<Call>> flags = new LinkedHashMap<>();
  private final Map<String, Set<String>> constants = new HashMap<>();
  private final Set<String> fromMessage = new HashSet<>();
  private int scratchVariables;

  void noteFlag(String flag, Call command) {
    flags.computeIfAbsent(flag, absent -> new ArrayList<>()).add(command);
  }

  /** The flags that may be in force at this command. */
  List<String> flagsAt(Call command, Order order) {
    return flags.entrySet().stream()
        .filter(flag -> flag.getValue().stream().anyMatch(setter -> order.leadsTo(setter, command)))
        .map(Map.Entry::getKey)
        .toList();
  }

  /** The variable has its name in the rules. */
  void noteValue(String variable, Phrase value) {
    Set<String> known = constants.computeIfAbsent(variable, absent -> new LinkedHashSet<>());
    value.constant().ifPresentOrElse(known::add, () -> fromMessage.add(variable));
  }

  Set<String> constantsOf(String reference) {
    return constants.getOrDefault(reference, Set.of());
  }

  boolean mayComeFromMessage(String variable) {
    return fromMessage.contains(variable);
  }

  /** Whether it is a variable that is empty or has one of {@link #constantsOf}. */
  boolean hasOnlyConstants(String reference) {
    return constants.containsKey(reference) && !fromMessage.contains(reference);
  }

  /** A variable for the translation's own use, which is empty at first. */
  String scratchVariable(Variables variables) throws Untranslatable {
    return variables.inRules("pep_saved_" + ++scratchVariables);
  }
}
