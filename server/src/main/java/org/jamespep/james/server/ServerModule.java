package org.jamespep.james.server;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.OptionalBinder;
import java.time.Clock;
import java.util.stream.Stream;
import org.jamespep.mailets.challenge.ChallengeTerms;
import org.jamespep.mailets.challenge.HeldMail;
import org.jamespep.mailets.delivery.Programs;
import org.jamespep.mailets.delivery.Server;
import org.jamespep.mailets.delivery.UnwantedFolders;
import org.jamespep.mailets.dispatch.Dispatcher;
import org.jamespep.mailets.parts.DownloadStore;
import org.jamespep.matchers.dns.Callback;
import org.jamespep.matchers.dns.Dns;
import org.jamespep.matchers.scan.Scanners;
import org.jamespep.matchers.site.FileCache;
import org.jamespep.matchers.smtp.FilterFiles;

/** Binds the parts of one server, for its features and the other classes that work on it. */
final class ServerModule extends AbstractModule {
  private final PepServer server;

  ServerModule(PepServer server) {
    this.server = server;
  }

  @Override
  protected void configure() {
    // Providers, since Guice would look into an instance for members to inject.
    bind(PepServer.class).toProvider(() -> server);
    bind(Server.class).to(PepServer.class);
    bind(Host.class).toProvider(server::host);
    bind(Clock.class).toProvider(server::clock);
    bind(FileCache.class).toProvider(server::cache);
    Stream.of(
            Dns.class,
            Callback.class,
            Scanners.class,
            Programs.class,
            DownloadStore.class,
            ChallengeTerms.class,
            HeldMail.class,
            UnwantedFolders.class,
            Dispatcher.class,
            FilterFiles.Source.class)
        .forEach(service -> OptionalBinder.newOptionalBinder(binder(), service));
  }
}
