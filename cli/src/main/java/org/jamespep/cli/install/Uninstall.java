package org.jamespep.cli.install;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static org.jamespep.cli.install.Entries.is;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jamespep.Internal;
import org.jsoup.nodes.Element;

/** What {@code pep uninstall} takes out, whether {@code pep install} or the operator put it in. */
@Internal
public record Uninstall(JamesFolder james) {
  public Plan plan() throws IOException {
    requireNoLonePairs();
    Plan plan = new Plan(james);
    PepParameters parameters = PepParameters.in(james);
    Originals originals = new Originals(james);
    // The handlers and routes go before the mailet, which they need.
    List<String> files = new ArrayList<>(JamesFolder.FILES);
    Collections.reverse(files);
    for (String name : files) {
      if (james.has(name)) {
        clear(name, originals, plan);
      }
    }
    for (PepJar jar : james.pepJars()) {
      plan.add("delete", jar.path(), () -> Files.delete(jar.path()));
    }
    for (Path file : JamesFolder.filesBelow(originals.folder(), 1)) {
      plan.add("", file, () -> Files.delete(file));
    }
    plan.add("", james.path(JamesFolder.MAILETS), () -> deleteEmptyFolders(originals.folder()));
    if (!plan.isEmpty()) {
      plan.note(
          "Users' rules and their frozen, held and saved mail stay in "
              + (parameters.has("database")
                  ? "the database"
                  : parameters.dataFolders().values().stream()
                      .map(james::show)
                      .collect(Collectors.joining(" and ")))
              + ".");
    }
    return plan;
  }

  private void requireNoLonePairs() throws IOException {
    XmlFile mailets = james.mailets();
    List<String> places =
        mailets.select("mailet, matcher").stream()
            .filter(Entries::standsAlone)
            .map(mailets::placeOf)
            .toList();
    if (!places.isEmpty()) {
      throw new IOException(
          places.get(0)
              + ": this needs the JAR"
              + (places.size() > 1 ? ", as do " + (places.size() - 1) + " more elements" : "")
              + ". Take PEP's matchers and mailets out by hand first; nothing was changed");
    }
  }

  private void clear(String name, Originals originals, Plan plan) throws IOException {
    Optional<Originals.Original> original = originals.ifUnedited(name);
    if (original.isPresent() && !original.get().existed()) {
      plan.add("delete", james.path(name), () -> Files.delete(james.path(name)));
      return;
    }
    if (original.isPresent()) {
      james.pretend(name, original.get().content());
    }
    if (name.endsWith(".xml")) {
      XmlFile xml = new XmlFile(james.file(name));
      xml.editEach(
          Entries.MAILETS,
          is(Entries.RULES, Entries.SETTINGS, Entries.RECIPIENTS, Entries.SMTP_RULES),
          xml::remove);
      xml.editEach(
          "handler", handler -> Entries.isPeps(handler.attr("class").strip()), xml::remove);
      xml.editEach("logger", logger -> Entries.isPeps(logger.attr("name")), xml::remove);
      if (originals
          .of(name)
          .filter(
              first -> !new String(first.content(), ISO_8859_1).contains(Entries.LMTP_BY_MAILETS))
          .isPresent()) {
        xml.editEach(
            "lmtpserver > handlerchain",
            Uninstall::leadsToMailets,
            chain -> xml.removeAttribute(chain, Entries.CORE_HANDLERS));
      }
    } else {
      james.properties(name).remove(Entries.ROUTES_KEY, Entries::isPeps);
      james.properties(name).remove(Entries.HEALTH_KEY, Entries::isPeps);
    }
    plan.save(name);
  }

  private static boolean leadsToMailets(Element chain) {
    return chain.attr(Entries.CORE_HANDLERS).equals(Entries.LMTP_BY_MAILETS);
  }

  /** Those that {@code pep install} makes. */
  private void deleteEmptyFolders(Path originals) throws IOException {
    Path data = originals.resolve("..").normalize();
    for (Path folder :
        List.of(
            originals,
            data.resolve("accounts"),
            data.resolve("state"),
            data.resolve("global"),
            data)) {
      if (Files.isDirectory(folder, NOFOLLOW_LINKS)) {
        try {
          Files.delete(folder);
        } catch (FileSystemException ignored) {
          // It holds data, or is a mount point.
        }
      }
    }
  }
}
