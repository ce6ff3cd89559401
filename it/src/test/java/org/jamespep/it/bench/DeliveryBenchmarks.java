package org.jamespep.it.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import javax.mail.MessagingException;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Mail;
import org.apache.mailet.Mailet;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** One fresh mail through one mailet. No rule matches. */
@State(Scope.Thread)
public class DeliveryBenchmarks {
  /** What is measured, and its size. */
  @Param("rules:100")
  public String work;

  private Peers peers;
  private Mailet mailet;
  private Messages messages;
  private List<MailAddress> recipients = Peers.ONE_USER;

  @Setup
  public void setUp() throws Exception {
    String name = work.substring(0, work.indexOf(':'));
    int size = Integer.parseInt(work.substring(name.length() + 1));
    peers = new Peers();
    List<String> texts = Messages.varied();
    List<Rule> rules = Rule.mixed(100);
    switch (name) {
      case "rules", "sieve" -> rules = Rule.mixed(size);
      case "compound" -> rules = Rule.compound(size);
      case "kilobytes" -> texts = List.of(Messages.generated(0, size * 1000));
      case "users" -> recipients = Peers.users(size);
      default -> {
        Lists list = Lists.of(name, size);
        peers.write(recipients.get(0), "list", list.entries());
        rules = List.of(list.rule());
        Random random = new Random(3);
        texts =
            texts.stream()
                .map(
                    text ->
                        "X-Client: %d.%d.%d.7\r\n"
                                .formatted(
                                    1 + random.nextInt(190),
                                    random.nextInt(256),
                                    random.nextInt(256))
                            + text)
                .toList();
      }
    }
    mailet = name.equals("sieve") ? peers.sieve(rules) : peers.pep(rules, recipients);
    if (!Peers.drops(mailet, rules.get(rules.size() - 1).plantedIn(Messages.generated(0, 0)))) {
      throw new IllegalStateException(work + ": the last rule does not work");
    }
    List<String> misses = new ArrayList<>();
    for (String text : texts) {
      if (name.equals("sieve") || !Peers.drops(mailet, text)) {
        misses.add(text);
      }
    }
    messages = new Messages(misses);
  }

  @Benchmark
  public Mail deliver() throws MessagingException {
    Mail mail = messages.next(recipients);
    mailet.service(mail);
    return mail;
  }

  @TearDown
  public void tearDown() throws IOException {
    peers.close();
  }
}
