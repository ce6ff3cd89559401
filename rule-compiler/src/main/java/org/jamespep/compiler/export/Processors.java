package org.jamespep.compiler.export;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jamespep.mailets.Jump;

/**
 * The processors as they are written, first to last. Mail only ever moves to a later one, so what
 * multimatch may be at the start of each is known by the time it is begun.
 */
final class Processors {
  private final String entry;
  private final Set<String> names = new HashSet<>();
  private final Map<String, List<MailetElement>> written = new LinkedHashMap<>();
  private final Map<String, Set<Boolean>> multimatchOnArrival = new HashMap<>();
  private List<MailetElement> current = new ArrayList<>();
  private Set<Boolean> multimatch = Set.of(false);

  Processors(Route route) {
    entry = route.entry();
    names.add(entry);
    route.then().ifPresent(names::add);
    written.put(entry, current);
  }

  /** A name that no other processor has. */
  String newName(String hint) {
    String stem = entry + "-" + hint.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9_-]", "_");
    String name = stem;
    for (int n = 2; !names.add(name); n++) {
      name = stem + "-" + n;
    }
    return name;
  }

  int count() {
    return written.size();
  }

  /** The values that the switch may have here. */
  Set<Boolean> multimatch() {
    return multimatch;
  }

  void setMultimatch(Set<Boolean> values) {
    multimatch = values;
  }

  MailetElement add(MailetElement element) {
    current.add(element);
    return element;
  }

  MailetElement jump(MatcherElement match, String target) {
    arriveAt(target);
    return add(new MailetElement(match, Jump.class).with("label", target));
  }

  /** Begins a processor, into which the current one runs on. */
  void begin(String name) {
    begin(name, name);
  }

  /** Begins a processor, and sends whatever is left in the current one to {@code rest}. */
  void begin(String name, String rest) {
    arriveAt(rest);
    handAllTo(rest);
    current = new ArrayList<>();
    written.put(name, current);
    multimatch = Set.copyOf(multimatchOnArrival.getOrDefault(name, Set.of()));
  }

  /** James's own pair, since PEP's would leave behind the recipients whose rules have stopped. */
  void handAllTo(String name) {
    add(new MailetElement(new MatcherElement("All"), "ToProcessor").with("processor", name));
  }

  private void arriveAt(String name) {
    multimatchOnArrival.computeIfAbsent(name, first -> new HashSet<>()).addAll(multimatch);
  }

  String xml() {
    StringBuilder xml = new StringBuilder();
    written.forEach(
        (name, elements) -> {
          xml.append("<processor state=\"").append(name).append("\" enableJmx=\"false\">\n");
          for (int i = 0; i < elements.size(); i++) {
            elements.get(i).writeTo(xml, "condition-" + (i + 1));
          }
          xml.append("</processor>\n");
        });
    return xml.toString();
  }
}
