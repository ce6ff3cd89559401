package org.jamespep.james.editor;

import java.io.IOException;
import java.util.List;
import org.jamespep.editor.Editor;
import org.jamespep.editor.History;
import org.jamespep.editor.PostOffice;
import org.jamespep.james.activity.Activity;
import org.jamespep.james.holding.Holding;
import org.jamespep.james.server.Chores;
import org.jamespep.james.server.Feature;
import org.jamespep.james.server.PepServer;
import org.jamespep.james.server.SettingText;
import org.jamespep.james.web.WebServer;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.net.Network;
import org.jamespep.matchers.net.NetworkSet;

/** Puts the users' editor on the web server, if the operator has turned it on. */
public final class WebEditor implements Feature {
  private final PepServer server;
  private final boolean on;
  private final NetworkSet proxies;

  private WebEditor(PepServer server, boolean on, NetworkSet proxies) {
    this.server = server;
    this.on = on;
    this.proxies = proxies;
  }

  public static Feature.Maker read(XmlParameters given) throws BadSyntax {
    boolean on = given.read("editor", SettingText::onOrOff).orElse(false);
    if (on && !given.has("webPort")) {
      throw new BadSyntax("<editor> needs <webPort>");
    }
    NetworkSet proxies =
        NetworkSet.of(
            given
                .read("editorProxies", text -> SettingText.list(text, Network::parse))
                .orElse(List.of()));
    return server -> new WebEditor(server, on, proxies);
  }

  @Override
  public void start(Chores chores) throws IOException {
    if (on) {
      WebServer web = server.facility(WebServer.class).orElseThrow();
      PostOffice postOffice =
          server
              .host()
              .postOffice()
              .orElseThrow(() -> new IOException("<editor>: this server has no users"));
      History history =
          new KeptHistory(
              server.facility(Activity.class).orElseThrow(),
              server.facility(Holding.class).orElseThrow());
      web.mount(
          "/", new Editor(server, postOffice, history, proxies, web.url().startsWith("https:")));
    }
  }
}
