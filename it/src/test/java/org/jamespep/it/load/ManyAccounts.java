package org.jamespep.it.load;

import com.google.common.collect.HashMultiset;
import com.google.common.collect.Multiset;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.james.core.MailAddress;
import org.apache.james.lifecycle.api.LifecycleUtil;
import org.apache.james.server.core.MailImpl;
import org.apache.james.server.core.MimeMessageInputStreamSource;
import org.apache.mailet.Mail;
import org.jamespep.james.server.DiskStore;
import org.jamespep.james.server.Host;
import org.jamespep.james.server.PepServer;
import org.jamespep.james.server.Settings;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.mailets.delivery.Commit;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.HandBack;
import org.jamespep.mailets.delivery.Outbox;
import org.jamespep.mailets.delivery.Outcome;
import org.jamespep.matchers.message.MessageView;
import org.jamespep.matchers.scope.Arrival;
import org.jamespep.matchers.scope.Memory;
import org.jamespep.matchers.scope.Scope;
import org.jamespep.matchers.site.FileSource;
import org.jamespep.matchers.site.Limit;

/** Runs the rules of very many accounts in a small heap, and checks every verdict. */
public final class ManyAccounts {
  private static final long HEAP = 512L << 20;
  private static final int LIST_ENTRIES = 100_000;
  private static final int GLOBAL_RULES = 1000;
  private static final String INCLUDE = "house-rules";
  private static final String LIST = "blocked";

  private final List<Letter> letters = Letter.varied(101);
  private final Multiset<String> globalReads = HashMultiset.create();
  private final Path base;
  private final int accounts;

  private ManyAccounts(Path base, int accounts) {
    this.base = base;
    this.accounts = accounts;
  }

  public static void main(String[] args) throws Exception {
    if (Runtime.getRuntime().maxMemory() > HEAP) {
      System.exit(inSmallHeap(args));
    }
    boolean sound = CacheWeights.hold();
    try (var folder = ScratchFolder.create()) {
      int accounts = List.of(args).contains("--quick") ? 10_000 : 100_000;
      sound &= new ManyAccounts(folder.path(), accounts).run();
    }
    System.exit(sound ? 0 : 1);
  }

  private static int inSmallHeap(String[] args) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-Xmx" + HEAP, "-XX:+ExitOnOutOfMemoryError"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path")));
    command.add(ManyAccounts.class.getName());
    command.addAll(List.of(args));
    return new ProcessBuilder(command).inheritIO().start().waitFor();
  }

  private boolean run() throws Exception {
    writeFiles();
    Settings settings =
        Settings.read(
            new XmlParameters(Map.of("globalFiles", "global", "dnsResolvers", "none")), base);
    PepServer server =
        new PepServer(
            settings,
            new NoMailServer(),
            new DiskStore(settings.accounts(), settings.stateFolder()),
            new Counted(PepServer.globalFilesOf(settings), globalReads),
            Clock.systemUTC());
    long before = Heap.live();
    long most = 0;
    long start = System.nanoTime();
    for (int account = 0; account < accounts; account++) {
      deliver(server, account);
      if ((account + 1) % (accounts / 5) == 0) {
        most = Math.max(most, Heap.live());
      }
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    server.stop(); // Also keeps the cache alive through the last measurement.

    long limit = settings.limits().get(Limit.CACHE_BYTES);
    boolean met =
        most - before <= limit && globalReads.count(INCLUDE) == 1 && globalReads.count(LIST) == 1;
    System.out.printf(
        "%,d accounts, every verdict right, %.0f deliveries/s with each rule file compiled%n",
        accounts, accounts / seconds);
    System.out.printf(
        "  heap after GC: at most %d MB of %d; it grew by %d MB, and maxCacheBytes is %d MB%n",
        most >> 20, Runtime.getRuntime().maxMemory() >> 20, (most - before) >> 20, limit >> 20);
    System.out.printf(
        "  loads of the global include (%,d rules): %d; of the global list (%,d entries): %d%n",
        GLOBAL_RULES, globalReads.count(INCLUDE), LIST_ENTRIES, globalReads.count(LIST));
    System.out.println("Target, a 512 MB heap and global files once: " + (met ? "met" : "MISSED"));
    return met;
  }

  private void writeFiles() throws IOException {
    Path global = Files.createDirectories(base.resolve("global"));
    Files.writeString(
        global.resolve(INCLUDE),
        HeaderRules.of(accounts, GLOBAL_RULES - 1) + "folder if x-house is yes to House\n");
    Files.write(
        global.resolve(LIST),
        IntStream.range(0, LIST_ENTRIES).mapToObj(i -> "*@spam" + i + ".example.com").toList());
    for (int account = 0; account < accounts; account++) {
      int rules = account % 100 == 0 ? 300 : account % 10 == 0 ? 50 : 3 + account % 11;
      Files.writeString(
          Files.createDirectories(base.resolve("accounts").resolve(address(account)))
              .resolve("mailrule"),
          "include %s\nfolder if reply-to is in %s to Junk\n%sfolder if x-own is %d to Own\n"
              .formatted(INCLUDE, LIST, HeaderRules.of(account, rules), account));
    }
  }

  /** The include, the list, the account's own last rule and no rule decide by turns. */
  private void deliver(PepServer server, int account) throws Exception {
    switch (account / 7 % 4) {
      case 0 -> expect(server, account, "X-House: yes", "House");
      case 1 -> expect(server, account, "Reply-To: a@spam" + account + ".example.com", "Junk");
      case 2 -> expect(server, account, "X-Own: " + account, "Own");
      default -> expect(server, account, "Reply-To: a@example.com", "INBOX");
    }
  }

  private void expect(PepServer server, int account, String header, String folder)
      throws Exception {
    Letter letter = letters.get(account % letters.size()).withHeader(header);
    MailAddress recipient = new MailAddress(address(account));
    MailImpl mail =
        MailImpl.builder()
            .name("mail" + account)
            .sender(letter.sender())
            .addRecipient(recipient)
            .build();
    try {
      mail.setMessageContent(
          MimeMessageInputStreamSource.create(
              mail.getName(), new ByteArrayInputStream(letter.bytes())));
      Delivery delivery =
          new Delivery(Scope.of(Arrival.of(mail, server), mail, recipient, new Memory()), server);
      server.decide(delivery);
      Commit.carryOut(delivery, mail, recipient);
      Outcome outcome = delivery.outcome();
      String found = outcome.keepsOriginal() ? outcome.folder().orElse("INBOX") : "nowhere";
      if (!found.equals(folder) || !outcome.problems().isEmpty()) {
        throw new IllegalStateException(
            "mail for %s belongs in %s and went to %s, with the problems %s"
                .formatted(recipient, folder, found, outcome.problems()));
      }
    } finally {
      LifecycleUtil.dispose(mail);
    }
  }

  private static String address(int account) {
    return "user" + account + "@example.test";
  }

  private record Counted(FileSource files, Multiset<String> reads) implements FileSource {
    @Override
    public String id() {
      return files.id();
    }

    @Override
    public Optional<String> version(String name) throws IOException {
      return files.version(name);
    }

    @Override
    public InputStream open(String name) throws IOException {
      reads.add(name);
      return files.open(name);
    }
  }

  /** These rules only choose folders, so nothing is ever sent or handed back. */
  private static final class NoMailServer implements Host {
    @Override
    public String login(String address) {
      return address;
    }

    @Override
    public long mailboxBytes(String login) {
      return 0;
    }

    @Override
    public List<String> originalRecipients(Mail mail, MessageView message, MailAddress recipient) {
      return List.of(recipient.asString());
    }

    @Override
    public Outbox outbox() {
      return (sender, recipients, message) -> {
        throw new IOException("there is no spool");
      };
    }

    @Override
    public void handBack(HandBack message) throws IOException {
      throw new IOException("there is no spool");
    }

    @Override
    public boolean receivesOwnAddresses() {
      return true;
    }
  }
}
