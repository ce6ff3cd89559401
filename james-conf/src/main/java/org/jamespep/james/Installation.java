package org.jamespep.james;

import com.google.inject.Injector;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import javax.inject.Inject;
import javax.inject.Singleton;
import javax.mail.MessagingException;
import org.apache.james.filesystem.api.FileSystem;
import org.apache.mailet.MailetConfig;
import org.apache.mailet.MailetContext;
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
  private final Injector james;
  private final CurrentSite currentSite;
  private volatile @Nullable PepServer running;
  private volatile boolean ownAddressesArrive;

  @Inject
  public Installation(Injector james, CurrentSite currentSite) {
    this.james = james;
    this.currentSite = currentSite;
  }

  /** By a mailet's parameters. The first that is set up also serves the rest of the server. */
  synchronized PepServer setUp(MailetConfig config) throws MessagingException {
    try {
      PepServer server = server(XmlParameters.of(config), config.getMailetContext());
      if (running == null) {
        running = server;
        currentSite.offer(server);
        server.start();
        Meters.watch(server.cache(), james);
      }
      return server;
    } catch (BadSyntax | IOException e) {
      throw new MessagingException(config.getMailetName() + ": " + e.getMessage());
    }
  }

  /** The server's PEP, once the mailet container has set it up. Hooks and routes use this. */
  public Optional<PepServer> running() {
    return Optional.ofNullable(running);
  }

  Meters meters() {
    return new Meters(james);
  }

  void noteOwnAddressesArrive() {
    ownAddressesArrive = true;
  }

  boolean ownAddressesArrive() {
    return ownAddressesArrive;
  }

  @Override
  public Site site(MailetContext context) {
    try {
      return server(new XmlParameters(Map.of()), context);
    } catch (BadSyntax | IOException e) {
      throw new IllegalStateException("PEP cannot start with its standard settings", e);
    }
  }

  private PepServer server(XmlParameters parameters, MailetContext context)
      throws BadSyntax, IOException {
    Path base = james.getInstance(FileSystem.class).getBasedir().toPath().toAbsolutePath();
    return PepServer.of(Settings.read(parameters, base), new JamesHost(james, context, this));
  }
}
