package org.jamespep.compiler.importing.model;

import java.io.IOException;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.matchers.field.Fields;

/**
 * What one import has to hand: the files beside the filter, and the files and notes that it makes.
 */
@Internal
public final class Workspace {
  /** Finds a file that a filter includes. The name comes from the filter, so it may be anything. */
  @FunctionalInterface
  public interface Neighbours {
    Neighbours NONE = name -> Optional.empty();

    Optional<String> read(String name) throws IOException;
  }

  private final Neighbours neighbours;
  private final Predicate<String> isTaken;
  private final Map<String, String> files = new LinkedHashMap<>();
  private final Set<String> othersVariables = new HashSet<>();
  private final Set<Note> notes = new LinkedHashSet<>();

  /** The predicate tells the names of the files that the account has already. */
  public Workspace(Neighbours neighbours, Predicate<String> isTaken) {
    this.neighbours = neighbours;
    this.isTaken = isTaken;
  }

  /** Takes the variables of the rules that will stand before the import, in lower case. */
  public Workspace after(Set<String> variables) {
    othersVariables.addAll(variables);
    return this;
  }

  /** The name is now a variable of the import's own. */
  void define(String name) {
    othersVariables.remove(name.toLowerCase(Locale.ROOT));
  }

  /** The same names, with {@code header:} before any that somebody else's variable would hide. */
  String pastVariables(String fields) {
    return Stream.of(fields.split(",", -1))
        .map(
            field -> {
              int start = field.lastIndexOf(':') + 1;
              String name = Fields.nameIn(field);
              boolean isHidden =
                  othersVariables.contains(name)
                      && !Fields.isSpecial(name)
                      && !field.contains("header:");
              return isHidden
                  ? field.substring(0, start) + "header:" + field.substring(start)
                  : field;
            })
        .collect(Collectors.joining(","));
  }

  public Neighbours neighbours() {
    return neighbours;
  }

  /** Returns the file's name, which is numbered if need be. Equal texts share a file. */
  public String addFile(String stem, String extension, String text) {
    for (int number = 1; ; number++) {
      String name = stem + (number == 1 ? "" : "-" + number) + extension;
      if (!isTaken.test(name) && files.computeIfAbsent(name, absent -> text).equals(text)) {
        return name;
      }
    }
  }

  public void approximate(Source source, String how) {
    notes.add(new Note(source, false, how));
  }

  /** For what holds of many rules: it is said of the first alone. */
  public void approximateOnce(Source source, String how) {
    if (notes.stream().noneMatch(note -> note.reason().equals(how))) {
      approximate(source, how);
    }
  }

  void leftOut(Source source, String reason) {
    notes.add(new Note(source, true, reason));
  }

  Imported finish(String rules) {
    Map<String, String> all = new LinkedHashMap<>(Map.of(RuleFinder.MAILRULE, rules));
    files.forEach(
        (name, text) -> {
          if (rules.contains('"' + name + '"')) {
            all.put(name, text);
          }
        });
    return new Imported(
        Collections.unmodifiableMap(all),
        notes.stream().sorted(Comparator.comparingInt(note -> note.source().line())).toList());
  }
}
