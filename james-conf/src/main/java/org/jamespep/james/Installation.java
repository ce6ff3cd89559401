package org.jamespep.james;

import com.google.inject.Injector;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import javax.inject.Inject;
import javax.inject.Singleton;
import javax.mail.MessagingException;
import org.apache.james.IsStartedProbe;
import org.apache.james.filesystem.api.FileSystem;
import org.apache.mailet.MailetConfig;
import org.apache.mailet.MailetContext;
import org.jamespep.james.accounts.UserEvents;
import org.jamespep.james.resume.Requeue;
import org.jamespep.james.resume.ResumeQueue;
import org.jamespep.james.server.PepServer;
import org.jamespep.james.server.Settings;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.site.CurrentSite;
import org.jamespep.matchers.site.Site;
import org.jspecify.annotations.Nullable;

/** Sets PEP up inside a running James. */
@Singleton
public final class Installation implements CurrentSite.Standard {
  private static final long START_POLL_MILLIS = 20;

  private final Injector james;
  private final CurrentSite currentSite;
  private final Instant since = Instant.now();

  /** Elements that have the same parameters share a server. */
  private final Map<Map<String, String>, PepServer> servers = new LinkedHashMap<>();

  private volatile @Nullable PepServer running;
  private volatile Optional<ResumeQueue> resumeQueue = Optional.empty();
  private Optional<UserEvents> userEvents = Optional.empty();
  private volatile boolean hasRecipientsMailet;
  private volatile boolean hasHandler;
  private volatile boolean shutDown;

  @Inject
  public Installation(Injector james, CurrentSite currentSite) {
    this.james = james;
    this.currentSite = currentSite;
  }

  /** By a mailet's parameters. The first that is set up also serves the rest of the server. */
  PepServer setUp(MailetConfig config) throws MessagingException {
    try {
      PepServer server = server(XmlParameters.of(config), config.getMailetContext());
      currentSite.offer(server);
      return server;
    } catch (BadSyntax | IOException e) {
      throw new MessagingException(config.getMailetName() + ": " + e.getMessage());
    }
  }

  /** The server's PEP, which has the standard settings if no element has given any. */
  @Override
  public Site site(MailetContext context) {
    return runningOrStandard(context);
  }

  PepServer runningOrStandard(MailetContext context) {
    try {
      PepServer server = running;
      return server != null ? server : server(new XmlParameters(Map.of()), context);
    } catch (BadSyntax | IOException e) {
      throw new IllegalStateException("PEP cannot start with its standard settings", e);
    }
  }

  private synchronized PepServer server(XmlParameters parameters, MailetContext context)
      throws BadSyntax, IOException {
    PepServer server = servers.get(parameters.given());
    if (server == null) {
      Path base = james.getInstance(FileSystem.class).getBasedir().toPath().toAbsolutePath();
      server = PepServer.of(Settings.read(parameters, base), new JamesHost(james, context, this));
      servers.put(parameters.given(), server);
    }
    if (running == null) {
      resumeQueue = ResumeQueue.in(james, context);
      running = server;
      server.start();
      Meters.watch(server.cache(), james);
      joinOnceJamesHasStarted(server);
    }
    return server;
  }

  /** Mailets are set up before James has all its processors, and before its event bus runs. */
  private void joinOnceJamesHasStarted(PepServer server) {
    Optional<IsStartedProbe> probe = new Bindings(james).find(IsStartedProbe.class);
    if (probe.map(IsStartedProbe::isStarted).orElse(true)) {
      join(server);
      return;
    }
    Thread waiter =
        new Thread(
            () -> {
              while (!probe.get().isStarted() && !shutDown) {
                LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(START_POLL_MILLIS));
              }
              join(server);
            },
            "pep-start");
    waiter.setDaemon(true);
    waiter.start();
  }

  private synchronized void join(PepServer server) {
    if (!shutDown) {
      resumeQueue.ifPresent(ResumeQueue::start);
      userEvents = UserEvents.follow(james, server);
    }
  }

  /** Stops all that has been set up. James calls this once for each of PEP's mailets. */
  synchronized void shutDown() {
    if (!shutDown) {
      shutDown = true;
      userEvents.ifPresent(UserEvents::close);
      resumeQueue.ifPresent(ResumeQueue::close);
      servers.values().forEach(PepServer::stop);
    }
  }

  /** The server's PEP, once the mailet container has set it up. Hooks and routes use this. */
  public Optional<PepServer> running() {
    return Optional.ofNullable(running);
  }

  /** When James loaded PEP. */
  public Instant since() {
    return since;
  }

  Requeue requeue(MailetContext context) {
    return resumeQueue.map(Requeue.class::cast).orElseGet(() -> Requeue.bySpool(context));
  }

  Meters meters() {
    return new Meters(james);
  }

  void noteRecipientsMailet() {
    hasRecipientsMailet = true;
  }

  void noteHandler() {
    hasHandler = true;
  }

  boolean hasRecipientsMailet() {
    return hasRecipientsMailet;
  }

  boolean ownAddressesArrive() {
    return hasRecipientsMailet || hasHandler;
  }
}
