package org.jamespep.mailets;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.jamespep.mailets.bayes.Trainer;
import org.jamespep.mailets.compose.HeaderText;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Effect;
import org.jamespep.mailets.delivery.Flow;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.mailets.delivery.Refusal;
import org.jamespep.mailets.parts.ChangedMessage;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.bayes.Example;
import org.jamespep.matchers.bayes.Label;
import org.jamespep.matchers.bayes.Tokens;
import org.jamespep.matchers.message.HeaderEdits;
import org.jamespep.matchers.message.MessageFile;
import org.jamespep.matchers.message.MessageView;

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
    delivery.plan(new Teaching(trainer, Tokens.of(delivery.message().asFarAsRead()), label));
    return Flow.NEXT;
  }

  /** It teaches the copy that is stored, so that the user can correct the lesson by moving that. */
  private record Teaching(Trainer trainer, Tokens asItCame, Label label) implements Effect {
    @Override
    public String describe() {
      return "learn it as " + label.word();
    }

    @Override
    public boolean dependsOnFate() {
      return true;
    }

    @Override
    public void carryOut(Delivery delivery) throws IOException {
      try {
        trainer.learn(List.of(new Example(asStored(delivery), label)));
      } catch (CannotTell e) {
        throw new IOException(e.reason(), e);
      }
    }

    private Tokens asStored(Delivery delivery) throws IOException, CannotTell {
      Outcome outcome = delivery.outcome();
      MessageView message = delivery.message().asFarAsRead();
      boolean changed = outcome.changesCopy();
      StringBuilder inserted = new StringBuilder();
      for (Outcome.Insertion header : outcome.insertions()) {
        String name = header.name();
        // James puts a header after others of its name, and a changed copy has it before them.
        if (Tokens.dependOn(name)
            && (changed || message.header(name.toLowerCase(Locale.ROOT)).isEmpty())) {
          inserted.append(name + ": " + HeaderText.encode(name, header.value()) + "\r\n");
        }
      }
      if (!outcome.isStored() || (!changed && inserted.isEmpty())) {
        return asItCame;
      }
      ByteArrayOutputStream copy = new ByteArrayOutputStream();
      new ChangedMessage(
              message.source(),
              inserted.toString(),
              changed ? outcome.replacements() : List.of(),
              changed ? outcome.headerEdits() : HeaderEdits.NONE)
          .writeTo(copy);
      MessageFile file = MessageFile.of(copy.toByteArray());
      return Tokens.of(new MessageView(file, delivery.scope().limits()).asFarAsRead());
    }
  }
}
