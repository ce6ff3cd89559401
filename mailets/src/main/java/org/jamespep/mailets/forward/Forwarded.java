package org.jamespep.mailets.forward;

import java.io.IOException;
import java.io.OutputStream;
import org.jamespep.mailets.store.Content;

/**
 * Somebody else's message on its way out again. The outbox must not let its bytes be changed, and
 * may have to rewrite its envelope sender.
 *
 * @param by the local address that sends it on
 */
public record Forwarded(String by, Content bytes) implements Content {
  @Override
  public void writeTo(OutputStream out) throws IOException {
    bytes.writeTo(out);
  }
}
