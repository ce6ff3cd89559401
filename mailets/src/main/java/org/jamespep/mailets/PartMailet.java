package org.jamespep.mailets;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.jamespep.Internal;
import org.jamespep.compiler.syntax.ConditionCompiler;
import org.jamespep.compiler.syntax.ConditionParser;
import org.jamespep.compiler.syntax.TestName;
import org.jamespep.compiler.syntax.WholeCondition;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.matchers.Always;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.PepMatcher;
import org.jamespep.matchers.Verdict;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.message.Part;
import org.jamespep.matchers.text.DollarGuard;
import org.jamespep.matchers.text.Words;

/**
 * An action whose test is put to each MIME part in turn. In mailetcontainer.xml that test is the
 * {@code <part>} parameter, written like a {@code match} attribute or as a rule's condition.
 */
public abstract class PartMailet extends PepMailet {
  /** By the simple names of their classes. */
  private static final Map<String, Supplier<PepMatcher>> TESTS = new TreeMap<>();

  static {
    for (WholeCondition whole : WholeCondition.values()) {
      TESTS.put(whole.create().getClass().getSimpleName(), whole::create);
    }
    for (TestName test : TestName.values()) {
      TESTS.put(test.create().getClass().getSimpleName(), test::create);
    }
  }

  private PepMatcher ownTest = new Always();

  protected PartMailet(List<Parameter> parameters) {
    super(Role.CARRIES_ON, parameters);
  }

  /** Decides for one part that has passed the test. */
  protected abstract void act(Delivery delivery, Part part, List<String> args)
      throws Refusal, CannotTell, IOException;

  @Override
  protected final Flow act(Delivery delivery, List<String> args)
      throws Refusal, CannotTell, IOException {
    Part part = Objects.requireNonNull(delivery.scope().part());
    if (waits()) {
      WaitingParts.add(delivery, keyword(), part, args);
    } else {
      act(delivery, part, args);
    }
    return Flow.NEXT;
  }

  /** The rule as logs may show it. */
  protected String shown(String rule) {
    return rule;
  }

  /** Acts on every part of the original that passes. The rule is listed as fired only once. */
  public final Flow decideForParts(Delivery delivery, PepMatcher test, String rule) {
    boolean first = true;
    try {
      MessageView message = delivery.message().asFarAsRead();
      List<Part> parts = message.parts();
      message
          .shortfall()
          .ifPresent(reason -> delivery.outcome().noteUnread(delivery.place(), reason));
      for (Part part : parts) {
        delivery.scope().setPart(part);
        Verdict verdict = test.test(delivery.scope());
        if (verdict.isUnknown()) {
          delivery.outcome().untold(delivery.place(), verdict);
        } else if (verdict.holds()) {
          decide(delivery, shown(rule), verdict.detail(), first);
          first = false;
        }
      }
    } catch (CannotTell e) {
      delivery.outcome().doubt(delivery.place(), e.reason());
    } finally {
      delivery.scope().setPart(null);
    }
    return Flow.NEXT;
  }

  @Internal
  @Override
  public final boolean dependsOnFate() {
    return true;
  }

  @Override
  final void readOwn(XmlParameters given) throws BadSyntax {
    ownTest =
        given
            .read("part", PartMailet::test)
            .orElseThrow(() -> new BadSyntax("<part> is missing; Always means every part"));
  }

  @Override
  final Flow decideAlone(Delivery delivery) {
    return decideForParts(delivery, ownTest, keyword());
  }

  private static PepMatcher test(String text) throws BadSyntax {
    String[] sides = DollarGuard.remove(text).split("=", 2);
    Supplier<PepMatcher> kind = TESTS.get(sides[0].strip());
    if (kind == null && sides[0].strip().contains(" ")) {
      return new ConditionCompiler().compile(ConditionParser.parse(DollarGuard.remove(text)));
    }
    if (kind == null) {
      throw new BadSyntax(
          "expected a test such as Matches=filename \"*.exe\", with one of " + TESTS.keySet());
    }
    PepMatcher test = kind.get();
    Words condition = new Words(sides.length == 2 ? sides[1] : "");
    if (condition.take("not")) {
      test.negate();
    }
    test.read(condition);
    condition.expectEnd();
    return test;
  }
}
