package org.jamespep.james.editor;

import java.io.IOException;
import javax.inject.Inject;
import org.jamespep.editor.Editor;
import org.jamespep.editor.History;
import org.jamespep.editor.PostOffice;
import org.jamespep.james.activity.Activity;
import org.jamespep.james.holding.Holding;
import org.jamespep.james.inbox.StoredInbox;
import org.jamespep.james.known.Seeding;
import org.jamespep.james.server.Chores;
import org.jamespep.james.server.Feature;
import org.jamespep.james.server.FeatureModule;
import org.jamespep.james.server.PepServer;
import org.jamespep.james.settings.Setting;
import org.jamespep.james.web.WebServer;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.mailets.known.KnownSenders;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.net.NetworkSet;
import org.jamespep.matchers.site.Account;

/** Puts the users' editor on the web server, if the operator has turned it on. */
public final class WebEditor implements Feature {
  record Options(boolean on, NetworkSet proxies) {}

  private final PepServer server;
  private final WebServer web;
  private final History history;
  private final Options options;

  @Inject
  WebEditor(PepServer server, WebServer web, Activity activity, Holding holding, Options options) {
    this.server = server;
    this.web = web;
    this.history = new KeptHistory(activity, holding);
    this.options = options;
  }

  public static Feature.Maker read(XmlParameters given) throws BadSyntax {
    boolean on = Setting.EDITOR.isOn(given);
    if (on && !given.has(Setting.WEB_PORT.key())) {
      throw new BadSyntax("<editor> needs <webPort>");
    }
    return new FeatureModule<>(
        WebEditor.class, new Options(on, Setting.EDITOR_PROXIES.networks(given)));
  }

  @Override
  public void start(Chores chores) throws IOException {
    if (options.on()) {
      PostOffice postOffice =
          server
              .host()
              .postOffice()
              .orElseThrow(() -> new IOException("<editor>: this server has no users"));
      web.mount(
          "/",
          new Editor(
              server,
              postOffice,
              history,
              options.proxies(),
              web.url().startsWith("https:"),
              StoredInbox.of(server),
              this::seed));
    }
  }

  private KnownSenders.Added seed(Account account, int latest) throws IOException {
    Seeding.Result result = Seeding.runOnLatest(server, account, latest);
    return new KnownSenders.Added((int) result.added(), result.refusal());
  }
}
