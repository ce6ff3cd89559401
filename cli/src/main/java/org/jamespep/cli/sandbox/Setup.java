package org.jamespep.cli.sandbox;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.xml.XmlEscapers;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How a sandbox's James is configured. Methods that take XML add to what is there. */
public final class Setup {
  private static final List<String> TEMPLATES =
      List.of(
          "dnsservice.xml",
          "domainlist.xml",
          "healthcheck.properties",
          "imapserver.xml",
          "listeners.xml",
          "logback.xml",
          "mailetcontainer.xml",
          "mailrepositorystore.xml",
          "smtpserver.xml",
          "usersrepository.xml",
          "webadmin.properties");
  private static final Pattern SLOT = Pattern.compile("@@(\\w+)@@");

  private final Layout layout;
  private final Map<String, String> pepParameters = new LinkedHashMap<>();
  private final Map<String, String> slots = new HashMap<>();
  private final Map<String, String> confAdditions = new LinkedHashMap<>();
  private final List<String> jvmOptions = new ArrayList<>();
  private Ports ports = Ports.ANY;

  public Setup(Path folder) {
    layout = new Layout(folder);
    pepParameters.put("accounts", layout.account("{user}@{domain}").toString());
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

  public Setup jvmOption(String option) {
    jvmOptions.add(option);
    return this;
  }

  List<String> jvmOptions() {
    return List.copyOf(jvmOptions);
  }

  /** Writes James's {@code conf} and {@code extensions-jars}. */
  void install() throws IOException {
    Map<String, String> values = new HashMap<>(slots);
    values.put("smtpPort", String.valueOf(ports.smtp()));
    values.put("imapPort", String.valueOf(ports.imap()));
    values.put("adminPort", String.valueOf(ports.admin()));
    values.put("outbox", escape(layout.outbox().toString()));
    values.put("pepParameters", elements(pepParameters, " ".repeat(8)).strip());

    Map<String, String> files = new HashMap<>();
    for (String name : TEMPLATES) {
      files.put(
          name,
          SLOT.matcher(template(name))
              .replaceAll(
                  slot -> Matcher.quoteReplacement(values.getOrDefault(slot.group(1), ""))));
    }
    confAdditions.forEach((name, text) -> files.merge(name, text, String::concat));
    Path conf = Files.createDirectories(layout.james().resolve("conf"));
    for (var file : files.entrySet()) {
      Files.writeString(conf.resolve(file.getKey()), file.getValue());
    }

    Path jar = Build.dropInJar("3.8");
    Path extensions = Files.createDirectories(layout.james().resolve("extensions-jars"));
    Files.copy(jar, extensions.resolve(jar.getFileName()), StandardCopyOption.REPLACE_EXISTING);
  }

  private static String elements(Map<String, String> parameters, String indent) {
    StringBuilder xml = new StringBuilder();
    Map<String, Map<String, String>> nested = new LinkedHashMap<>();
    parameters.forEach(
        (name, value) -> {
          String[] path = name.split("\\.", 2);
          if (path.length == 1) {
            xml.append(indent + "<" + name + ">" + escape(value) + "</" + name + ">\n");
          } else {
            nested.computeIfAbsent(path[0], none -> new LinkedHashMap<>()).put(path[1], value);
          }
        });
    nested.forEach(
        (name, inner) ->
            xml.append(
                indent
                    + "<"
                    + name
                    + ">\n"
                    + elements(inner, indent + "  ")
                    + indent
                    + "</"
                    + name
                    + ">\n"));
    return xml.toString();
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
