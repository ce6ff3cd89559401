package org.jamespep.matchers;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jamespep.matchers.field.Field;
import org.jamespep.matchers.field.Fields;
import org.jamespep.matchers.field.Form;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.text.Template;
import org.jamespep.matchers.text.Text;
import org.jamespep.matchers.text.Word;
import org.jamespep.matchers.text.Words;
import org.jspecify.annotations.Nullable;

/** A test that compares fields with a value. It is true if any of their values passes. */
public abstract class FieldTest extends PepMatcher {
  /** The value of a rule, made ready to be compared with. */
  @FunctionalInterface
  protected interface Criterion {
    boolean passes(Text value, Scope scope) throws CannotTell;
  }

  private Fields fields;
  private Template value;
  private boolean alsoRaw;

  protected abstract Criterion criterionIn(Scope scope) throws CannotTell;

  /** Which texts of a header it compares. */
  public Form form() {
    return Form.TESTED;
  }

  public ValueSyntax valueSyntax() {
    return ValueSyntax.OTHER;
  }

  /** Whether it also tries each value {@linkplain Text#seen as its reader sees it}. */
  boolean readsAsSeen() {
    return true;
  }

  @Initializer
  public void configure(Fields fields, Word value) throws BadSyntax {
    this.fields = fields;
    this.value = Template.parse(value.text());
    String written = Template.join(this.value.pieces(""), UnaryOperator.identity());
    this.alsoRaw = written.contains("=?") || written.contains("=\\?");
  }

  /** Whether the value looks for an encoded word, so that undecoded headers are tried too. */
  public final boolean triesRawText() {
    return alsoRaw;
  }

  @Override
  public void read(Words condition) throws BadSyntax {
    configure(
        Fields.parse(condition.next("the header to test")),
        condition.next("the value to test for"));
  }

  public final Fields fields() {
    return fields;
  }

  public final Template value() {
    return value;
  }

  @Override
  protected final Verdict evaluate(Scope scope) {
    Verdict whole = compare(scope);
    if (!whole.isUnread()) {
      return whole;
    }
    Verdict some = scope.onWhatWasRead(() -> compare(scope));
    return some.holds() || some.isUnknown() ? some : whole;
  }

  private Verdict compare(Scope scope) {
    Criterion criterion;
    try {
      criterion = criterionIn(scope);
    } catch (CannotTell e) {
      return Verdict.untold(e);
    }
    Verdict verdict = Verdict.FALSE;
    List<Field> members = fields.members();
    for (int i = 0; i < members.size(); i++) {
      try {
        Text passed = firstPassing(members.get(i).values(scope, form()), criterion, scope);
        if (passed == null && alsoRaw) {
          passed = firstPassing(members.get(i).values(scope, Form.RAW), criterion, scope);
        }
        if (passed != null) {
          return Verdict.passedBy(passed.value());
        }
      } catch (CannotTell e) {
        // Another field may still settle it.
        verdict = Verdict.untold(e);
      }
    }
    return verdict;
  }

  private @Nullable Text firstPassing(List<Text> values, Criterion criterion, Scope scope)
      throws CannotTell {
    long characters = 0;
    for (int i = 0; i < values.size(); i++) {
      Text value = values.get(i);
      if (criterion.passes(value, scope)
          || (readsAsSeen() && value.differsAsSeen() && criterion.passes(value.seen(), scope))) {
        return value;
      }
      characters += value.value().length() + 16;
    }
    scope.budget().charge(characters / 2);
    return null;
  }
}
