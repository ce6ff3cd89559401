package org.jamespep.compiler.lint;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.InputStreamReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.compiler.Diagnostic;
import org.jamespep.compiler.chain.Step;
import org.jamespep.mailets.compose.Address;
import org.jamespep.matchers.FileUse;
import org.jamespep.matchers.IsIn;
import org.jamespep.matchers.list.ListKind;
import org.jamespep.matchers.site.FileCache;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.text.Excerpt;
import org.jamespep.matchers.text.TextFile;

/**
 * Checks a file's own text: its encoding and, for a list of addresses or domains, its entries.
 *
 * @param listKind how the rules read it, if they look up only addresses or only domains in it
 */
record TextCheck(Optional<ListKind> listKind, boolean ofDomains)
    implements FileCache.Reader<List<Diagnostic>> {
  static final TextCheck ENCODING = new TextCheck(Optional.empty(), false);

  private static final int MAX_ENTRIES = 10;
  private static final int LONGEST_ENTRY = 300;
  private static final Pattern NOT_ASCII = Pattern.compile("[^\\x00-\\x7f]");
  private static final Pattern COMMENT = Pattern.compile("(?:^|\\s)(?:#|//)(?!.*>$)(?!\\S*@\\S+$)");
  private static final Pattern QUOTED = Pattern.compile("[\"'“]([^\"'“”]+@[^\"'“”]+)[\"'”]");
  private static final Pattern SEVERAL =
      Pattern.compile("@[^\\s,;@\"*]++\\s*+[,;]|@[^\\s,;@\"*<]++\\s++[^\\s<@]++@");

  /** For a list that these rules may read. */
  static TextCheck ofList(String name, List<Step.Pair> pairs, Variables variables) {
    List<IsIn> lookups =
        pairs.stream()
            .flatMap(pair -> pair.matcher().plainTerms().stream())
            .filter(IsIn.class::isInstance)
            .map(IsIn.class::cast)
            .filter(test -> variables.text(test.value()).filter(name::equals).isPresent())
            .toList();
    boolean ofDomains = lookups.stream().allMatch(test -> HeaderNames.areDomains(test.fields()));
    return ofDomains || lookups.stream().allMatch(test -> HeaderNames.areAddresses(test.fields()))
        ? new TextCheck(
            FileUse.strictestListKind(lookups.stream().flatMap(test -> test.fileUses().stream()))
                .filter(kind -> kind == ListKind.WILDCARD || kind == ListKind.LITERAL),
            ofDomains)
        : ENCODING;
  }

  @Override
  public Limit sizeLimit() {
    return Limit.LIST_FILE_BYTES;
  }

  @Override
  public long weigh(List<Diagnostic> found, int contentBytes) {
    return found.stream().mapToLong(each -> 1000 + 2L * each.source().length()).sum();
  }

  @Override
  public List<Diagnostic> read(String name, byte[] content) {
    List<Diagnostic> found = new ArrayList<>();
    Iterator<String> lines = TextFile.eachLine(content);
    Iterator<String> asUtf8 =
        new BufferedReader(new InputStreamReader(new ByteArrayInputStream(content), UTF_8))
            .lines()
            .iterator();
    boolean isUtf8 = true;
    for (int number = 1; lines.hasNext() && found.size() < MAX_ENTRIES; number++) {
      String line = lines.next();
      if (isUtf8 && asUtf8.hasNext() && differs(asUtf8.next(), line)) {
        isUtf8 = false;
        found.add(notUtf8(number, line));
      }
      Optional<String> fault = listKind.flatMap(kind -> entryFault(line.strip(), kind));
      if (fault.isPresent()) {
        String sought = ofDomains ? "domain" : "address";
        found.add(warning(number, 0, "this entry can match no " + sought + fault.get(), line));
      }
    }
    return List.copyOf(found);
  }

  private static boolean differs(String asUtf8, String read) {
    return asUtf8.indexOf('\uFFFD') >= 0 && !asUtf8.endsWith(read + (read.isEmpty() ? "\n" : ""));
  }

  private static Diagnostic notUtf8(int number, String line) {
    Matcher strange = NOT_ASCII.matcher(line);
    int offset = strange.find() ? strange.start() : 0;
    String text = Excerpt.of(line.substring(line.lastIndexOf(' ', offset) + 1), 60);
    return warning(
        number,
        offset,
        "the file is not UTF-8; if this is wrong, save it as UTF-8. It was read as: " + text,
        line);
  }

  private static Diagnostic warning(int number, int offset, String message, String line) {
    return new Diagnostic(Diagnostic.Severity.WARNING, number, offset, message, line);
  }

  private Optional<String> entryFault(String entry, ListKind kind) {
    if (entry.length() > LONGEST_ENTRY) {
      return Optional.empty();
    }
    Matcher comment = COMMENT.matcher(entry);
    if (comment.find()) {
      String rest = entry.substring(0, comment.start()).strip();
      return Optional.of(", as a list has no comments" + (rest.isEmpty() ? "" : meant(rest)));
    }
    return ofDomains ? domainFault(entry, kind) : addressFault(entry, kind);
  }

  private static Optional<String> domainFault(String entry, ListKind kind) {
    if (entry.contains("@")) {
      String domain = Address.domainOf(entry);
      return Optional.of(
          ", as a domain has no @" + (entry.matches("\\*?@.+") ? meant(domain) : ""));
    }
    return entry.startsWith(".")
        ? Optional.of(
            ", as none starts with a dot" + (kind == ListKind.LITERAL ? "" : meant("*" + entry)))
        : Optional.empty();
  }

  private static Optional<String> addressFault(String entry, ListKind kind) {
    Matcher quoted = QUOTED.matcher(entry);
    if (quoted.matches()) {
      return Optional.of(", as its quotes are part of it" + meant(quoted.group(1)));
    }
    if (!entry.endsWith(">") && SEVERAL.matcher(entry).find()) {
      return Optional.of("; write each address alone on its line");
    }
    Optional<String> address = AddressText.amidOtherText(entry);
    if (address.isPresent()) {
      return Optional.of(", as the text around the address is part of it" + meant(address.get()));
    }
    boolean isEnding = entry.matches("\\.[\\p{L}\\d.-]++");
    Optional<String> domain = ValueCheck.bareDomain(isEnding ? entry.substring(1) : entry);
    if (kind == ListKind.LITERAL) {
      return domain.isPresent() || isEnding || entry.startsWith("*@")
          ? Optional.of(", as a literal list holds whole addresses")
          : Optional.empty();
    }
    if (isEnding) {
      return Optional.of(
          meant("*" + entry)
              + domain.map(name -> ", or for the domain itself: *@" + name).orElse(""));
    }
    return domain.filter(unused -> !entry.startsWith("@")).map(name -> meant("*@" + name));
  }

  private static String meant(String entry) {
    return "; did you mean: " + entry;
  }
}
