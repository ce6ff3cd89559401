package org.jamespep.mailets.parts;

import java.io.IOException;
import java.io.InputStream;
import org.jamespep.mailets.delivery.Delivery;
import org.jamespep.mailets.delivery.Effect;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.Content;
import org.jamespep.mailets.store.ProtectedFiles;
import org.jamespep.matchers.message.Part;

/** Saves a part under a name that no file has: {@code a.pdf}, else {@code a-2.pdf}, and so on. */
public final class PartFile implements Effect {
  private static final int MOST_NAMESAKES = 10_000;

  private final Part part;
  private final String wanted;
  private String name;

  public PartFile(Part part, String wanted) {
    this.part = part;
    this.wanted = wanted;
    this.name = wanted;
  }

  public static Content decoded(Part part) {
    return out -> {
      try (InputStream in = part.openDecoded()) {
        in.transferTo(out);
      }
    };
  }

  /** The name that it got, once it has been saved. */
  public String name() {
    return name;
  }

  @Override
  public String describe() {
    return "save a part to " + wanted;
  }

  @Override
  public void carryOut(Delivery delivery) throws IOException {
    AccountFiles files = delivery.files();
    name =
        files.exclusively(
            () -> {
              String free = freeName(delivery);
              files.replace(free, decoded(part));
              return free;
            });
  }

  @Override
  public String identity() {
    return describe() + " from byte " + part.bodyStart();
  }

  @Override
  public String receipt() {
    return name;
  }

  @Override
  public boolean resume(String receipt) {
    name = receipt;
    return true;
  }

  private String freeName(Delivery delivery) throws IOException {
    int dot = wanted.lastIndexOf('.');
    int stemEnd = dot > wanted.lastIndexOf('/') + 1 ? dot : wanted.length();
    for (int n = 1; n <= MOST_NAMESAKES; n++) {
      String candidate =
          n == 1 ? wanted : wanted.substring(0, stemEnd) + "-" + n + wanted.substring(stemEnd);
      if (!ProtectedFiles.covers(candidate)
          && !delivery.scope().ruleFacts().includes(candidate)
          && delivery.files().version(candidate).isEmpty()) {
        return candidate;
      }
    }
    throw new IOException("there are already " + MOST_NAMESAKES + " files of that name");
  }
}
