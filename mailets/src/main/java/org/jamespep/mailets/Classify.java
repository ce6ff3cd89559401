package org.jamespep.mailets;

import java.io.IOException;
import java.util.List;
import org.jamespep.mailets.bayes.Trainer;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Effect;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.bayes.Example;
import org.jamespep.matchers.bayes.Label;
import org.jamespep.matchers.bayes.Tokens;

/** {@code classify spam|ham}: the account's Bayesian filter learns from the message. */
public final class Classify extends PepMailet {
  private static final List<Parameter> PARAMETERS = List.of(Parameter.line("class", Label::named));

  public Classify() {
    super(Role.CARRIES_ON, PARAMETERS);
  }

  @Override
  protected Flow act(Delivery delivery, List<String> args)
      throws Refusal, BadSyntax, CannotTell, IOException {
    Label label = Label.named(args.get(0));
    Trainer trainer = new Trainer(delivery.files(), delivery.scope().site().cache());
    // Refuses a damaged filter now, so that a dry run tells of it too.
    trainer.model();
    List<Example> example =
        List.of(new Example(Tokens.of(delivery.message().asFarAsRead()), label));
    delivery.plan(Effect.of("learn it as " + label.word(), () -> trainer.learn(example)));
    return Flow.NEXT;
  }
}
