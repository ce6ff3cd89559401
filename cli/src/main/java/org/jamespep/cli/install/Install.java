package org.jamespep.cli.install;

import static org.jamespep.cli.install.Entries.is;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jamespep.Internal;
import org.jamespep.james.filters.DefaultFilters;
import org.jamespep.james.settings.Setting;
import org.jsoup.nodes.Element;

/**
 * What {@code pep install} adds. It looks for each entry before it adds it, so a second run changes
 * nothing.
 *
 * @param all whether to add the optional pieces too
 * @param version of James, if the operator has named it
 * @param settings parameters of {@code PepRules}
 */
@Internal
public record Install(
    JamesFolder james,
    boolean all,
    Optional<String> version,
    Map<String, String> settings,
    Jars jars) {
  /** Where the drop-in JARs are. */
  @FunctionalInterface
  public interface Jars {
    Path forJames(String version) throws IOException;
  }

  private static final String DATA = "var/pep/";

  public Plan plan() throws IOException {
    Plan plan = new Plan(james);
    addRules(plan);
    addMailetsToLmtp(plan);
    if (all) {
      addEarlyMailets();
      addHandler(JamesFolder.SMTP, "smtpserver");
      addHandler(JamesFolder.LMTP, "lmtpserver");
      addRoutesAndHealthCheck(plan);
      addLogger();
    }
    makeFolders(plan);
    copyJar(plan);
    for (String name : JamesFolder.FILES) {
      new Originals(james).keep(name, plan);
    }
    for (String name : JamesFolder.FILES) {
      plan.save(name);
    }
    return plan;
  }

  /** PepRules comes last before the mail is stored, so that nothing can undo what it decides. */
  private void addRules(Plan plan) throws IOException {
    XmlFile mailets = james.mailets();
    Map<String, String> wanted = new LinkedHashMap<>(PepParameters.in(james).given());
    List<Element> present = mailets.select(Entries.MAILETS);
    if (present.stream().anyMatch(is(Entries.RULES))) {
      wanted.clear();
    } else if (present.stream().noneMatch(Entries::isDelivery)) {
      if (present.stream().noneMatch(Entries::standsAlone)
          || (!settings.isEmpty() && PepParameters.elementsIn(mailets).isEmpty())) {
        throw new IOException(
            mailets.name()
                + ": no LocalDelivery stores users' mail here. Put PepRules by hand before the mailet that does, or add PepSettings for exported rules, and run pep install again");
      }
      plan.note("PepRules is left out, since exported rules take its place.");
    } else {
      if (PepParameters.elementsIn(mailets).isEmpty() && !hasDataInStandardPlaces()) {
        wanted.put("accounts", DATA + Setting.ACCOUNTS.defaultText());
        wanted.put("stateFolder", DATA + "state");
      }
      mailets.editEach(
          Entries.MAILETS,
          Entries::isDelivery,
          delivery -> mailets.insertBefore(delivery, rulesFor(delivery)));
    }
    if (all) {
      Map<String, String> given = PepParameters.in(james).given();
      wanted.putIfAbsent("globalFiles", given.getOrDefault("globalFiles", DATA + "global"));
      wanted.putIfAbsent("filters", given.getOrDefault("filters", DATA + "filters"));
    }
    wanted.putAll(settings);
    for (Map.Entry<String, String> setting : wanted.entrySet()) {
      PepParameters.set(mailets, setting.getKey(), setting.getValue());
    }
  }

  private boolean hasDataInStandardPlaces() {
    return new PepParameters(Map.of(), james)
        .dataFolders().values().stream().anyMatch(Files::exists);
  }

  private static String rulesFor(Element delivery) {
    String test = delivery.hasAttr("notmatch") ? "notmatch" : "match";
    String matcher = delivery.hasAttr(test) ? XmlFile.escape(delivery.attr(test)) : "All";
    return "<mailet " + test + "=\"" + matcher + "\" class=\"" + Entries.RULES + "\"/>";
  }

  /** These do the handler's work for mail that does not come by SMTP. */
  private void addEarlyMailets() throws IOException {
    XmlFile mailets = james.mailets();
    mailets.editEach(
        Entries.MAILETS,
        is("RecipientRewriteTable")
            .and(table -> !Entries.comesAfter(table, is(Entries.RECIPIENTS))),
        table -> mailets.insertBefore(table, forAll(Entries.RECIPIENTS)));
    if (mailets.select(Entries.MAILETS).stream().noneMatch(is(Entries.SMTP_RULES))) {
      mailets.select("processor[state=root] > mailet").stream()
          .filter(is("PostmasterAlias").negate())
          .filter(mailet -> !mailet.attr("match").startsWith("RelayLimit"))
          .findFirst()
          .ifPresent(mailet -> mailets.insertBefore(mailet, forAll(Entries.SMTP_RULES)));
    }
  }

  private static String forAll(String mailet) {
    return "<mailet match=\"All\" class=\"" + mailet + "\"/>";
  }

  private void addMailetsToLmtp(Plan plan) throws IOException {
    for (XmlFile lmtp : james.xml(JamesFolder.LMTP).stream().toList()) {
      if (lmtp.select("lmtpserver:not([enabled=false])").stream().anyMatch(Entries::skipsMailets)) {
        plan.note(
            "Mail that comes by LMTP will pass through mailetcontainer.xml, and so meet James's forwards and Sieve too.");
      }
      addChains(lmtp, "lmtpserver");
      lmtp.editEach(
          "lmtpserver > handlerchain",
          chain -> Entries.skipsMailets(Objects.requireNonNull(chain.parent())),
          chain -> lmtp.setAttribute(chain, Entries.CORE_HANDLERS, Entries.LMTP_BY_MAILETS));
    }
  }

  private static void addChains(XmlFile servers, String server) {
    servers.editEach(
        server + ":not(:has(handlerchain))",
        any -> true,
        bare -> servers.append(bare, "<handlerchain/>"));
  }

  private void addHandler(String file, String server) throws IOException {
    String handler = "<handler class=\"" + Entries.HANDLER + "\"/>";
    for (XmlFile servers : james.xml(file).stream().toList()) {
      addChains(servers, server);
      servers.editEach(
          "handler",
          is(Entries.RECIPIENT_HOOK, Entries.BLACKLIST_HOOK, Entries.SMTP_RULES_HOOK),
          servers::remove);
      servers.editEach(
          server + " > handlerchain",
          chain -> chain.children().stream().noneMatch(is(Entries.HANDLER)),
          chain ->
              chain.children().stream()
                  .filter(is("ValidRcptHandler", "CoreCmdHandlerLoader"))
                  .findFirst()
                  .ifPresentOrElse(
                      next -> servers.insertBefore(next, handler),
                      () -> servers.append(chain, handler)));
    }
  }

  private void addRoutesAndHealthCheck(Plan plan) throws IOException {
    if (james.has(JamesFolder.WEBADMIN)) {
      PropertiesFile webAdmin = james.properties(JamesFolder.WEBADMIN);
      addOnce(webAdmin, Entries.ROUTES_KEY, Entries.ROUTES);
      webAdmin.remove(
          Entries.ROUTES_KEY, name -> Entries.isPeps(name) && !name.equals(Entries.ROUTES));
    } else {
      plan.note("There is no conf/" + JamesFolder.WEBADMIN + ", so the routes are left out.");
    }
    addOnce(james.properties(JamesFolder.HEALTH), Entries.HEALTH_KEY, Entries.HEALTH_CHECK);
  }

  private static void addOnce(PropertiesFile file, String key, String value) {
    if (!file.values(key).contains(value)) {
      file.add(key, value);
    }
  }

  private void addLogger() throws IOException {
    for (XmlFile logback : james.xml(JamesFolder.LOGBACK).stream().toList()) {
      logback.editEach(
          "configuration:root:not(:has(logger[name=" + Entries.PEP + "]))",
          any -> true,
          top -> logback.append(top, "<logger name=\"" + Entries.PEP + "\" level=\"INFO\"/>"));
    }
  }

  private void makeFolders(Plan plan) throws IOException {
    PepParameters parameters = PepParameters.in(james);
    Map<String, Path> missing = new TreeMap<>(parameters.dataFolders());
    for (String name : all ? List.of("globalFiles", "filters") : List.<String>of()) {
      parameters.folder(name).ifPresent(folder -> missing.put(name, folder));
    }
    missing.values().removeIf(Files::exists);
    Optional<String> fault =
        parameters.fault(
            missing.keySet().stream()
                .filter(Set.of("globalFiles", "filters")::contains)
                .collect(Collectors.toSet()));
    if (fault.isPresent()) {
      throw new IOException("James would not start, so nothing was changed: " + fault.get());
    }
    missing.forEach(
        (name, folder) -> {
          if (name.equals("filters")) {
            plan.add(
                "write the default SMTP filters to",
                folder,
                () -> Plan.create(folder, () -> DefaultFilters.copyTo(folder)));
          } else {
            plan.add("make", folder, () -> Plan.create(folder, () -> {}));
          }
        });
  }

  private void copyJar(Plan plan) throws IOException {
    List<PepJar> present = james.pepJars();
    Path source = jars.forJames(jamesVersion(present));
    Path target = james.extensions().resolve(String.valueOf(source.getFileName()));
    if (!Files.exists(target) || Files.mismatch(source, target) >= 0) {
      plan.add(
          "copy", target, () -> Plan.create(james.extensions(), () -> replace(target, source)));
    }
    for (PepJar other : present) {
      if (!other.path().equals(target)) {
        plan.add("delete", other.path(), () -> Files.delete(other.path()));
      }
    }
  }

  private String jamesVersion(List<PepJar> present) throws IOException {
    Optional<String> found = james.version();
    if (version.isPresent() && found.isPresent() && !version.equals(found)) {
      throw new IOException(
          "--james says " + version.get() + ", but this James needs the JAR for " + found.get());
    }
    return version
        .or(() -> found)
        .or(() -> present.size() == 1 ? Optional.of(present.get(0).james()) : Optional.empty())
        .orElseThrow(
            () ->
                new IOException(
                    "nothing in "
                        + james.root()
                        + " shows which James this is; add --james 3.8 or --james 3.9"));
  }

  /** By a rename, since a running James still reads the old file. */
  private static void replace(Path target, Path source) throws IOException {
    Path draft = target.resolveSibling("." + target.getFileName() + ".new");
    try {
      Files.copy(source, draft, StandardCopyOption.REPLACE_EXISTING);
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
