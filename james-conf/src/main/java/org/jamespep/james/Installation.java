package org.jamespep.james;

import com.google.inject.Guice;
import com.google.inject.Injector;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import javax.inject.Inject;
import javax.inject.Singleton;
import javax.mail.MessagingException;
import org.apache.james.filesystem.api.FileSystem;
import org.apache.mailet.MailetConfig;
import org.apache.mailet.MailetContext;
import org.jamespep.Internal;
import org.jamespep.james.activity.Activity;
import org.jamespep.james.server.PepServer;
import org.jamespep.james.server.Settings;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.site.CurrentSite;
import org.jamespep.matchers.site.Site;
import org.jspecify.annotations.Nullable;

/** Sets PEP up inside a running James. No other class is given James's injector. */
@Singleton
public final class Installation implements CurrentSite.Standard {

  private final Injector james;
  private final CurrentSite currentSite;

  /** Elements that have the same parameters share a server. */
  private final Map<Map<String, String>, PepServer> servers = new LinkedHashMap<>();

  private final Instant since = Instant.now();
  private @Nullable Injector services;
  private volatile @Nullable PepServer first;
  private volatile boolean hasRecipientsMailet;
  private volatile boolean hasHandler;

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
      PepServer server = first;
      return server != null ? server : server(new XmlParameters(Map.of()), context);
    } catch (BadSyntax | IOException e) {
      throw new IllegalStateException("PEP cannot start with its standard settings", e);
    }
  }

  private synchronized PepServer server(XmlParameters parameters, MailetContext context)
      throws BadSyntax, IOException {
    PepServer server = servers.get(parameters.given());
    if (server == null) {
      Injector injector = services(context);
      Path base = injector.getInstance(FileSystem.class).getBasedir().toPath().toAbsolutePath();
      server = PepServer.of(Settings.read(parameters, base), injector.getInstance(JamesHost.class));
      servers.put(parameters.given(), server);
      if (first == null) {
        first = server;
        injector.getInstance(BackgroundWork.class).start(server);
      } else {
        // Ports and queues belong to the first, but each records its own accounts' deliveries.
        server.injector().getInstance(Activity.class).start(server.chores());
      }
    }
    return server;
  }

  /** Makes the classes that join PEP to James. */
  synchronized Injector services(MailetContext context) {
    if (services == null) {
      services = Guice.createInjector(new JamesModule(james, context, this));
    }
    return services;
  }

  /** Stops all that has been set up. James calls this once for each of PEP's mailets. */
  synchronized void shutDown() {
    if (services != null && !servers.isEmpty()) {
      services.getInstance(BackgroundWork.class).stop();
      servers.values().forEach(PepServer::stop);
      servers.clear();
    }
  }

  /**
   * The server's PEP, once the mailet container has set it up.
   *
   * @deprecated Have the part that is needed injected, as a {@link Started}.
   */
  @Deprecated
  public Optional<PepServer> running() {
    return first();
  }

  Optional<PepServer> first() {
    return Optional.ofNullable(first);
  }

  /** When James loaded PEP. */
  @Internal
  public Instant since() {
    return since;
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
