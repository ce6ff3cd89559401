package org.jamespep.james.disk;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import org.jamespep.mailets.store.Content;

/** Writes content at a channel's position, and keeps the channel open whatever the content does. */
final class ChannelOutput extends BufferedOutputStream {
  private ChannelOutput(FileChannel channel) {
    super(Channels.newOutputStream(channel), 1 << 16);
  }

  static void write(Content content, FileChannel channel) throws IOException {
    try (OutputStream out = new ChannelOutput(channel)) {
      content.writeTo(out);
    }
  }

  @Override
  public void close() throws IOException {
    flush();
  }
}
