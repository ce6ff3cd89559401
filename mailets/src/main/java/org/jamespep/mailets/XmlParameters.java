package org.jamespep.mailets;

import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.apache.mailet.MailetConfig;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.text.Spelling;

/** The parameters of a {@code <mailet>} element. It notices those that nobody has asked for. */
public final class XmlParameters {
  private static final Set<String> READ_BY_JAMES = Set.of("onMailetException", "onMatchException");

  /** Turns a parameter's text into its value. */
  @FunctionalInterface
  public interface Reading<T> {
    T from(String text) throws BadSyntax;
  }

  private final Map<String, String> given;
  private final Set<String> asked = new HashSet<>(READ_BY_JAMES);

  public XmlParameters(Map<String, String> given) {
    this.given = new TreeMap<>(given);
  }

  public static XmlParameters of(MailetConfig config) {
    Map<String, String> given = new HashMap<>();
    config
        .getInitParameterNames()
        .forEachRemaining(
            name -> given.put(name, Objects.requireNonNullElse(config.getInitParameter(name), "")));
    return new XmlParameters(given);
  }

  public Map<String, String> given() {
    return Collections.unmodifiableMap(given);
  }

  public boolean has(String name) {
    return given.containsKey(name);
  }

  public <T> Optional<T> read(String name, Reading<T> reading) throws BadSyntax {
    asked.add(name);
    String text = given.get(name);
    try {
      return text == null ? Optional.empty() : Optional.of(reading.from(text.strip()));
    } catch (BadSyntax e) {
      throw new BadSyntax("<" + name + ">: " + e.reason());
    }
  }

  /**
   * The names of the elements inside {@code <parent>}, whose own are read as {@code parent.name}.
   */
  public List<String> children(String parent) {
    asked.add(parent);
    return given.keySet().stream()
        .filter(name -> name.startsWith(parent + "."))
        .map(name -> name.substring(parent.length() + 1).split("\\.", -1)[0])
        .distinct()
        .toList();
  }

  /** The names that have been asked for, whether or not they were given. */
  public Set<String> asked() {
    Set<String> names = new TreeSet<>(asked);
    names.removeAll(READ_BY_JAMES);
    return names;
  }

  public void rejectUnread() throws BadSyntax {
    for (String name : given.keySet()) {
      if (!asked.contains(name)) {
        throw new BadSyntax("unknown parameter <" + name + ">" + Spelling.hint(name, asked));
      }
    }
  }
}
