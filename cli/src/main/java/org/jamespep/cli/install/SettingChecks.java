package org.jamespep.cli.install;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jamespep.compiler.run.RuleFinder;
import org.jamespep.james.disk.AccountPaths;
import org.jamespep.james.server.DiskStore;
import org.jamespep.james.settings.Setting;
import org.jamespep.matchers.BadSyntax;
import org.jsoup.nodes.Element;

/** Whether PEP's settings and folders are sound, and the operator can see what it does. */
record SettingChecks(JamesFolder james) implements Doctor.Checks {
  private static final Set<String> LOOPBACK = Set.of("localhost", "127.0.0.1", "::1");

  @Override
  public void addTo(List<Finding> findings) throws IOException {
    XmlFile mailets = james.mailets();
    List<Element> elements = PepParameters.elementsIn(mailets);
    boolean sound = true;
    for (Element element : elements) {
      Optional<String> fault =
          new PepParameters(Entries.parametersOf(element), james).fault(Set.of());
      fault.ifPresent(
          reason ->
              findings.add(
                  Finding.error(
                      mailets.placeOf(element),
                      "James would not start: " + reason,
                      "Mend the setting.")));
      sound &= fault.isEmpty();
    }
    if (sound && !elements.isEmpty()) {
      checkFolders(PepParameters.in(james), mailets.placeOf(elements.get(0)), findings);
    }
    checkWebAdmin(findings);
    if (!james
        .properties(JamesFolder.HEALTH)
        .values(Entries.HEALTH_KEY)
        .contains(Entries.HEALTH_CHECK)) {
      findings.add(
          Finding.note(
              james.file(JamesFolder.HEALTH).name(),
              "James's health check leaves PEP out",
              Finding.INSTALL_ALL));
    }
    for (XmlFile logback : james.xml(JamesFolder.LOGBACK).stream().toList()) {
      checkLogging(logback, findings);
    }
  }

  private void checkFolders(PepParameters parameters, String place, List<Finding> findings)
      throws IOException {
    for (Map.Entry<String, Path> data : parameters.dataFolders().entrySet()) {
      Path folder = data.getValue();
      Path existing = Plan.nearestExisting(folder);
      if (!Files.isDirectory(existing) || !Files.isWritable(existing)) {
        findings.add(
            Finding.warning(
                place,
                data.getKey() + ": " + existing + " is no folder that this user can write to",
                "James's user must be able to."));
      } else if (!Files.getOwner(existing).equals(Files.getOwner(james.root()))) {
        findings.add(
            Finding.note(
                place,
                data.getKey() + ": " + existing + " has another owner than James's folder",
                "James's user must be able to write there."));
      }
      if (folder.startsWith(james.root()) && !folder.startsWith(james.root().resolve("var"))) {
        findings.add(
            Finding.note(
                place,
                data.getKey()
                    + ": "
                    + james.show(folder)
                    + " is outside var/, so James's images lose it with the container",
                "In a container, put it on a volume."));
      }
    }
    boolean virtualHosting =
        james
            .xml("usersrepository.xml")
            .map(xml -> !xml.select("enableVirtualHosting:containsOwn(true)").isEmpty())
            .orElse(true);
    String pattern = parameters.given().getOrDefault("accounts", Setting.ACCOUNTS.defaultText());
    if (!virtualHosting
        && parameters.dataFolders().containsKey("accounts")
        && pattern.contains("{domain}")) {
      checkOneAccountEach(pattern, place, findings);
    }
  }

  private void checkOneAccountEach(String pattern, String place, List<Finding> findings)
      throws IOException {
    try {
      DiskStore store = new DiskStore(AccountPaths.parse(pattern, james.root()), james.root());
      Map<String, String> firstOfUser = new HashMap<>();
      for (String address : store.paths().addresses()) {
        if (store.filesOf(address).version(RuleFinder.MAILRULE).isPresent()) {
          String other =
              firstOfUser.putIfAbsent(address.substring(0, address.lastIndexOf('@')), address);
          if (other != null) {
            findings.add(
                Finding.warning(
                    place,
                    "without virtual hosting, "
                        + other
                        + " and "
                        + address
                        + " are one user, who can edit only one of their mailrule files",
                    "Merge them, and delete the other."));
          }
        }
      }
    } catch (BadSyntax e) {
      throw new IOException(place + ": " + e.reason(), e);
    }
  }

  private void checkWebAdmin(List<Finding> findings) throws IOException {
    PropertiesFile webAdmin = james.properties(JamesFolder.WEBADMIN);
    String place = webAdmin.file().name();
    List<String> routes = webAdmin.values(Entries.ROUTES_KEY);
    if (!routes.contains(Entries.ROUTES)
        && routes.stream().noneMatch(name -> name.endsWith(".AdminRoutes"))) {
      findings.add(
          Finding.note(
              place,
              "PepRoutes is missing, so a user whom WebAdmin deletes may leave their rules to the next of that name",
              Finding.INSTALL_ALL));
    }
    boolean hasLogin =
        webAdmin.values("jwt.enabled").contains("true") || !webAdmin.values("password").isEmpty();
    if (routes.stream().anyMatch(Entries::isPeps)
        && !hasLogin
        && !LOOPBACK.containsAll(webAdmin.values("host"))) {
      findings.add(
          Finding.warning(
              place,
              "WebAdmin listens beyond loopback with no login, and PEP's routes can change anybody's rules",
              "Turn on its authentication, or see that nobody else can reach its port."));
    }
  }

  private static void checkLogging(XmlFile logback, List<Finding> findings) {
    if (showsInfo(logback, Entries.PEP)) {
      return;
    }
    findings.add(
        showsInfo(logback, "org.apache.james")
            ? Finding.note(
                logback.name(),
                "the log shows mail that rules drop, but not what else they do",
                Finding.INSTALL_ALL)
            : Finding.warning(
                logback.name(),
                "the log does not show mail that rules drop",
                "Set the logger " + Entries.PEP + " to INFO."));
  }

  private static boolean showsInfo(XmlFile logback, String logger) {
    List<Element> own = logback.select("logger[name=" + logger + "][level]");
    return (own.isEmpty() ? logback.select("root[level]") : own)
        .stream().noneMatch(element -> element.attr("level").matches("(?i)WARN|ERROR|OFF"));
  }
}
