package org.jamespep.it.bench;

import java.io.IOException;
import java.util.List;
import javax.mail.MessagingException;
import org.jamespep.compiler.smtp.SmtpFilter;
import org.jamespep.compiler.smtp.SmtpOutcome;
import org.jamespep.james.disk.DiskFolder;
import org.jamespep.james.filters.DefaultFilters;
import org.jamespep.matchers.message.MailSource;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.site.FileCache;
import org.jamespep.matchers.site.Limits;
import org.jamespep.matchers.smtp.SmtpEnvelope;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** The default SMTP filters, on one fresh mail. */
@State(Scope.Thread)
public class SmtpBenchmarks {
  private static final SmtpEnvelope ENVELOPE =
      new SmtpEnvelope(
          "sam@sender.example",
          List.of("ann@localhost"),
          "192.0.2.7",
          "mx.sender.example",
          "192.0.2.1",
          false);

  @Param("smtp:default")
  public String work;

  private Peers peers;
  private SmtpFilter filter;
  private Messages messages;

  @Setup
  public void setUp() throws Exception {
    peers = new Peers();
    DefaultFilters.copyTo(peers.folder());
    filter =
        new SmtpFilter(
            DiskFolder.trusting(peers.folder()), new FileCache(Limits.STANDARD), Limits.STANDARD);
    messages = new Messages(Messages.varied());
    if (!decide().warnings().isEmpty()) {
      throw new IllegalStateException(work + ": the filters do not run cleanly");
    }
  }

  @Benchmark
  public SmtpOutcome decide() throws MessagingException {
    return filter.decide(
        ENVELOPE, new MessageView(new MailSource(messages.next(Peers.ONE_USER)), Limits.STANDARD));
  }

  @TearDown
  public void tearDown() throws IOException {
    peers.close();
  }
}
