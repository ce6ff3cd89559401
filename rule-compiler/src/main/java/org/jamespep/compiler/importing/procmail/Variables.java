package org.jamespep.compiler.importing.procmail;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jamespep.compiler.importing.model.Impact;
import org.jamespep.compiler.importing.model.Node;
import org.jamespep.compiler.importing.model.Phrase;
import org.jamespep.compiler.importing.model.Source;
import org.jamespep.compiler.importing.model.Untranslatable;

/**
 * The variables at one place in the file. One that is the same for all mail is written out. Any
 * other refers to a variable of PEP's, or is unknown.
 */
final class Variables {
  static final String HOME = "~";
  static final String MATCH = "MATCH";

  private static final Phrase SPOOL = Phrase.of("/var/mail/inbox");

  private final Map<String, Phrase> known;
  private final Map<String, String> namesInRules;

  Variables() {
    this(
        Map.of(
            "HOME",
            Phrase.of(HOME),
            "MAILDIR",
            Phrase.of(HOME),
            "DEFAULT",
            SPOOL,
            "ORGMAIL",
            SPOOL),
        new HashMap<>());
  }

  private Variables(Map<String, Phrase> known, Map<String, String> namesInRules) {
    this.known = new TreeMap<>(known);
    this.namesInRules = namesInRules;
  }

  Variables copy() {
    return new Variables(known, namesInRules);
  }

  Phrase get(String name) throws Untranslatable {
    return find(name)
        .orElseThrow(() -> new Untranslatable("$" + name + " has no known value here"));
  }

  Optional<Phrase> find(String name) {
    return Optional.ofNullable(known.get(name));
  }

  void put(String name, Phrase value) {
    known.put(name, value);
  }

  /** Wherever the default mailbox is, it is the inbox. */
  void forget(String name) {
    known.remove(name);
    known.putIfAbsent("DEFAULT", SPOOL);
  }

  /** A clone has no variables of its own in PEP, so those that it sets are spoilt. */
  void forgetThoseStoredAs(Set<String> stored) {
    namesInRules.forEach(
        (name, inRules) -> {
          if (stored.contains(inRules)
              && find(name).equals(Optional.of(Phrase.reference(inRules)))) {
            forget(name);
          }
        });
  }

  /** Gives PEP the variable, and returns its name there. */
  String store(String name, Source source, List<Node> nodes) throws Untranslatable {
    Phrase value = get(name);
    if (value.pieces().stream().anyMatch(Words::isDate)) {
      throw new Untranslatable("only a folder's name can have the date");
    }
    String stored = nameInRules(name);
    if (!value.equals(Phrase.reference(stored))) {
      nodes.add(set(source, stored, value));
    }
    return stored;
  }

  /** For a value that would not last, such as a regex's group. */
  void pin(String name, Source source, List<Node> nodes) {
    try {
      put(name, Phrase.reference(store(name, source, nodes)));
    } catch (Untranslatable e) {
      forget(name);
    }
  }

  /** Takes in what a block has set, for the mail that has been through it. */
  void merge(Variables inBlock, Source source, List<Node> before, List<Node> body) {
    Set<String> names = new TreeSet<>(known.keySet());
    names.addAll(inBlock.known.keySet());
    for (String name : names) {
      if (find(name).equals(inBlock.find(name))) {
        continue;
      }
      if (fitsReference(name) && inBlock.fitsReference(name)) {
        inBlock.pin(name, source, body);
        pin(name, source, before);
      } else {
        forget(name);
      }
    }
  }

  /** A reference cannot give a path. */
  private boolean fitsReference(String name) {
    return find(name)
        .filter(
            value ->
                value.pieces().stream()
                    .noneMatch(piece -> piece.text().matches("(?s).*[/%~\\p{Cc}].*")))
        .isPresent();
  }

  /**
   * The underscore keeps it from hiding a header. PEP's names ignore case, and procmail's do not.
   */
  private String nameInRules(String name) {
    String plain = "_" + name.toLowerCase(Locale.ROOT);
    if (!namesInRules.containsKey(name)) {
      namesInRules.put(
          name, namesInRules.containsValue(plain) ? plain + "-" + namesInRules.size() : plain);
    }
    return namesInRules.getOrDefault(name, plain);
  }

  static Node set(Source source, String nameInRules, Phrase value) {
    return Node.act(
        source, Impact.OTHER, Set.of(nameInRules), "set", Phrase.of(nameInRules), value);
  }
}
