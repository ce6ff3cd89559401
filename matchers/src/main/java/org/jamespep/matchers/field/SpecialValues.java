package org.jamespep.matchers.field;

import static org.jamespep.matchers.field.SpecialValue.Kind.DERIVED;
import static org.jamespep.matchers.field.SpecialValue.Kind.EVERY_PART;
import static org.jamespep.matchers.field.SpecialValue.Kind.ON_REQUEST;
import static org.jamespep.matchers.field.SpecialValue.Kind.PLAIN;
import static org.jamespep.matchers.field.SpecialValue.Kind.REPEATED;

import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.bayes.BayesScore;
import org.jamespep.matchers.dns.Blocklist;
import org.jamespep.matchers.dns.CallbackValue;
import org.jamespep.matchers.dns.Hostname;
import org.jamespep.matchers.message.Header;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.message.Part;
import org.jamespep.matchers.scan.ScanFields;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.scope.Slot;
import org.jamespep.matchers.scope.Stored;
import org.jamespep.matchers.text.SubAddress;
import org.jamespep.matchers.text.Text;

/** The table of special values. Those that read the body come after those that do not. */
public final class SpecialValues {
  /** What {@code challengeid} reads. It is set only while a challenge is being written. */
  public static final Slot<String> CHALLENGE_ID = Slot.text("challengeid");

  private static final Pattern CAPTURE = Pattern.compile("rx\\d{1,4}");
  private static final String CONTENT_OF_TYPE = "partcontent/";
  private static final Map<String, SpecialValue> TABLE = new LinkedHashMap<>();

  /** The names that rules may have given to variables before PEP gave them values. */
  private static final Set<String> LATER = new HashSet<>();

  static {
    number("score", PLAIN, scope -> scope.memory().score());
    number("bytes", PLAIN, scope -> scope.message().size());
    text("senderaddress", PLAIN, scope -> scope.envelope().sender());
    text("returnaddress", PLAIN, scope -> scope.envelope().sender());
    text("senderlocal", PLAIN, scope -> localPart(scope.envelope().sender()));
    text("senderdomain", PLAIN, scope -> domain(scope.envelope().sender()));
    add("return-path", PLAIN, SpecialValues::returnPath);
    add("envelope-to", PLAIN, (scope, form) -> scope.envelopeTo());
    add("x-envelope-to", PLAIN, (scope, form) -> scope.envelopeTo());
    add("username", PLAIN, SpecialValues::username);
    add("ip", PLAIN, (scope, form) -> unlessEmpty(scope.arrival().senderIp()));
    add("fromaddress", PLAIN, (scope, form) -> firstAddress(scope, "from"));
    add("replyaddress", PLAIN, (scope, form) -> firstAddress(scope, "reply-to"));
    later("fromdomain", DERIVED, SpecialValues::fromDomain);
    later("subaddress", DERIVED, SpecialValues::subAddress);
    later(Age.NAME, ON_REQUEST, Age::values);
    later("now", ON_REQUEST, Dates::now);
    later("addressee", DERIVED, HeaderValues::addressees);
    later("headerlines", DERIVED, HeaderValues::lines);
    number("tocount", PLAIN, scope -> addressCount(scope, "to"));
    number("cccount", PLAIN, scope -> addressCount(scope, "cc"));
    number("aptocount", PLAIN, scope -> addressCount(scope, "apparently-to"));

    add("body", PLAIN, SpecialValues::body);
    add("top", DERIVED, (scope, form) -> List.of(scope.message().top()));
    add("bottom", DERIVED, (scope, form) -> List.of(scope.message().bottom()));
    add("plaintext", DERIVED, (scope, form) -> List.of(scope.message().plaintext()));
    add("fulltext", DERIVED, (scope, form) -> List.of(scope.message().fulltext()));
    later("rawbody", DERIVED, (scope, form) -> scope.message().rawBody());
    later("parttext", EVERY_PART, (scope, form) -> scope.message().partTexts());
    later("partcontent", EVERY_PART, (scope, form) -> scope.message().partContents(""));
    add("attachment", REPEATED, Attachments::all);
    later("realattachment", EVERY_PART, Attachments::real);
    later("link", EVERY_PART, (scope, form) -> scope.message().links());
    number("lines", PLAIN, scope -> scope.message().lines());
    number(
        "numparts",
        PLAIN,
        scope -> scope.message().isMultipart() ? scope.message().parts().size() : 0);

    later("size", DERIVED, (scope, form) -> List.of(Text.of(scope.message().size())));
    later(
        "filename",
        EVERY_PART,
        (scope, form) -> ofParts(scope, part -> Attachments.namesOf(part, form)));
    later(
        "mimetype",
        EVERY_PART,
        (scope, form) -> ofParts(scope, part -> Stream.of(part.mimeType())));
    number("%", ON_REQUEST, scope -> scope.memory().dice());
    add("hostname", ON_REQUEST, (scope, form) -> Hostname.values(scope));
    add(
        "dnsbl",
        ON_REQUEST,
        (scope, form) -> Blocklist.unlessFailed(scope, Blocklist.codes(scope)));
    add(
        "dnsbltxt",
        ON_REQUEST,
        (scope, form) -> Blocklist.unlessFailed(scope, Blocklist.text(scope)));
    text("callback", ON_REQUEST, CallbackValue::of);
    text("pep_id", ON_REQUEST, Scope::deliveryId);
    add("challengeid", ON_REQUEST, (scope, form) -> unlessEmpty(scope.memory().get(CHALLENGE_ID)));
    number("mailbox", ON_REQUEST, scope -> scope.account().mailboxBytes());
    number(
        "mailboxnew", ON_REQUEST, scope -> scope.account().mailboxBytes() + scope.message().size());
    later(
        "folders",
        ON_REQUEST,
        (scope, form) -> scope.account().folders().stream().map(Text::of).toList());
    later("flags", ON_REQUEST, FlagsSoFar::values);
    later("infolder", ON_REQUEST, SpecialValues::inFolder);
    add("bfscore", ON_REQUEST, new BayesScore());
    add("sascore", ON_REQUEST, ScanFields::sascore);
    add("razor", ON_REQUEST, ScanFields::razor);
    add("dccbody", ON_REQUEST, ScanFields.dcc("body"));
    add("dccfuz1", ON_REQUEST, ScanFields.dcc("fuz1"));
    add("dccfuz2", ON_REQUEST, ScanFields.dcc("fuz2"));
  }

  private interface Lookup<T> {
    T in(Scope scope) throws CannotTell;
  }

  private SpecialValues() {}

  public static Set<String> names() {
    return Collections.unmodifiableSet(TABLE.keySet());
  }

  static Optional<SpecialValue> named(String name) {
    if (name.startsWith("rx") && CAPTURE.matcher(name).matches()) {
      int group = Integer.parseInt(name.substring(2));
      return Optional.of(
          new SpecialValue(name, ON_REQUEST, (scope, form) -> capture(scope, group)));
    }
    if (name.startsWith(CONTENT_OF_TYPE)) {
      String type = name.substring(CONTENT_OF_TYPE.length());
      return Optional.of(
          new SpecialValue(
              name,
              EVERY_PART,
              unlessVariable(name, (scope, form) -> scope.message().partContents(type))));
    }
    return Optional.ofNullable(TABLE.get(name));
  }

  static Stream<Field> coveredByStar() {
    Stream<Field> named =
        TABLE.values().stream()
            .filter(value -> value.kind() == PLAIN || value.kind() == REPEATED)
            .map(
                value ->
                    value.name().equals("attachment")
                        ? PartValue.ATTACHMENT.hiding(value.field(Pick.ALL), Pick.ALL)
                        : value.field(Pick.ALL));
    return Stream.concat(named, Stream.of(SpecialValues::beyondBody));
  }

  static boolean isLater(String name) {
    return LATER.contains(name) || name.startsWith(CONTENT_OF_TYPE);
  }

  /** A value that came after 0.1.0, so that a variable of its name hides it. */
  private static void later(String name, SpecialValue.Kind kind, Field source) {
    LATER.add(name);
    add(name, kind, unlessVariable(name, source));
  }

  private static Field unlessVariable(String name, Field source) {
    return (scope, form) -> {
      Text variable = scope.memory().variable(name);
      return variable == null ? source.values(scope, form) : List.of(variable);
    };
  }

  private static void add(String name, SpecialValue.Kind kind, Field source) {
    TABLE.put(name, new SpecialValue(name, kind, source));
  }

  private static void text(String name, SpecialValue.Kind kind, Lookup<String> lookup) {
    add(name, kind, (scope, form) -> List.of(Text.of(lookup.in(scope))));
  }

  private static void number(String name, SpecialValue.Kind kind, Lookup<Number> lookup) {
    text(name, kind, scope -> lookup.in(scope).toString());
  }

  private static List<Text> unlessEmpty(String value) {
    return value.isEmpty() ? List.of() : List.of(Text.of(value));
  }

  private static String localPart(String address) {
    int at = address.lastIndexOf('@');
    return at < 0 ? address : address.substring(0, at);
  }

  private static String domain(String address) {
    int at = address.lastIndexOf('@');
    return at < 0 ? "" : address.substring(at + 1);
  }

  private static List<Text> returnPath(Scope scope, Form form) {
    String sender = scope.envelope().sender();
    Text whole = Text.of("<" + sender + ">");
    return form == Form.TESTED && !sender.isEmpty()
        ? List.of(whole, Text.of(sender))
        : List.of(whole);
  }

  /** Rules from servers without domains in their logins name the local part alone. */
  private static List<Text> username(Scope scope, Form form) {
    Text login = Text.of(scope.account().login());
    return form == Form.TESTED ? List.of(login, Text.of(localPart(login.value()))) : List.of(login);
  }

  private static List<Text> firstAddress(Scope scope, String header) throws CannotTell {
    List<Text> addresses =
        scope.headers(header).stream().findFirst().map(Header::addresses).orElse(List.of());
    return addresses.size() > 1 ? addresses.subList(0, 1) : addresses;
  }

  private static List<Text> fromDomain(Scope scope, Form form) throws CannotTell {
    return firstAddress(scope, "from").stream().map(from -> Text.of(domain(from.value()))).toList();
  }

  /** A rule may write a dot between levels, as it may where it files mail. */
  private static List<Text> inFolder(Scope scope, Form form) {
    return scope.arrival().stored().stream()
        .map(Stored::folder)
        .flatMap(
            name -> form == Form.TESTED ? Stream.of(name, name.replace('/', '.')) : Stream.of(name))
        .distinct()
        .map(Text::of)
        .toList();
  }

  /** A plus in the account's own name starts no sub-address. */
  private static List<Text> subAddress(Scope scope, Form form) {
    return scope.envelopeTo().stream()
        .map(Text::value)
        .filter(given -> !given.equalsIgnoreCase(scope.account().address()))
        .flatMap(given -> SubAddress.of(given).stream())
        .flatMap(given -> unlessEmpty(given.detail()).stream())
        .toList();
  }

  private static long addressCount(Scope scope, String header) throws CannotTell {
    return scope.headers(header).stream().mapToLong(each -> each.addresses().size()).sum();
  }

  private static List<Text> body(Scope scope, Form form) throws CannotTell {
    MessageView message = scope.message();
    List<Text> texts =
        scope.isClassic()
            ? message.firstAndLastLines()
            : form == Form.RAW
                ? List.of(message.top(), message.bottom())
                : List.of(message.top(), message.bottom(), message.plaintext());
    return form.isSearched() ? message.withBase64Apart(texts) : texts;
  }

  /** What {@code *} sees of the text that {@code body} leaves out. */
  private static List<Text> beyondBody(Scope scope, Form form) throws CannotTell {
    List<Text> texts = scope.isClassic() ? List.of() : List.of(scope.message().fulltext());
    return form.isSearched() ? scope.message().withBase64Apart(texts) : texts;
  }

  private static List<Text> ofParts(Scope scope, Function<Part, Stream<String>> value)
      throws CannotTell {
    return scope.message().everyPart().stream().flatMap(value).map(Text::of).toList();
  }

  private static List<Text> capture(Scope scope, int group) {
    List<String> captures = scope.memory().captures();
    return group < captures.size() ? List.of(Text.of(captures.get(group))) : List.of();
  }
}
