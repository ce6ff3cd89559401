package org.jamespep.editor.outline;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.jamespep.Internal;
import org.jamespep.compiler.syntax.TestName;
import org.jamespep.compiler.syntax.WholeCondition;

/** The table of what the form can ask of a message. Adding a field takes only a row here. */
@Internal
@SuppressWarnings("ImmutableEnumChecker") // The lists and the tests in them never change.
public enum FormField {
  SENDER("Sender", "the sender", "sam@example.org", ofAddress("fromaddress")),
  DOMAIN("Sender's domain", "the sender's domain", "example.org", ofDomain()),
  FROM("From, with the name", "the sender's name or address", "Sam", ofText("from")),
  RECIPIENT("To or Cc", "an address in To or Cc", "team@example.org", ofAddress("to,cc", "cc,to")),
  TO("To alone", "an address in To", "team@example.org", ofAddress("to")),
  ALIAS(
      "Address it was sent to",
      "the address it was sent to",
      "sales@example.org",
      ofAddress("envelope-to", "x-envelope-to")),
  SUBJECT("Subject", "the subject", "invoice", ofText("subject")),
  TEXT("Text of the message", "the text", "unsubscribe", ofBody()),
  LIST("Mailing list", "the mailing list", "news.example.org", ofList()),
  ATTACHMENT("Attachment", "it", "", ofPresence()),
  FILENAME("Attachment's name", "an attachment's name", ".pdf", ofText("realattachment")),
  SIZE("Size", "it", "5 MB", ofSize()),
  KNOWN("Known sender", "it", "", ofWord(WholeCondition.KNOWN, "from somebody you know")),
  JUNK("Junk", "it", "", ofWord(WholeCondition.JUNK, "marked as junk")),
  DMARC(
      "Forgery check (DMARC)",
      "the forgery check (DMARC)",
      "",
      test("is", "is", ValueKind.DMARC, TestName.IS, "dmarc").andNot("is not"));

  private final String label;
  private final String subject;
  private final String placeholder;
  private final List<FormTest> tests;

  /**
   * @param subject what a sentence says before the label of a test
   */
  FormField(String label, String subject, String placeholder, List<FormTest> tests) {
    this.label = label;
    this.subject = subject;
    this.placeholder = placeholder;
    this.tests = tests;
  }

  String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  String label() {
    return label;
  }

  /** What a sentence says before the value. Of several values, a negated test means none. */
  String words(FormTest test) {
    if (test.isNegated() && subject.startsWith("an ")) {
      return "no" + subject.substring(2) + " " + tests.get(tests.indexOf(test) - 1).label();
    }
    return (test.kind() == ValueKind.NONE ? "it" : subject) + " " + test.label();
  }

  String placeholder() {
    return placeholder;
  }

  /** Where a rule can be read as several of them, it is read as the first. */
  List<FormTest> tests() {
    return tests;
  }

  /** Whether no message has two values of it. */
  boolean isSingle() {
    return Set.of(SENDER, DOMAIN, ALIAS, SUBJECT, LIST, DMARC).contains(this);
  }

  private static List<FormTest> ofAddress(String... fields) {
    return all(is(ValueKind.ADDRESS, fields), contains(fields), atAnEnd(fields));
  }

  private static List<FormTest> ofText(String field) {
    return all(contains(field), is(ValueKind.TEXT, field), atAnEnd(field));
  }

  private static List<FormTest> ofDomain() {
    List<TestSpelling> withSubdomains =
        List.of(
            keyed("fromdomain", TestName.MATCHES, "$", "*.$"),
            keyed("fromaddress", TestName.MATCHES, "*@$", "*@*.$"));
    List<TestSpelling> alone =
        List.of(
            keyed("fromdomain", TestName.IS, "$"), keyed("fromaddress", TestName.MATCHES, "*@$"));
    return all(
        new FormTest("is", "is", ValueKind.DOMAIN, withSubdomains).andNot("is not"),
        new FormTest("exactly", "is exactly", ValueKind.DOMAIN, alone).andNot("is not exactly"));
  }

  private static List<FormTest> ofBody() {
    return all(
        contains("fulltext"),
        test("near", "contains (near its start or end)", ValueKind.TEXT, TestName.CONTAINS, "body")
            .andNot("does not contain (near its start or end)"));
  }

  private static List<FormTest> ofList() {
    List<TestSpelling> inBrackets = List.of(keyed("list-id", TestName.CONTAINS, "<$>"));
    return all(
        new FormTest("is", "is", ValueKind.LIST_ID, inBrackets).andNot("is not"),
        contains("list-id"),
        test("exists", "is from a mailing list", ValueKind.NONE, TestName.EXISTS, "list-id")
            .andNot("is from no mailing list"));
  }

  private static List<FormTest> ofPresence() {
    return test("exists", "has an attachment", ValueKind.NONE, TestName.EXISTS, "realattachment")
        .andNot("has no attachment");
  }

  private static List<FormTest> ofSize() {
    return List.of(
        test("over", "is larger than", ValueKind.SIZE, TestName.GREATER_THAN, "size", "bytes"),
        test("under", "is smaller than", ValueKind.SIZE, TestName.LESS_THAN, "size", "bytes"));
  }

  private static List<FormTest> ofWord(WholeCondition name, String words) {
    return new FormTest(
            "is", "is " + words, ValueKind.NONE, List.of(new TestSpelling.OneWord(name)))
        .andNot("is not " + words);
  }

  private static List<FormTest> is(ValueKind kind, String... fields) {
    return test("is", "is", kind, TestName.IS, fields).andNot("is not");
  }

  private static List<FormTest> contains(String... fields) {
    return test("contains", "contains", ValueKind.TEXT, TestName.CONTAINS, fields)
        .andNot("does not contain");
  }

  private static List<FormTest> atAnEnd(String... fields) {
    return all(
        test("begins", "begins with", ValueKind.TEXT, TestName.BEGINS, fields)
            .andNot("does not begin with"),
        test("ends", "ends with", ValueKind.TEXT, TestName.ENDS, fields)
            .andNot("does not end with"));
  }

  private static FormTest test(
      String id, String label, ValueKind kind, TestName name, String... fields) {
    return new FormTest(
        id, label, kind, Stream.of(fields).map(field -> keyed(field, name, "$")).toList());
  }

  private static TestSpelling keyed(String fields, TestName name, String... keys) {
    return new TestSpelling.Keyed(fields, name, List.of(keys));
  }

  @SafeVarargs
  private static List<FormTest> all(List<FormTest>... groups) {
    List<FormTest> tests = new ArrayList<>();
    for (List<FormTest> group : groups) {
      tests.addAll(group);
    }
    return List.copyOf(tests);
  }
}
