package org.jamespep.cli.install;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jsoup.nodes.Element;

/** Whether the right JAR is there, with every class that the configuration names. */
record JarChecks(JamesFolder james, boolean serverIsAsked) implements Doctor.Checks {
  @Override
  public void addTo(List<Finding> findings) throws IOException {
    List<PepJar> jars = james.pepJars();
    if (jars.isEmpty()) {
      findings.add(
          Finding.error(james.show(james.extensions()), "PEP's JAR is not here", Finding.INSTALL));
      return;
    }
    PepJar jar = jars.get(0);
    String place = james.show(jar.path());
    for (PepJar other : jars.subList(1, jars.size())) {
      findings.add(
          Finding.error(
              james.show(other.path()),
              "James loads this as well as " + place,
              "Leave only one, as pep install does."));
    }
    Optional<String> version = james.version();
    if (version.isEmpty() && !serverIsAsked) {
      findings.add(
          Finding.note(
              place,
              "it is for James " + jar.james() + ", and nothing here shows which James this is",
              "With the wrong one, James does not start."));
    } else if (version.isPresent() && !version.get().equals(jar.james())) {
      findings.add(
          Finding.error(
              place,
              "it is for James " + jar.james() + ", so James " + version.get() + " does not start",
              Finding.INSTALL));
    }
    if (jar.version().equals("0.1.0")) {
      addFaultsOfFirstRelease(place, findings);
    }
    Map<String, String> places = namedClasses();
    for (Map.Entry<String, String> named : places.entrySet()) {
      if (!jar.has(named.getKey())) {
        findings.add(
            Finding.error(
                named.getValue(),
                place + " has no class " + named.getKey(),
                "Mend its spelling, or run pep install for a newer JAR."));
      }
    }
  }

  private void addFaultsOfFirstRelease(String place, List<Finding> findings) throws IOException {
    String remedy = "Run pep install, which replaces the JAR.";
    findings.add(
        Finding.warning(
            place,
            "PEP 0.1.0 bounces mail for the folder \"Inbox\", and can repeat James's forwards",
            remedy));
    for (XmlFile smtp : james.xml(JamesFolder.SMTP).stream().toList()) {
      smtp.select("handlerchain:not([enableJmx=false]) > handler").stream()
          .filter(Entries.is(Entries.BLACKLIST_HOOK))
          .forEach(
              hook ->
                  findings.add(
                      Finding.error(
                          smtp.placeOf(hook),
                          "with PEP 0.1.0, this hook gives every client 451",
                          remedy)));
    }
    XmlFile mailets = james.mailets();
    if (PepParameters.elementsIn(mailets).isEmpty()) {
      mailets.select("mailet, matcher").stream()
          .filter(Entries::standsAlone)
          .limit(1)
          .forEach(
              pair ->
                  findings.add(
                      Finding.error(
                          mailets.placeOf(pair),
                          "with PEP 0.1.0 and no PepRules or PepSettings, this sends mail to the error repository",
                          remedy)));
    }
  }

  /** Each with the first place that names it. */
  private Map<String, String> namedClasses() throws IOException {
    Map<String, String> places = new LinkedHashMap<>();
    for (String name : List.of(JamesFolder.MAILETS, JamesFolder.SMTP, JamesFolder.LMTP)) {
      for (XmlFile xml : james.xml(name).stream().toList()) {
        for (Element element : xml.select("mailet, matcher, handler")) {
          Entries.classesOf(element)
              .forEach(named -> places.putIfAbsent(named, xml.placeOf(element)));
        }
      }
    }
    for (var entry :
        Map.of(JamesFolder.WEBADMIN, Entries.ROUTES_KEY, JamesFolder.HEALTH, Entries.HEALTH_KEY)
            .entrySet()) {
      PropertiesFile file = james.properties(entry.getKey());
      file.values(entry.getValue()).forEach(named -> places.putIfAbsent(named, file.file().name()));
    }
    places.keySet().removeIf(named -> !Entries.isPeps(named));
    return places;
  }
}
