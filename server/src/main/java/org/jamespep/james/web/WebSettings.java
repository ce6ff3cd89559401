package org.jamespep.james.web;

import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.time.Duration;
import java.util.Collections;
import java.util.Optional;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;
import org.jamespep.james.settings.Setting;
import org.jamespep.james.settings.Syntax;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.text.Amount;

/**
 * The web server's settings.
 *
 * @param address empty if the server is off
 * @param url the public base, with no slash at its end
 */
record WebSettings(
    Optional<InetSocketAddress> address,
    Optional<String> url,
    Optional<SSLContext> tls,
    int threads,
    Duration requestTime,
    Duration responseTime) {

  static WebSettings read(XmlParameters given, Path base) throws BadSyntax {
    InetAddress host = Setting.WEB_HOST.read(given, WebSettings::host);
    Optional<Long> port = Setting.WEB_PORT.ifGiven(given, text -> Amount.parse(text, 0, 65535));
    Optional<String> url = Setting.WEB_URL.ifGiven(given, WebSettings::url);
    if (port.isPresent() && host.isAnyLocalAddress() && url.isEmpty()) {
      throw new BadSyntax("<webUrl> is needed for links when <webHost> is every address");
    }
    String password = Setting.WEB_KEYSTORE_PASSWORD.ifGiven(given, text -> text).orElse("");
    return new WebSettings(
        port.map(number -> new InetSocketAddress(host, number.intValue())),
        url,
        Setting.WEB_KEYSTORE.ifGiven(given, text -> tls(Syntax.path(text, base), password)),
        Setting.WEB_THREADS.number(given, 1, 1000),
        Setting.WEB_REQUEST_TIME.time(given),
        Setting.WEB_RESPONSE_TIME.time(given));
  }

  private static InetAddress host(String text) throws BadSyntax {
    try {
      return InetAddress.getAllByName(text)[0];
    } catch (UnknownHostException e) {
      throw new BadSyntax("\"" + text + "\" is no address or known host");
    }
  }

  private static String url(String text) throws BadSyntax {
    try {
      URI url = new URI(text);
      if (text.matches("https?://[^?#@]+") && url.getHost() != null) {
        return url.toASCIIString().replaceFirst("/+$", "");
      }
    } catch (URISyntaxException e) {
      throw new BadSyntax("\"" + text + "\" is not a URL: " + e.getReason());
    }
    throw new BadSyntax("expected a URL such as https://mail.example.org, not \"" + text + "\"");
  }

  private static SSLContext tls(Path file, String password) throws BadSyntax {
    try (InputStream in = Files.newInputStream(file)) {
      KeyStore store = KeyStore.getInstance("PKCS12");
      store.load(in, password.toCharArray());
      boolean hasKey = false;
      for (String alias : Collections.list(store.aliases())) {
        hasKey |= store.isKeyEntry(alias);
      }
      if (!hasKey) {
        throw new BadSyntax(file + " holds no private key");
      }
      KeyManagerFactory keys =
          KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
      keys.init(store, password.toCharArray());
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(keys.getKeyManagers(), null, null);
      return context;
    } catch (IOException | GeneralSecurityException e) {
      throw new BadSyntax("cannot read the PKCS12 keystore " + file + ": " + e);
    }
  }
}
