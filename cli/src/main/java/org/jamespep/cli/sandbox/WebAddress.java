package org.jamespep.cli.sandbox;

import java.io.IOException;
import java.util.Optional;
import java.util.regex.Pattern;

/** Where a sandbox's web server listens. With port 0, only its log can tell. */
public final class WebAddress {
  private static final Pattern LISTENS = Pattern.compile("PEP's web server listens on (\\S+)");

  private WebAddress() {}

  /** Such as {@code http://127.0.0.1:8080}, for a sandbox that was given a {@code webPort}. */
  public static Optional<String> of(Sandbox sandbox) throws IOException {
    return sandbox.log().stream()
        .flatMap(line -> LISTENS.matcher(line).results())
        .map(found -> found.group(1))
        .reduce((earlier, later) -> later);
  }
}
