package org.jamespep.it.bench;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.io.FileUtils;
import org.apache.commons.io.input.ProxyInputStream;
import org.apache.james.core.MailAddress;
import org.apache.james.server.core.MimeMessageInputStreamSource;
import org.apache.james.server.core.MimeMessageSource;
import org.apache.mailet.Mail;
import org.apache.mailet.Mailet;

/** What must hold for the timings to mean anything. Each throws if it does not. */
final class Checks {
  private static final int READ_AHEAD_BYTES = 16_384;

  private Checks() {}

  /** Every peer drops one message for each rule, and keeps all the others. */
  static String verdictsAgree() throws Exception {
    List<Rule> rules = Rule.mixed(100);
    List<String> texts = new ArrayList<>(Messages.varied());
    int misses = texts.size();
    for (int i = 0; i < rules.size(); i++) {
      texts.add(rules.get(i).plantedIn(texts.get(i % misses)));
    }
    List<Boolean> expected = IntStream.range(0, texts.size()).mapToObj(i -> i >= misses).toList();
    try (Peers peers = new Peers()) {
      for (Mailet mailet : List.of(peers.pep(rules, Peers.ONE_USER), peers.sieve(rules))) {
        for (int i = 0; i < texts.size(); i++) {
          require(
              Peers.drops(mailet, texts.get(i)) == expected.get(i),
              mailet.getMailetInfo() + " disagrees on message " + i);
        }
      }
    }
    if (Dovecot.isInstalled()) {
      Path home = Files.createTempDirectory("pep-bench");
      try {
        require(new Dovecot(home, rules, texts).drops().equals(expected), "Dovecot disagrees");
      } finally {
        FileUtils.deleteDirectory(home.toFile());
      }
    }
    return "The peers agree on %d misses and %d matches.".formatted(misses, rules.size());
  }

  /** A parse or a copy would have to open the message, and to read it. */
  static String headIsReadOnce() throws Exception {
    List<MailAddress> users = Peers.users(100);
    MimeMessageInputStreamSource large = Messages.spool(Messages.generated(0, 25_000_000));
    try (Peers peers = new Peers()) {
      Counted source = new Counted(large);
      Mail mail = Messages.mail(source, users);
      peers.pep(Rule.mixed(100), users).service(mail);
      String seen =
          "25 MB to 100 users: opened %d time(s), %d bytes read."
              .formatted(source.opened, source.bytes);
      require(
          source.opened == 1
              && source.bytes <= READ_AHEAD_BYTES
              && mail.getRecipients().size() == users.size(),
          seen);
      return seen;
    } finally {
      large.dispose();
    }
  }

  private static void require(boolean holds, String complaint) {
    if (!holds) {
      throw new IllegalStateException(complaint);
    }
  }

  private static final class Counted implements MimeMessageSource {
    private final MimeMessageSource source;
    int opened;
    long bytes;

    Counted(MimeMessageSource source) {
      this.source = source;
    }

    @Override
    public String getSourceId() {
      return source.getSourceId();
    }

    @Override
    public long getMessageSize() throws IOException {
      return source.getMessageSize();
    }

    @Override
    public InputStream getInputStream() throws IOException {
      opened++;
      return new ProxyInputStream(source.getInputStream()) {
        @Override
        protected void afterRead(int count) {
          bytes += Math.max(0, count);
        }
      };
    }
  }
}
