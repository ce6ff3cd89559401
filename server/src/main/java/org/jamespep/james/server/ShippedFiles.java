package org.jamespep.james.server;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.jamespep.matchers.site.FileSource;

/** The global files that come inside the JAR. */
public final class ShippedFiles implements FileSource {
  private static final String FOLDER = "/org/jamespep/global/";
  private static final Pattern PLAIN_NAME = Pattern.compile("\\w[\\w.-]*");

  /** Looking in a JAR is slow, and what is there never changes. Only hits are remembered. */
  private final Set<String> present = ConcurrentHashMap.newKeySet();

  @Override
  public String id() {
    return "shipped";
  }

  @Override
  public Optional<String> version(String name) {
    if (!present.contains(name)
        && PLAIN_NAME.matcher(name).matches()
        && ShippedFiles.class.getResource(FOLDER + name) != null) {
      present.add(name);
    }
    return present.contains(name) ? Optional.of("shipped") : Optional.empty();
  }

  @Override
  public InputStream open(String name) throws IOException {
    InputStream in =
        version(name).isPresent() ? ShippedFiles.class.getResourceAsStream(FOLDER + name) : null;
    if (in == null) {
      throw new NoSuchFileException(name);
    }
    return in;
  }
}
