package org.jamespep.editor;

import java.io.IOException;
import java.net.InetAddress;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import org.jamespep.editor.Sessions.Session;
import org.jamespep.matchers.net.IpAddress;
import org.jamespep.matchers.net.NetworkSet;
import org.jamespep.matchers.site.Site;
import org.jamespep.matchers.text.Excerpt;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Lets users in and out, and tells whose a request is. */
final class Login {
  private static final Logger LOG = LoggerFactory.getLogger(Login.class);
  private static final String COOKIE = "pep-session";
  private static final String TOKEN = "X-CSRF-Token";
  private static final int LOGIN_BYTES = 4096;
  private static final int LONGEST_USER = 255;

  private final Site site;
  private final PostOffice postOffice;
  private final NetworkSet proxies;
  private final String cookieTerms;
  private final Sessions sessions;
  private final Throttle byUser;
  private final Throttle byClient;

  Login(Site site, PostOffice postOffice, NetworkSet proxies, boolean https) {
    this.site = site;
    this.postOffice = postOffice;
    this.proxies = proxies;
    // With no Path it belongs to the API's folder, wherever a proxy has put that.
    this.cookieTerms = "; HttpOnly; SameSite=Strict" + (https ? "; Secure" : "");
    this.sessions = new Sessions(site.clock());
    this.byUser = new Throttle(10, site.clock());
    this.byClient = new Throttle(30, site.clock());
  }

  Session logIn(HttpCall call) throws IOException {
    // Another site's page cannot add a header to its request.
    if (!call.exchange().getRequestHeaders().containsKey(TOKEN)) {
      throw new Rejection(403, "The request needs the header " + TOKEN + ".");
    }
    Form form = call.form(LOGIN_BYTES);
    String user = form.text("user").strip().toLowerCase(Locale.ROOT);
    String password = form.text("password");
    String address = addressOf(user, password, clientOf(call));
    // Mail for ann+news@ may be filed as ann@'s, whose account is not this user's to open.
    if (!site.account(address).address().equalsIgnoreCase(address)) {
      throw new Rejection(403, "This address has no rules of its own.");
    }
    sessions.close(Sessions.idOf(call.cookie(COOKIE)));
    String cookie = sessions.token();
    SealedPassword sealed = new SealedPassword(user, password, cookie, site.clock().instant());
    Session session = sessions.open(cookie, address.toLowerCase(Locale.ROOT), sealed);
    call.setHeader("Set-Cookie", COOKIE + "=" + cookie + cookieTerms);
    return session;
  }

  private String addressOf(String user, String password, String client) throws IOException {
    String name = Excerpt.of(user, LONGEST_USER);
    if (!byClient.take(client)) {
      throw throttled();
    }
    if (!byUser.take(name)) {
      byClient.giveBack(client);
      throw throttled();
    }
    // To an LDAP server, an empty password asks for an anonymous login.
    Optional<String> address =
        password.isEmpty() ? Optional.empty() : postOffice.logIn(user, password);
    if (address.isEmpty()) {
      LOG.info("a login to the editor from {} failed for {}", client, name);
      throw new Rejection(401, "The user name or password is wrong.");
    }
    byClient.giveBack(client);
    byUser.giveBack(name);
    return address.get();
  }

  private static Rejection throttled() {
    return new Rejection(
        429,
        "Too many logins have failed. Try again in " + Throttle.PERIOD.toMinutes() + " minutes.");
  }

  private String clientOf(HttpCall call) throws IOException {
    InetAddress client = call.exchange().getRemoteAddress().getAddress();
    String forwarded = call.header("X-Forwarded-For");
    String last = forwarded.substring(forwarded.lastIndexOf(',') + 1).strip();
    if (proxies.contains(client.getHostAddress())) {
      Optional<IpAddress> named = IpAddress.parse(last);
      if (named.isPresent()) {
        client = InetAddress.getAllByName(named.get().toString())[0];
      }
    }
    // One IPv6 customer has a whole /64.
    byte[] bytes = client.getAddress();
    Arrays.fill(bytes, Math.min(8, bytes.length), bytes.length, (byte) 0);
    return InetAddress.getByAddress(bytes).getHostAddress();
  }

  Session sessionOf(HttpCall call) throws IOException {
    Session session =
        sessions
            .find(Sessions.idOf(call.cookie(COOKIE)))
            .orElseThrow(() -> new Rejection(401, "Please log in."));
    if (!postOffice.isHeldSince(session.address(), session.opened())) {
      sessions.close(session.id());
      throw new Rejection(401, "Please log in.");
    }
    if (!call.method().equals("GET") && !session.accepts(call.header(TOKEN))) {
      throw new Rejection(403, "The request has the wrong token. Reload the page.");
    }
    return session;
  }

  /** Ends a session whose password has changed. That is no guess, so no throttle counts it. */
  void checkPassword(HttpCall call, Session session) throws IOException {
    if (!session.password().stillOpens(postOffice, call.cookie(COOKIE), site.clock().instant())) {
      sessions.close(session.id());
      throw new Rejection(401, "Please log in.");
    }
  }

  void logOut(HttpCall call, Session session) {
    sessions.close(session.id());
    call.setHeader("Set-Cookie", COOKIE + "=; Max-Age=0" + cookieTerms);
  }
}
