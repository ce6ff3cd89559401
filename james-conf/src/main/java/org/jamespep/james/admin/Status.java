package org.jamespep.james.admin;

import java.io.IOException;
import java.io.InputStream;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.TreeMap;
import org.jamespep.Internal;
import org.jamespep.james.server.PepServer;

/** What a running PEP tells {@code pep doctor} about itself. */
@Internal
public final class Status {
  /** Where a drop-in JAR states its version, as the property {@code version}. */
  public static final String VERSION_FILE =
      "META-INF/maven/org.jamespep/pep-james-conf/pom.properties";

  private Status() {}

  static Map<String, Object> of(Optional<PepServer> server, Instant since) throws IOException {
    Properties build = new Properties();
    try (InputStream in = Status.class.getResourceAsStream("/" + VERSION_FILE)) {
      if (in != null) {
        build.load(in);
      }
    }
    return new TreeMap<>(
        Map.of(
            "version", build.getProperty("version", "unknown"),
            "java", Runtime.version().feature(),
            "since", since.toString(),
            "running", server.isPresent(),
            "storeIsReachable", server.filter(PepServer::storeIsReachable).isPresent()));
  }
}
