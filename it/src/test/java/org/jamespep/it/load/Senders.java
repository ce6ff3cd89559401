package org.jamespep.it.load;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.jamespep.cli.sandbox.SmtpSession;

/** SMTP clients that send at once, each to one user over one connection. */
final class Senders implements AutoCloseable {
  private final ExecutorService threads = Executors.newCachedThreadPool();

  /** Returns when the server has accepted every letter for every user. */
  void send(int port, List<String> users, List<Letter> letters)
      throws InterruptedException, ExecutionException {
    List<Callable<Void>> clients = new ArrayList<>();
    for (String user : users) {
      clients.add(
          () -> {
            try (var smtp = new SmtpSession(port)) {
              for (Letter letter : letters) {
                smtp.send(letter.sender(), List.of(user), letter.bytes());
              }
            }
            return null;
          });
    }
    for (Future<Void> client : threads.invokeAll(clients)) {
      client.get();
    }
  }

  @Override
  public void close() {
    threads.shutdownNow();
  }
}
