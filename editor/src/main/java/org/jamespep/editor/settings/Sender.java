package org.jamespep.editor.settings;

import java.net.IDN;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.Internal;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.dns.DnsNames;
import org.jamespep.matchers.list.KnownList;
import org.jamespep.matchers.text.Excerpt;

/**
 * One address, or a domain with its subdomains.
 *
 * @param key in lower case, with the domain in ASCII
 */
@Internal
public record Sender(String key) {
  private static final Pattern NAMED = Pattern.compile("[^<>@]*+<([^<>]++)>");
  private static final Pattern LEAD = Pattern.compile("(?i)^(?:mailto:|\\*?@(?:\\*\\.)?|\\*?\\.)");
  private static final Pattern WEB_SITE =
      Pattern.compile(
          "(?i)(?:https?://(?:www\\.)?|www\\.)([^/:?#@\\s]+\\.[^/:?#@\\s]+)(?:[/:?#]\\S*)?");
  private static final Pattern TEST =
      Pattern.compile(
          "from(?:address|domain) (?:is not|is|matches|does not match) " + Quoted.PATTERN + ".*");

  /** Takes what people paste, such as {@code Sam <sam@x.org>} or {@code *@x.org}. */
  public static Sender parse(String typed) throws BadSyntax {
    String text = typed.strip();
    Matcher named = NAMED.matcher(text.replaceFirst("^(?:\"[^\"]*\"|[^\\s<>,;]+(?=\\s*<))", ""));
    String bare = LEAD.matcher(named.matches() ? named.group(1).strip() : text).replaceFirst("");
    if (bare.isEmpty()) {
      throw new BadSyntax("Give an address, such as sam@example.org, or a domain");
    }
    if (bare.contains("*")) {
      throw new BadSyntax("A * cannot stand for part of a name. Give one address, or a domain");
    }
    return (bare.contains("@") ? KnownList.plain(bare) : DnsNames.domain(bare))
        .map(Sender::new)
        .filter(sender -> sender.domain().matches(".*\\.[a-z][^.]+"))
        .orElseThrow(
            () ->
                new BadSyntax(
                    "“%s” is not one address or one domain, such as sam@example.org or example.org"
                        .formatted(Excerpt.of(text, 80))));
  }

  /** The domain that was probably meant, if the text is the address of a web site. */
  public static Optional<String> siteIn(String typed) {
    Matcher site = WEB_SITE.matcher(typed.strip());
    return site.matches() ? Optional.of(site.group(1)) : Optional.empty();
  }

  /** Reads a {@link #test}, also as 0.1.0 wrote it. */
  static Optional<Sender> testedBy(String test) {
    return firstIn(test)
        .filter(
            sender ->
                List.of(sender.test(), sender.oldTest()).stream().anyMatch(test::equalsIgnoreCase));
  }

  /** Reads a {@link #negatedTest}. */
  static Optional<Sender> exceptedBy(String test) {
    return firstIn(test).filter(sender -> sender.negatedTest().equalsIgnoreCase(test));
  }

  private static Optional<Sender> firstIn(String test) {
    Matcher found = TEST.matcher(test);
    try {
      return found.matches() ? Optional.of(parse(Quoted.read(found.group(1)))) : Optional.empty();
    } catch (BadSyntax writtenByHand) {
      return Optional.empty();
    }
  }

  public boolean isDomain() {
    return !key.contains("@");
  }

  private String domain() {
    return key.substring(key.indexOf('@') + 1);
  }

  /** The domains that have this sender in them. */
  public List<Sender> within() {
    List<Sender> domains = new ArrayList<>();
    int end = isDomain() ? key.indexOf('.') : key.indexOf('@');
    for (; end >= 0; end = key.indexOf('.', end + 1)) {
      domains.add(new Sender(key.substring(end + 1)));
    }
    return domains;
  }

  /** As its owner would write it. */
  public String shown() {
    return key.substring(0, key.indexOf('@') + 1) + IDN.toUnicode(domain());
  }

  public String test() {
    return isDomain() ? "fromdomain matches " + patterns() : "fromaddress is " + Quoted.of(key);
  }

  String negatedTest() {
    return isDomain()
        ? "fromdomain does not match " + patterns()
        : "fromaddress is not " + Quoted.of(key);
  }

  private String oldTest() {
    return isDomain() ? "fromaddress matches " + Quoted.of("*@" + key) : test();
  }

  private String patterns() {
    return Quoted.of(key) + " or " + Quoted.of("*." + key);
  }
}
