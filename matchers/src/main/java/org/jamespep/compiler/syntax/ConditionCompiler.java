package org.jamespep.compiler.syntax;

import java.util.HashMap;
import java.util.Map;
import org.jamespep.Internal;
import org.jamespep.matchers.And;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.Composite;
import org.jamespep.matchers.FieldTest;
import org.jamespep.matchers.Or;
import org.jamespep.matchers.PepMatcher;
import org.jamespep.matchers.field.Fields;
import org.jamespep.matchers.text.Word;

/** Turns conditions into matchers. Those that name the same fields share them. */
@Internal
public final class ConditionCompiler {
  private final Map<String, Fields> knownFields = new HashMap<>();
  private long fieldBytes;

  public PepMatcher compile(Term term) throws BadSyntax {
    PepMatcher matcher = unnegated(term);
    if (term.negated()) {
      matcher.negate();
    }
    return matcher;
  }

  /** The estimated heap bytes of the fields so far. */
  public long fieldBytes() {
    return fieldBytes;
  }

  private PepMatcher unnegated(Term term) throws BadSyntax {
    if (term instanceof Term.Test written) {
      FieldTest test = written.name().create(written.listKind());
      test.configure(fields(written.fields()), written.value());
      return test;
    }
    if (term instanceof Term.Joined joined) {
      Composite composite = joined.needsAll() ? new And() : new Or();
      for (Term each : joined.terms()) {
        composite.add(compile(each));
      }
      return composite;
    }
    return ((Term.Whole) term).name().create();
  }

  private Fields fields(Word written) throws BadSyntax {
    Fields fields = knownFields.get(written.toString());
    if (fields == null) {
      fields = Fields.parse(written);
      knownFields.put(written.toString(), fields);
      fieldBytes += 120L * fields.members().size();
    }
    return fields;
  }
}
