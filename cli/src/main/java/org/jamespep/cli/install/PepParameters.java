package org.jamespep.cli.install;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jamespep.james.server.Settings;
import org.jamespep.james.settings.Setting;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.matchers.BadSyntax;
import org.jsoup.nodes.Element;

/** The settings inside {@code PepRules}, as James will read them. */
record PepParameters(Map<String, String> given, JamesFolder james) {
  private static final Pattern NAME = Pattern.compile("[A-Za-z][\\w-]*(\\.[A-Za-z][\\w-]*)*");

  /** Those of the first element that has PEP's settings, which is the one that counts. */
  static PepParameters in(JamesFolder james) throws IOException {
    return new PepParameters(
        elementsIn(james.mailets()).stream()
            .findFirst()
            .map(Entries::parametersOf)
            .orElse(Map.of()),
        james);
  }

  static List<Element> elementsIn(XmlFile mailets) {
    return mailets.select(Entries.MAILETS).stream()
        .filter(Entries.is(Entries.RULES, Entries.SETTINGS))
        .toList();
  }

  /** Sets one in every such element. Dots in its name nest elements. */
  static void set(XmlFile mailets, String name, String value) throws IOException {
    if (!NAME.matcher(name).matches()) {
      throw new IOException("--set: \"" + name + "\" is not the name of a setting");
    }
    if (value.chars().anyMatch(c -> c < ' ' && c != '\n' && c != '\t')) {
      throw new IOException("--set: XML cannot hold the control character in " + name);
    }
    mailets.editEach(
        Entries.MAILETS,
        Entries.is(Entries.RULES, Entries.SETTINGS)
            .and(element -> !value.strip().equals(Entries.parametersOf(element).get(name))),
        element -> set(mailets, element, List.of(name.split("\\.", -1)), value));
  }

  private static void set(XmlFile mailets, Element parent, List<String> path, String value) {
    if (path.isEmpty()) {
      mailets.setText(parent, value);
      return;
    }
    Optional<Element> child =
        parent.children().stream().filter(each -> each.tagName().equals(path.get(0))).findFirst();
    if (child.isPresent()) {
      set(mailets, child.get(), path.subList(1, path.size()), value);
    } else {
      String xml = XmlFile.escape(value);
      for (int i = path.size() - 1; i >= 0; i--) {
        xml = "<" + path.get(i) + ">" + xml + "</" + path.get(i) + ">";
      }
      mailets.append(parent, xml);
    }
  }

  boolean has(String name) {
    return given.containsKey(name);
  }

  /** Empty if it is not set, or if James takes it from a variable. */
  Optional<Path> folder(String name) {
    return Optional.ofNullable(given.get(name)).filter(PepParameters::isKnown).map(this::resolve);
  }

  /** The folders that PEP writes to, each with the name of its setting. */
  Map<String, Path> dataFolders() {
    Map<String, Path> folders = new TreeMap<>();
    String accounts = given.getOrDefault("accounts", Setting.ACCOUNTS.defaultText());
    String state = given.getOrDefault("stateFolder", Setting.STATE_FOLDER.defaultText());
    if (!has("database") && isKnown(accounts) && isKnown(state)) {
      folders.put("accounts", resolve(accounts.replaceFirst("[^/]*\\{.*", "")));
      folders.put("stateFolder", resolve(state));
    }
    return folders;
  }

  private Path resolve(String path) {
    return james.root().resolve(path).normalize();
  }

  private static boolean isKnown(String value) {
    return !value.contains("${");
  }

  /** Why James would not start with them, but for the folders that are about to be made. */
  Optional<String> fault(Set<String> aboutToExist) {
    Map<String, String> checked = new HashMap<>(given);
    checked.keySet().removeAll(aboutToExist);
    Set<String> variable =
        checked.keySet().stream()
            .filter(name -> !isKnown(given.getOrDefault(name, "")))
            .collect(Collectors.toSet());
    checked.keySet().removeAll(variable);
    try {
      Settings.read(new XmlParameters(checked), james.root());
      return Optional.empty();
    } catch (BadSyntax e) {
      // A setting may need one whose value only James knows.
      return Optional.of(e.reason())
          .filter(reason -> variable.stream().noneMatch(name -> reason.contains("<" + name + ">")));
    }
  }
}
