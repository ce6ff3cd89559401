package org.jamespep.editor.outline;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.Internal;
import org.jamespep.mailets.FolderCopy;
import org.jamespep.mailets.compose.Address;
import org.jamespep.mailets.delivery.ImapFlags;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.NumberTest;
import org.jamespep.matchers.text.Excerpt;

/** What a test or an action takes, and how that is got from what people type or paste. */
@Internal
public enum ValueKind {
  NONE("none"),
  TEXT("text"),
  ADDRESS("address"),
  /** An address that James can send to. */
  TARGET("address"),
  DOMAIN("address"),
  LIST_ID("address"),
  SIZE("text"),
  DMARC("choice"),
  FOLDER("folder"),
  LABEL("text");

  /** The words for each of DMARC's results. */
  static final Map<String, String> DMARC_WORDS =
      new TreeMap<>(Map.of("fail", "failed", "none", "not set up", "pass", "passed"));

  static final int MAX_CHARS = 1000;
  private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\p{Cs}]");
  private static final Pattern BREAK = Pattern.compile("[\\v\\t]++");
  private static final Pattern OUTER_SPACE = Pattern.compile("^\\h++|\\h++$");
  private static final Pattern MAILTO = Pattern.compile("^(?i:mailto:)++");
  private static final Pattern IN_BRACKETS = Pattern.compile("[^<>]*+<([^<>]*+)>");
  private static final Pattern NOT_ASCII = Pattern.compile("[\\p{L}\\p{M}\\p{N}&&[^\\p{ASCII}]]");
  private static final Pattern AROUND_DOMAIN = Pattern.compile("^(?:.*@|\\*?\\.)|\\.$");
  private static final Pattern DOMAIN_NAME =
      Pattern.compile("[\\p{L}\\p{M}\\p{N}_-]++(?:\\.[\\p{L}\\p{M}\\p{N}_-]++)++");
  private static final Pattern ONE_LIST_ID = Pattern.compile("[^<>\\h]++");
  private static final Pattern AMOUNT = Pattern.compile("([\\d.,]++)\\h*+([A-Za-z]*+)");

  private final String input;

  ValueKind(String input) {
    this.input = input;
  }

  /** The kind of control that the form shows. */
  String input() {
    return input;
  }

  /** The value as the form keeps it. Tidying that again changes nothing. */
  String tidy(String typed) throws Unfit {
    if (this == NONE) {
      return "";
    }
    String text = oneLine(typed);
    if (text.isEmpty()) {
      throw new Unfit(this == FOLDER ? "Choose a folder." : "Fill in the empty box.");
    }
    return switch (this) {
      case NONE, TEXT -> text;
      case ADDRESS, TARGET -> address(text);
      case DOMAIN -> domain(text);
      case LIST_ID -> listId(text);
      case SIZE -> size(text);
      case DMARC -> dmarc(text);
      case FOLDER -> folder(text);
      case LABEL -> label(text);
    };
  }

  /** The form's value for one in a rule. Empty if the form would change what it means. */
  Optional<String> read(String written) {
    try {
      return switch (this) {
        case SIZE -> Optional.of(tidy(written.matches("[\\d,]++") ? written + "b" : written));
        case DMARC -> Optional.of(dmarc(written.toLowerCase(Locale.ROOT)));
        default -> Optional.of(tidy(written)).filter(written::equals);
      };
    } catch (Unfit e) {
      return Optional.empty();
    }
  }

  /** A tidy value as a rule has it, before quoting. */
  String write(String value) {
    return switch (this) {
      case SIZE -> value.replaceAll(" bytes| |B", "");
      case LABEL -> ImapFlags.wordForKeyword(value);
      default -> value;
    };
  }

  static String oneLine(String typed) throws Unfit {
    if (typed.length() > MAX_CHARS) {
      throw new Unfit("That is too long. Use at most " + MAX_CHARS + " characters.");
    }
    String text = OUTER_SPACE.matcher(BREAK.matcher(typed).replaceAll(" ")).replaceAll("").strip();
    if (CONTROL.matcher(text).find()) {
      throw new Unfit("That has a hidden character that a rule cannot hold. Type it again.");
    }
    return text;
  }

  private static String withoutName(String text) {
    Matcher named = IN_BRACKETS.matcher(text);
    return MAILTO.matcher(named.matches() ? named.group(1).strip() : text).replaceFirst("");
  }

  private String address(String text) throws Unfit {
    String address = withoutName(text);
    if (this == ADDRESS && (address.startsWith("@") || address.startsWith("*@"))) {
      throw new Unfit("That is a whole domain. Choose “Sender's domain”, or “ends with”.");
    }
    // Mail can come from an address in any script, though James sends only to ASCII ones.
    if (!isAddress(this == TARGET ? address : NOT_ASCII.matcher(address).replaceAll("x"))) {
      throw notA(text, "mail address, such as sam@example.org");
    }
    return address;
  }

  private static boolean isAddress(String text) {
    try {
      return Address.parse(text).equals(text);
    } catch (BadSyntax e) {
      return false;
    }
  }

  private static String domain(String text) throws Unfit {
    String bare = withoutName(text);
    String domain = AROUND_DOMAIN.matcher(bare).replaceAll("");
    if (bare.indexOf('@') != bare.lastIndexOf('@') || !DOMAIN_NAME.matcher(domain).matches()) {
      throw notA(text, "domain, such as example.org");
    }
    return domain;
  }

  private static String listId(String text) throws Unfit {
    String id = withoutName(text);
    if (!ONE_LIST_ID.matcher(id).matches()) {
      throw notA(text, "list's id, such as news.example.org");
    }
    return id;
  }

  private static String size(String text) throws Unfit {
    Matcher amount = AMOUNT.matcher(text);
    if (!amount.matches() || amount.group(2).isEmpty() || NumberTest.limit(text).orElse(0) < 1) {
      throw notA(text, "size with its unit, such as 5 MB or 300 KB");
    }
    String unit = amount.group(2).substring(0, 1).toUpperCase(Locale.ROOT);
    return amount.group(1) + (unit.equals("B") ? " bytes" : " " + unit + "B");
  }

  private static String dmarc(String text) throws Unfit {
    if (!DMARC_WORDS.containsKey(text)) {
      throw new Unfit("Choose one of the results.");
    }
    return text;
  }

  /** No folder's name has a percent sign, so none is taken for a date. */
  private static String folder(String text) throws Unfit {
    try {
      new FolderCopy().parameters().get(0).check().accept(text);
      return text;
    } catch (BadSyntax e) {
      throw new Unfit("That name will not do: " + e.reason() + ".");
    }
  }

  private static String label(String text) throws Unfit {
    try {
      return ImapFlags.parse(ImapFlags.wordForKeyword(text));
    } catch (BadSyntax e) {
      throw new Unfit("A label is one short word with no accents or brackets, such as to-do.");
    }
  }

  private static Unfit notA(String text, String wanted) {
    return new Unfit("“" + Excerpt.of(text, 100) + "” is not one " + wanted + ".");
  }
}
