package org.jamespep.james.mailbox;

import java.io.IOException;
import java.io.InputStream;
import java.lang.ref.WeakReference;
import org.jamespep.matchers.message.MessageFile;
import org.jamespep.matchers.message.MessageSource;

/** A stored message whose headers are at hand. Its body is fetched only if it is asked for. */
final class StoredSource implements MessageSource {
  @FunctionalInterface
  interface Fetch {
    byte[] whole() throws IOException;
  }

  private final MessageFile head;
  private final long size;
  private final Fetch fetch;

  /** Weak, so that a page of messages that have been read does not hold all their bodies. */
  private WeakReference<byte[]> whole = new WeakReference<>(null);

  StoredSource(byte[] head, long size, Fetch fetch) {
    this.head = MessageFile.of(head);
    this.size = size;
    this.fetch = fetch;
  }

  @Override
  public String head() throws IOException {
    return head.head();
  }

  @Override
  public InputStream body() throws IOException {
    return whole().body();
  }

  @Override
  public InputStream open() throws IOException {
    return whole().open();
  }

  @Override
  public long size() {
    return size;
  }

  private MessageFile whole() throws IOException {
    byte[] bytes = whole.get();
    if (bytes == null) {
      bytes = fetch.whole();
      whole = new WeakReference<>(bytes);
    }
    return MessageFile.of(bytes);
  }
}
