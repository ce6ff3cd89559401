package org.jamespep.it.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.collect.ConcurrentHashMultiset;
import com.google.common.collect.Multiset;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jamespep.cli.sandbox.Layout;
import org.jamespep.cli.sandbox.Sandbox;
import org.jamespep.cli.sandbox.Setup;
import org.jamespep.cli.sandbox.SmtpSession;

/** Senders and accounts that cost the server as much as they can, once a second until stopped. */
final class Hostile implements AutoCloseable {
  private static final String READER = "reader@example.test";
  private static final String HANGING = "hanging@example.test";
  private static final String RESOLVING = "resolving@example.test";
  private static final List<String> TEAM =
      IntStream.range(0, 4).mapToObj(i -> "member" + i + "@example.test").toList();

  /** More than James's spooler has threads. */
  private static final int FIRST_BURST = 24;

  private static final String PLAIN = "\nHello.\n";
  private static final List<String> COSTLY =
      List.of(
          "Content-Type: text/html\n\n<table>" + ("<br>x ".repeat(100) + "\n").repeat(700),
          IntStream.range(0, 200)
                  .mapToObj(
                      i -> "Content-Type: multipart/mixed; boundary=b" + i + "x\n\n--b" + i + "x\n")
                  .collect(Collectors.joining())
              + PLAIN,
          "Content-Type: multipart/mixed; boundary=b\n\n"
              + "--b\n\npart\n".repeat(5000)
              + "--b--\n");

  private final DatagramSocket silentResolver =
      new DatagramSocket(0, InetAddress.getLoopbackAddress());
  private final Multiset<String> accepted = ConcurrentHashMultiset.create();
  private volatile boolean stopped;

  Hostile() throws IOException {}

  /** Adds a program that hangs until the accounts are let go, and a resolver that never answers. */
  Setup addTo(Setup setup) {
    return setup
        .pepParameter("dnsResolvers", "127.0.0.1:" + silentResolver.getLocalPort())
        .pepParameter(
            "programs.hang",
            "/bin/sh -c 'until test -e \"$0\"; do sleep 1; done' '" + gate(setup.layout()) + "'");
  }

  private static Path gate(Layout layout) {
    return layout.root().resolve("gate");
  }

  void addAccounts(Sandbox sandbox) throws IOException {
    add(sandbox, READER, "keep if fulltext contains needle\nkeep if attachment ends .exe\n");
    add(sandbox, HANGING, "exec if true hang\n");
    add(sandbox, RESOLVING, "resolve\nkeep if hostname ends .example\n");
    for (String member : TEAM) {
      add(sandbox, member, "distribute if true team\n");
      Files.write(sandbox.layout().account(member).resolve("team"), TEAM);
    }
  }

  private static void add(Sandbox sandbox, String user, String rules) throws IOException {
    sandbox.addUser(user);
    Files.writeString(sandbox.layout().mailrule(user), rules);
  }

  /** Returns, once it is stopped, how many messages the server took. */
  int sendTo(Sandbox sandbox) throws IOException, InterruptedException {
    try (var smtp = new SmtpSession(sandbox.ports().smtp())) {
      for (int second = 0; !stopped; second++) {
        for (String user : List.of(HANGING, RESOLVING)) {
          for (int i = second == 0 ? FIRST_BURST : 2; i > 0; i--) {
            send(smtp, user, PLAIN);
          }
        }
        send(smtp, READER, COSTLY.get(second % COSTLY.size()));
        if (second % 5 == 0) {
          send(smtp, TEAM.get(0), PLAIN);
        }
        Thread.sleep(1000);
      }
    }
    return accepted.size();
  }

  private void send(SmtpSession smtp, String user, String rest) throws IOException {
    String text =
        "From: mal@example.org\nTo: " + user + "\nSubject: hello\nMIME-Version: 1.0\n" + rest;
    smtp.send("mal@example.org", List.of(user), text.getBytes(UTF_8));
    accepted.add(user);
  }

  void stop() {
    stopped = true;
  }

  /** Lets the slow accounts catch up, and throws unless each message to them is stored once. */
  void collect(Sandbox sandbox) throws IOException, InterruptedException {
    Files.createFile(gate(sandbox.layout()));
    Files.delete(sandbox.layout().mailrule(RESOLVING));
    sandbox.drain();
    for (String user : List.of(READER, HANGING, RESOLVING)) {
      new Mailboxes(sandbox).collect(user, "INBOX", accepted.count(user));
    }
  }

  @Override
  public void close() {
    stop();
    silentResolver.close();
  }
}
