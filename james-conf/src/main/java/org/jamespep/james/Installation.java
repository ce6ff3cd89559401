package org.jamespep.james;

import com.google.inject.Injector;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import javax.inject.Inject;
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

/** Sets PEP up inside a running James. */
public final class Installation implements CurrentSite.Standard {
  private final Injector james;
  private final CurrentSite currentSite;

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
    return PepServer.of(Settings.read(parameters, base), new JamesHost(james, context));
  }
}
