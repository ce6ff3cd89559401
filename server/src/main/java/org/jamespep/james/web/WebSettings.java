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
import org.jamespep.james.server.SettingText;
import org.jamespep.mailets.XmlParameters;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.text.Amount;
import org.jamespep.matchers.text.Interval;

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
    InetAddress host = given.read("webHost", WebSettings::host).orElse(host("127.0.0.1"));
    Optional<Long> port = given.read("webPort", text -> Amount.parse(text, 0, 65535));
    Optional<String> url = given.read("webUrl", WebSettings::url);
    if (port.isPresent() && host.isAnyLocalAddress() && url.isEmpty()) {
      throw new BadSyntax("<webUrl> is needed for links when <webHost> is every address");
    }
    String password = given.read("webKeystorePassword", text -> text).orElse("");
    return new WebSettings(
        port.map(number -> new InetSocketAddress(host, number.intValue())),
        url,
        given.read("webKeystore", text -> tls(SettingText.path(text, base), password)),
        given.read("webThreads", text -> Amount.parse(text, 1, 1000)).orElse(16L).intValue(),
        given.read("webRequestTime", Interval::positive).orElse(Duration.ofSeconds(10)),
        given.read("webResponseTime", Interval::positive).orElse(Duration.ofMinutes(10)));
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
