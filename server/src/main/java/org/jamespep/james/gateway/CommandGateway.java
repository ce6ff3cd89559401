package org.jamespep.james.gateway;

import java.io.IOException;
import java.time.Duration;
import java.util.Map;
import org.jamespep.james.fax.FaxPdf;
import org.jamespep.james.program.Program;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.mailets.dispatch.Dispatch;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.text.Excerpt;

/** Gives a fax to a program such as HylaFAX's {@code sendfax}, as a PDF on standard input. */
record CommandGateway(Program program) implements Gateway {
  static CommandGateway parse(String commandLine, Duration timeout) throws BadSyntax {
    Program program = Program.parse(commandLine).limitedTo(timeout, 1);
    if (!program.mentions("number")) {
      throw new BadSyntax("the command needs {number} in an argument");
    }
    return new CommandGateway(program);
  }

  @Override
  public void send(Job job, Server server) throws IOException {
    Dispatch fax = job.dispatch();
    Program.Result result =
        program.run(
            Program.Call.reading(Content.of(FaxPdf.render(fax.text(), fax.twoColumns())))
                .withPlaceholders(
                    Map.of("number", fax.to().number(), "account", job.origin().account())));
    if (result.status() != 0) {
      throw new IOException(
          "the fax program ended with status " + result.status(),
          new IOException(Excerpt.of(result.errors(), 500)));
    }
  }
}
