package org.jamespep.matchers.message;

import java.io.IOException;
import java.io.InputStream;

/** Turns each bare LF into CRLF. Unlike Mime4J's converter, it leaves a bare CR alone. */
final class CrlfStream extends InputStream {
  private final InputStream in;
  private final byte[] buffer = new byte[4096];
  private int position;
  private int limit;
  private byte previous;

  CrlfStream(InputStream in) {
    this.in = in;
  }

  @Override
  public int read() throws IOException {
    return fill() ? next() & 0xFF : -1;
  }

  @Override
  public int read(byte[] out, int offset, int length) throws IOException {
    if (length > 0 && !fill()) {
      return -1;
    }
    int count = 0;
    while (count < length && position < limit) {
      out[offset + count++] = next();
    }
    return count;
  }

  private byte next() {
    previous = buffer[position] == '\n' && previous != '\r' ? (byte) '\r' : buffer[position++];
    return previous;
  }

  private boolean fill() throws IOException {
    if (position == limit) {
      position = 0;
      limit = in.readNBytes(buffer, 0, buffer.length);
    }
    return position < limit;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
