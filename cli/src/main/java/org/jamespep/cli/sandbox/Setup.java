package org.jamespep.cli.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.xml.XmlEscapers;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.Internal;
import org.jamespep.cli.install.Install;
import org.jamespep.cli.install.JamesFolder;

/**
 * How a sandbox's James is configured: files of the shape of James's samples, then {@code pep
 * install --all}, then what these methods add.
 */
public final class Setup {
  private static final List<String> TEMPLATES =
      List.of(
          "dnsservice.xml",
          "domainlist.xml",
          "extensions.properties",
          "healthcheck.properties",
          "imapserver.xml",
          "jmap.properties",
          "jmx.properties",
          "listeners.xml",
          "lmtpserver.xml",
          "logback.xml",
          "mailetcontainer.xml",
          "mailrepositorystore.xml",
          "recipientrewritetable.xml",
          "smtpserver.xml",
          "usersrepository.xml",
          "webadmin.properties");
  private static final String TO_TRANSPORT =
      "<mailet match=\"All\" class=\"ToProcessor\">\n        <processor>transport<";
  private static final Pattern VALUE = Pattern.compile("@@(\\w+)@@");
  private static final Pattern SLOT = Pattern.compile("<!-- slot: (\\w+) -->");

  /** The two ways in which James's samples lead to {@code LocalDelivery}. */
  @Internal
  public enum Delivery {
    /** In a processor of its own, as the memory and distributed servers have it. */
    LOCAL_DELIVERY,
    /** Beside the aliases and Sieve, as the JPA and PostgreSQL servers have it. */
    TRANSPORT
  }

  /** Puts PEP into James's folder. */
  @FunctionalInterface
  @Internal
  public interface Installer {
    void into(Path james) throws IOException;
  }

  private final Layout layout;
  private final Map<String, String> pepParameters = new LinkedHashMap<>();
  private final Map<String, String> slots = new HashMap<>();
  private final Map<String, String> confAdditions = new LinkedHashMap<>();
  private final List<String> jvmOptions = new ArrayList<>();
  private Ports ports = Ports.ANY;
  private Delivery delivery = Delivery.LOCAL_DELIVERY;
  private boolean virtualHosting = true;
  private Installer installer =
      james ->
          new Install(
                  new JamesFolder(james), true, Optional.of("3.8"), pepParameters, Build::dropInJar)
              .plan()
              .carryOut();

  public Setup(Path folder) {
    layout = new Layout(folder);
    pepParameters.put("accounts", layout.account("{user}@{domain}").toString());
    pepParameters.put("stateFolder", "pep-state");
    pepParameters.put("globalFiles", layout.global().toString());
    pepParameters.put("filters", layout.filters().toString());
    pepParameters.put("dnsResolvers", "none");
    pepParameters.putAll(StandInGateways.parameters());
  }

  public Layout layout() {
    return layout;
  }

  public Setup ports(Ports wanted) {
    ports = wanted;
    return this;
  }

  Ports ports() {
    return ports;
  }

  public Setup delivery(Delivery wanted) {
    delivery = wanted;
    return this;
  }

  /** Makes each user a local part, as it is in James unless it is told otherwise. */
  public Setup withoutVirtualHosting() {
    virtualHosting = false;
    return this;
  }

  String loginOf(String address) {
    return virtualHosting ? address : address.substring(0, address.lastIndexOf('@'));
  }

  /** In place of {@code pep install --all}, and of the parameters of {@code PepRules}. */
  public Setup installer(Installer other) {
    installer = other;
    return this;
  }

  /** Sets or replaces a parameter of {@code PepRules}. Dots in its name nest elements. */
  public Setup pepParameter(String name, String value) {
    pepParameters.put(name, value);
    return this;
  }

  /** {@code <mailet>} elements for the root processor, before any of PEP's. */
  public Setup firstMailets(String xml) {
    return add("firstMailets", xml);
  }

  /** Further whole {@code <smtpserver>} elements. */
  public Setup smtpServers(String xml) {
    return add("smtpServers", xml);
  }

  /** {@code <mailet>} elements for the root processor, before aliases are resolved. */
  public Setup rootMailets(String xml) {
    return add("rootMailets", xml);
  }

  /** {@code <mailet>} elements for local delivery, just before {@code PepRules}. */
  public Setup deliveryMailets(String xml) {
    return add("deliveryMailets", xml);
  }

  /** Whole {@code <processor>} elements. */
  public Setup processors(String xml) {
    return add("processors", xml);
  }

  /** {@code <handler>} elements for the SMTP server. */
  public Setup smtpHandlers(String xml) {
    return add("smtpHandlers", xml);
  }

  /** Appends to a file in {@code conf}, such as {@code extensions.properties}, or creates it. */
  public Setup conf(String file, String text) {
    confAdditions.merge(file, text + "\n", String::concat);
    return this;
  }

  /** Turns on the users' editor, on any free port unless {@code webPort} is set. */
  public Setup withEditor() {
    pepParameters.putIfAbsent("webPort", "0");
    return pepParameter("editor", "on");
  }

  /** James's vault keeps every deleted message, which in this server is in the heap. */
  public Setup withoutVault() {
    Installer rest = installer;
    return installer(
        james -> {
          Files.writeString(james.resolve("conf/listeners.xml"), "<listeners>\n</listeners>\n");
          rest.into(james);
        });
  }

  public Setup jvmOption(String option) {
    jvmOptions.add(option);
    return this;
  }

  List<String> jvmOptions() {
    return List.copyOf(jvmOptions);
  }

  /** Writes James's {@code conf} and {@code extensions-jars}. */
  void install() throws IOException {
    writeStockFiles(layout.james());
    installer.into(layout.james());
    Path conf = layout.james().resolve("conf");
    for (String name : TEMPLATES) {
      // This slot comes after whatever the install has put into the root processor.
      String text =
          Files.readString(conf.resolve(name))
              .replace(TO_TRANSPORT, "<!-- slot: rootMailets -->" + TO_TRANSPORT);
      Files.writeString(conf.resolve(name), fill(SLOT, text, slots));
    }
    for (var addition : confAdditions.entrySet()) {
      Path file = conf.resolve(addition.getKey());
      String before = TEMPLATES.contains(addition.getKey()) ? Files.readString(file) : "";
      Files.writeString(file, before + addition.getValue());
    }
  }

  /** Writes the {@code conf} of a James that has no PEP. */
  public void writeStockFiles(Path james) throws IOException {
    Map<String, String> values =
        Map.of(
            "smtpPort", String.valueOf(ports.smtp()),
            "imapPort", String.valueOf(ports.imap()),
            "adminPort", String.valueOf(ports.admin()),
            "virtualHosting", String.valueOf(virtualHosting),
            "outbox", escape(layout.outbox().toString()),
            "localMail",
                template(
                        delivery == Delivery.TRANSPORT
                            ? "in-transport.xml"
                            : "to-local-delivery.xml")
                    .strip(),
            "localDelivery",
                delivery == Delivery.TRANSPORT ? "" : template("local-delivery.xml").strip());
    Path conf = Files.createDirectories(james.resolve("conf"));
    for (String name : TEMPLATES) {
      Files.writeString(conf.resolve(name), fill(VALUE, template(name), values));
    }
  }

  private static String fill(Pattern places, String text, Map<String, String> values) {
    return places
        .matcher(text)
        .replaceAll(place -> Matcher.quoteReplacement(values.getOrDefault(place.group(1), "")));
  }

  private Setup add(String slot, String xml) {
    slots.merge(slot, xml + "\n", String::concat);
    return this;
  }

  private static String escape(String text) {
    return XmlEscapers.xmlContentEscaper().escape(text);
  }

  private static String template(String name) throws IOException {
    try (InputStream in = Objects.requireNonNull(Setup.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8);
    }
  }
}
