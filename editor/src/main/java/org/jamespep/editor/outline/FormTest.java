package org.jamespep.editor.outline;

import java.util.List;
import org.jamespep.Internal;

/** A test that the form offers for a field. */
@Internal
public final class FormTest {
  private static final String NOT = "not-";

  private final String id;
  private final String label;
  private final ValueKind kind;
  private final List<TestSpelling> spellings;

  /** The first spelling is the one that is written. */
  FormTest(String id, String label, ValueKind kind, List<TestSpelling> spellings) {
    this.id = id;
    this.label = label;
    this.kind = kind;
    this.spellings = spellings;
  }

  /** This test, and then its negation. */
  List<FormTest> andNot(String negatedLabel) {
    return List.of(this, new FormTest(NOT + id, negatedLabel, kind, spellings));
  }

  String id() {
    return id;
  }

  /** The same for a test and its negation. */
  String plainId() {
    return isNegated() ? id.substring(NOT.length()) : id;
  }

  boolean isNegated() {
    return id.startsWith(NOT);
  }

  String label() {
    return label;
  }

  ValueKind kind() {
    return kind;
  }

  List<TestSpelling> spellings() {
    return spellings;
  }

  @Override
  public String toString() {
    return id;
  }
}
