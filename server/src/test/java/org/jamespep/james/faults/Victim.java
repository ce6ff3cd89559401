package org.jamespep.james.faults;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Mail;
import org.jamespep.james.scenario.Scenario;
import org.jamespep.james.server.AccountStore;
import org.jamespep.james.server.DiskStore;
import org.jamespep.james.server.Host;
import org.jamespep.james.server.PepServer;
import org.jamespep.james.server.Settings;
import org.jamespep.mailets.challenge.Freezer;
import org.jamespep.mailets.delivery.Commit;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.HandBack;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.scope.Arrival;
import org.jamespep.matchers.scope.Memory;
import org.jamespep.matchers.scope.Scope;

/** Stops for good in the middle of five writes, and says so for each, so that it can be killed. */
final class Victim {
  static final String SAVE = "save@x.test";
  static final String ARCHIVE = "archive@x.test";
  static final String FREEZE = "freeze@x.test";
  static final String THAW_BEGUN = "begun@x.test";
  static final String THAW_HANDED_BACK = "handed@x.test";
  static final String STOPPED = "stopped in ";
  static final String MESSAGE = Messages.of("interrupted", 400);

  /** Well past every buffer, so that some of the message is on the disk. */
  private static final int STOP_AFTER_BYTES = 200 << 10;

  private Victim() {}

  public static void main(String[] args) throws Exception {
    Scenario pep = new Scenario(Path.of(args[0]));
    PepServer server = stopping(pep.server());
    ExecutorService threads = Executors.newCachedThreadPool();
    CompletionService<String> finished = new ExecutorCompletionService<>(threads);
    for (String account : List.of(SAVE, ARCHIVE, FREEZE)) {
      Mail mail = pep.mail(MESSAGE, account);
      MailAddress to = new MailAddress(account);
      finished.submit(
          () -> {
            Delivery delivery =
                new Delivery(Scope.of(Arrival.of(mail, server), mail, to, new Memory()), server);
            server.decide(delivery);
            Commit.carryOut(delivery, mail, to);
            return account;
          });
    }
    for (String account : List.of(THAW_BEGUN, THAW_HANDED_BACK)) {
      finished.submit(
          () -> {
            new Freezer(server, server.account(account)).confirm(Scenario.SENDER);
            return account;
          });
    }
    try {
      System.out.println("did not stop: " + finished.take().get());
    } catch (ExecutionException e) {
      System.out.println("failed: " + e.getCause());
    }
    System.exit(1);
  }

  private static PepServer stopping(PepServer real) {
    Settings settings = real.settings();
    AccountStore disk = new DiskStore(settings.accounts(), settings.stateFolder());
    AccountStore store =
        new AccountStore() {
          @Override
          public AccountFiles filesOf(String account) {
            return stopping(disk.filesOf(account), account);
          }

          @Override
          public AccountFiles shared() {
            return disk.shared();
          }
        };
    Host host =
        proxy(
            Host.class,
            real.host(),
            (method, args) -> {
              if (method.equals("handBack")
                  && args[0] instanceof HandBack back
                  && back.account().equals(THAW_BEGUN)) {
                stopping(back.message(), THAW_BEGUN).writeTo(OutputStream.nullOutputStream());
              }
            });
    return new PepServer(settings, host, store, real.globalFiles(), real.clock());
  }

  private static AccountFiles stopping(AccountFiles files, String account) {
    return proxy(
        AccountFiles.class,
        files,
        (method, args) -> {
          if (method.startsWith("append") || method.startsWith("replace")) {
            args[args.length - 1] = stopping((Content) args[args.length - 1], account);
          } else if (method.equals("delete") && args[0].toString().contains("/frozen/")) {
            stop(account);
          }
        });
  }

  private static Content stopping(Content content, String account) {
    return target ->
        content.writeTo(
            new FilterOutputStream(target) {
              private int written;

              @Override
              public void write(int next) throws IOException {
                if (++written == STOP_AFTER_BYTES) {
                  stop(account);
                }
                out.write(next);
              }
            });
  }

  private static void stop(String account) {
    System.out.println(STOPPED + account);
    new Semaphore(0).acquireUninterruptibly();
  }

  private interface BeforeCall {
    void run(String method, Object[] args) throws IOException;
  }

  private static <T> T proxy(Class<T> kind, T real, BeforeCall before) {
    return kind.cast(
        Proxy.newProxyInstance(
            kind.getClassLoader(),
            new Class<?>[] {kind},
            (self, method, args) -> {
              before.run(method.getName(), args);
              try {
                return method.invoke(real, args);
              } catch (InvocationTargetException e) {
                throw e.getCause();
              }
            }));
  }
}
