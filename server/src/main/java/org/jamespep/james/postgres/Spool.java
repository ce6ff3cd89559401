package org.jamespep.james.postgres;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import org.jamespep.mailets.store.Content;
import org.jspecify.annotations.Nullable;

/**
 * Bytes on their way to or from the database, so that no connection waits on whoever makes or reads
 * them. Many bytes go to a temporary file that does not outlive the process.
 */
final class Spool {
  private static final int MEMORY_BYTES = 1 << 20;

  private final ByteArrayOutputStream memory = new ByteArrayOutputStream();
  private @Nullable FileChannel file;

  private Spool() {}

  /** Closing the stream frees what it holds. */
  static InputStream of(Content content) throws IOException {
    Spool spool = new Spool();
    try {
      content.writeTo(spool.new Inlet());
      return spool.outlet();
    } catch (IOException | RuntimeException e) {
      if (spool.file != null) {
        spool.file.close();
      }
      throw e;
    }
  }

  private InputStream outlet() throws IOException {
    return file == null
        ? new ByteArrayInputStream(memory.toByteArray())
        : Channels.newInputStream(spill().position(0));
  }

  private FileChannel spill() throws IOException {
    try {
      if (file == null) {
        file =
            FileChannel.open(
                Files.createTempFile("pep-", ".spool"),
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
      }
      memory.writeTo(Channels.newOutputStream(file));
      memory.reset();
      return file;
    } catch (IOException e) {
      throw new IOException("the server cannot write a temporary file", e);
    }
  }

  private final class Inlet extends OutputStream {
    @Override
    public void write(int b) throws IOException {
      write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int from, int length) throws IOException {
      for (int done = 0; done < length; done += MEMORY_BYTES) {
        memory.write(bytes, from + done, Math.min(MEMORY_BYTES, length - done));
        if (memory.size() >= MEMORY_BYTES) {
          spill();
        }
      }
    }
  }
}
