package org.jamespep.mailets.forward;

import java.io.IOException;
import java.io.OutputStream;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.scan.Verdicts;

/**
 * Somebody else's message on its way out again. The outbox must not let its bytes be changed, and
 * may have to rewrite its envelope sender.
 *
 * @param by the local address that sends it on
 * @param receipt how the message came, for a local recipient; empty if it has been changed
 */
public record Forwarded(String by, Content bytes, Verdicts verdicts, String receipt)
    implements Content {
  public Forwarded(String by, Content bytes, Verdicts verdicts) {
    this(by, bytes, verdicts, "");
  }

  public Forwarded(String by, Content bytes) {
    this(by, bytes, Verdicts.NONE);
  }

  public Forwarded with(Verdicts carried) {
    return new Forwarded(by, bytes, carried, receipt);
  }

  Forwarded withReceipt(String carried) {
    return new Forwarded(by, bytes, verdicts, carried);
  }

  @Override
  public void writeTo(OutputStream out) throws IOException {
    bytes.writeTo(out);
  }
}
