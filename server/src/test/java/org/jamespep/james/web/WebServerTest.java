package org.jamespep.james.web;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.InputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import javax.net.ssl.HttpsURLConnection;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManagerFactory;
import org.jamespep.james.scenario.Scenario;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WebServerTest {
  private Path base;
  private Scenario pep;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    base = folder;
    pep = new Scenario(folder).setting("webPort", "0");
  }

  @AfterEach
  void stop() throws Exception {
    pep.server().stop();
  }

  private WebServer start() throws Exception {
    pep.server().start();
    return pep.server().injector().getInstance(WebServer.class);
  }

  @Test
  void aRequestThatNeverEndsIsCutOff() throws Exception {
    pep.setting("webRequestTime", "200ms");
    try (Socket client = new Socket(InetAddress.getLoopbackAddress(), start().port())) {
      client.setSoTimeout(60_000);
      client.getOutputStream().write("GET / HTTP/1.1\r\nHost".getBytes(UTF_8));

      assertThat(client.getInputStream().read()).isEqualTo(-1);
    }
  }

  @Test
  void theLongestPrefixAnswersOverTls() throws Exception {
    Path keystore = base.resolve("web.p12");
    List<String> keytool = new ArrayList<>();
    keytool.add(Path.of(System.getProperty("java.home"), "bin", "keytool").toString());
    keytool.addAll(List.of("-genkeypair", "-keyalg", "EC", "-dname", "CN=test"));
    keytool.addAll(List.of("-ext", "san=ip:127.0.0.1", "-storepass", "secret"));
    keytool.addAll(List.of("-keystore", keystore.toString()));
    assertThat(new ProcessBuilder(keytool).start().waitFor()).isZero();
    pep.setting("webKeystore", "web.p12").setting("webKeystorePassword", "secret");
    WebServer web = start();
    web.mount("/", exchange -> WebServer.answer(exchange, 200, "top"));
    web.mount("/a/", exchange -> WebServer.answer(exchange, 200, "below"));

    var trust = TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    trust.init(KeyStore.getInstance(keystore.toFile(), "secret".toCharArray()));
    SSLContext tls = SSLContext.getInstance("TLS");
    tls.init(null, trust.getTrustManagers(), null);
    var connection = (HttpsURLConnection) URI.create(web.url() + "/a/b").toURL().openConnection();
    connection.setSSLSocketFactory(tls.getSocketFactory());
    try (InputStream in = connection.getInputStream()) {
      assertThat(in).hasContent("below");
    }
  }
}
