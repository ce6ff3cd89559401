package org.jamespep.james.disk;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jamespep.matchers.BadSyntax;

/** Where each account's folder is, by a pattern such as {@code accounts/{user}@{domain}}. */
public final class AccountPaths {
  private static final String USER = "{user}";
  private static final String DOMAIN = "{domain}";
  private static final int LONGEST_NAME_BYTES = 255;
  private static final Pattern BRACES = Pattern.compile("\\{[^{}]*}|[{}]");

  /** With only a domain's characters between them, two addresses could give one name. */
  private static final Pattern AMBIGUOUS =
      Pattern.compile("\\{user}[\\p{L}\\p{N}._-]*\\{domain}|\\{domain}[\\p{L}\\p{N}._-]*\\{user}");

  private final String pattern;
  private final Path base;

  private AccountPaths(String pattern, Path base) {
    this.pattern = pattern;
    this.base = base;
  }

  /** A relative pattern starts from {@code base}. */
  public static AccountPaths parse(String pattern, Path base) throws BadSyntax {
    Matcher braces = BRACES.matcher(pattern);
    while (braces.find()) {
      if (!braces.group().equals(USER) && !braces.group().equals(DOMAIN)) {
        throw new BadSyntax("expected {user} or {domain}, not " + braces.group(), braces.start());
      }
    }
    Matcher ambiguous = AMBIGUOUS.matcher(pattern);
    if (ambiguous.find()) {
      throw new BadSyntax(
          "put @ or / between {user} and {domain}, or two accounts could share a folder",
          ambiguous.start());
    }
    try {
      if (!Path.of(pattern).normalize().toString().contains(USER)) {
        throw new BadSyntax("the path must contain {user}, as in accounts/{user}@{domain}");
      }
    } catch (InvalidPathException e) {
      throw new BadSyntax("not a valid path: " + e.getReason(), Math.max(0, e.getIndex()));
    }
    return new AccountPaths(pattern, base);
  }

  /** The deepest folder that has every account below it. */
  Path top() {
    Path top = base;
    Path whole = Path.of(pattern).normalize();
    if (whole.getRoot() != null) {
      top = whole.getRoot();
    }
    for (Path level : whole) {
      if (BRACES.matcher(level.toString()).find()) {
        break;
      }
      top = top.resolve(level);
    }
    return top.toAbsolutePath();
  }

  /** Empty for an address that can have no folder of its own. The folder need not exist. */
  public Optional<Path> of(String localPart, String domain) {
    if (!isSafe(localPart) || (pattern.contains(DOMAIN) && !isDomain(domain))) {
      return Optional.empty();
    }
    // A domain has no braces, so filling it in first cannot make a new placeholder.
    String path =
        pattern
            .replace(DOMAIN, domain.toLowerCase(Locale.ROOT))
            .replace(USER, localPart.toLowerCase(Locale.ROOT));
    try {
      return fits(path) ? Optional.of(base.resolve(path)) : Optional.empty();
    } catch (InvalidPathException unspeakableInThisLocale) {
      return Optional.empty();
    }
  }

  /** The addresses whose folders exist, in order. */
  public List<String> addresses() throws IOException {
    if (!pattern.contains(DOMAIN)) {
      throw new IOException(pattern + " has no {domain}, so the accounts must be named");
    }
    return addresses("");
  }

  /** Likewise, with this domain if the pattern has none. */
  public List<String> addresses(String standardDomain) throws IOException {
    Path whole = base.resolve(pattern).toAbsolutePath().normalize();
    List<Path> folders = List.of(Objects.requireNonNull(whole.getRoot()));
    for (Path level : whole) {
      List<Path> below = new ArrayList<>();
      for (Path folder : folders) {
        if (BRACES.matcher(level.toString()).find()) {
          try (Stream<Path> entries = Files.list(folder)) {
            entries.forEach(below::add);
          }
        } else {
          below.add(folder.resolve(level));
        }
      }
      folders = below.stream().filter(Files::isDirectory).toList();
    }
    Pattern shape = shapeOf(whole.toString());
    List<String> addresses = new ArrayList<>();
    for (Path folder : folders) {
      Matcher parts = shape.matcher(folder.toString());
      if (parts.matches()) {
        String domain = pattern.contains(DOMAIN) ? parts.group("domain") : standardDomain;
        if (of(parts.group("user"), domain)
            .map(path -> path.toAbsolutePath().normalize())
            .equals(Optional.of(folder))) {
          addresses.add(parts.group("user") + "@" + domain);
        }
      }
    }
    return addresses.stream().sorted().toList();
  }

  private static Pattern shapeOf(String path) {
    return Pattern.compile(
        Pattern.quote(path)
            .replaceFirst("\\{user}", Matcher.quoteReplacement("\\E(?<user>[^/]+)\\Q"))
            .replaceFirst(
                "\\{domain}", Matcher.quoteReplacement("\\E(?<domain>[\\p{L}\\p{N}._-]+)\\Q"))
            .replace(USER, "\\E\\k<user>\\Q")
            .replace(DOMAIN, "\\E\\k<domain>\\Q"));
  }

  private static boolean isSafe(String part) {
    if (part.isEmpty() || part.startsWith(".") || part.contains("..")) {
      return false;
    }
    for (int i = 0; i < part.length(); i++) {
      char c = part.charAt(i);
      boolean posesAsAscii = c >= 0x80 && Character.toLowerCase(c) < 0x80; // The Kelvin sign, say.
      if (c == '/' || c == '\\' || Character.isISOControl(c) || posesAsAscii) {
        return false;
      }
    }
    return true;
  }

  private static boolean isDomain(String domain) {
    for (int i = 0; i < domain.length(); i++) {
      char c = domain.charAt(i);
      if (!Character.isLetterOrDigit(c) && c != '.' && c != '-' && c != '_') {
        return false;
      }
    }
    return isSafe(domain);
  }

  private static boolean fits(String path) {
    int length = 0;
    for (byte b : path.getBytes(UTF_8)) {
      length = b == '/' ? 0 : length + 1;
      if (length > LONGEST_NAME_BYTES) {
        return false;
      }
    }
    return true;
  }
}
