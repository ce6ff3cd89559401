package org.jamespep.compiler.importing.sieve;

import java.util.stream.Stream;
import org.jamespep.compiler.importing.model.Condition;
import org.jamespep.compiler.importing.model.Phrase;
import org.jamespep.compiler.importing.model.Untranslatable;
import org.jamespep.compiler.syntax.TestName;

/** The operators of {@code :value} and {@code :count} (RFC 5231). */
enum Relation {
  LT,
  LE,
  EQ,
  NE,
  GE,
  GT;

  static Relation named(String name) throws Untranslatable {
    return Stream.of(values())
        .filter(each -> each.name().equalsIgnoreCase(name))
        .findFirst()
        .orElseThrow(() -> new Untranslatable("\"" + name + "\" is not a relation"));
  }

  Condition ofNumbers(Tested tested, Phrase key) {
    return switch (this) {
      case LT -> tested.test(TestName.LESS_THAN, key);
      case LE -> tested.test(TestName.AT_MOST, key);
      case EQ -> tested.test(TestName.IS, key);
      case NE ->
          tested.isOne()
              ? EQ.ofNumbers(tested, key).not()
              : LT.ofNumbers(tested, key).or(GT.ofNumbers(tested, key));
      case GE -> tested.test(TestName.AT_LEAST, key);
      case GT -> tested.test(TestName.GREATER_THAN, key);
    };
  }

  /** Only of a single value is one relation the negation of another. */
  Condition ofTexts(Tested tested, Phrase key) {
    Condition before = tested.test(TestName.PRECEDES, key);
    Condition same = tested.test(TestName.IS, key);
    Condition after = tested.test(TestName.FOLLOWS, key);
    return switch (this) {
      case LT -> before;
      case LE -> tested.isOne() ? after.not() : before.or(same);
      case EQ -> same;
      case NE -> tested.isOne() ? same.not() : before.or(after);
      case GE -> tested.isOne() ? before.not() : after.or(same);
      case GT -> after;
    };
  }
}
