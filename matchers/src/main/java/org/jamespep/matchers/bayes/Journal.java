package org.jamespep.matchers.bayes;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jamespep.matchers.site.StateFormat;

/**
 * The lessons since the snapshot of a generation. It is {@code torn} if its last entry is
 * unfinished, because a writer is at work or was killed.
 */
record Journal(int generation, Tally tally, int bytes, boolean torn) {
  private static final StateFormat.Binary FORMAT = new StateFormat.Binary(0x5045504a); // PEPJ
  private static final int HEAD_BYTES = 2 * Integer.BYTES;

  /** Identity, label, whether it corrects, and the number of tokens. */
  private static final int ENTRY_HEAD_BYTES = Long.BYTES + 2 + Integer.BYTES;

  /** Stands for a file that has yet to be written. */
  static Journal absent(int generation) {
    return new Journal(generation, new Tally(List.of()), 0, false);
  }

  static Journal read(byte[] content) throws IOException {
    ByteBuffer in = FORMAT.open(Model.JOURNAL, content, HEAD_BYTES);
    int generation = in.getInt();
    passChecksum(in, 0);
    List<Lesson> lessons = new ArrayList<>();
    int whole = in.position();
    while (in.remaining() >= ENTRY_HEAD_BYTES + Integer.BYTES) {
      long identity = in.getLong();
      Label label = Label.stored(in.get());
      boolean corrects = in.get() != 0;
      long tokens = Integer.toUnsignedLong(in.getInt());
      // The length has its own checksum, or damage to it would pass for an unfinished entry.
      passChecksum(in, whole);
      if (in.remaining() < tokens * Long.BYTES + Integer.BYTES) {
        break;
      }
      long[] hashes = new long[(int) tokens];
      Arrays.setAll(hashes, i -> in.getLong());
      passChecksum(in, whole);
      lessons.add(new Lesson(new Example(new Tokens(identity, hashes), label), corrects));
      whole = in.position();
    }
    return new Journal(generation, new Tally(lessons), content.length, whole < content.length);
  }

  private static void passChecksum(ByteBuffer in, int from) throws IOException {
    Checksums.verify(Model.JOURNAL, in, from, in.position());
    in.position(in.position() + Integer.BYTES);
  }

  static long bytesOf(Lesson lesson) {
    return ENTRY_HEAD_BYTES
        + 2 * Integer.BYTES
        + (long) lesson.example().tokens().hashes().length * Long.BYTES;
  }

  /** Writes what must follow the present content, which for an absent file includes the head. */
  void writeMore(List<Lesson> lessons, OutputStream out) throws IOException {
    if (bytes == 0) {
      ByteBuffer head = FORMAT.start(HEAD_BYTES).putInt(generation);
      Checksums.seal(head, 0);
      out.write(head.array(), head.arrayOffset(), head.limit());
    }
    for (Lesson lesson : lessons) {
      Tokens tokens = lesson.example().tokens();
      ByteBuffer entry = ByteBuffer.allocate((int) bytesOf(lesson));
      entry.putLong(tokens.identity()).put(lesson.example().label().code());
      entry.put((byte) (lesson.corrects() ? 1 : 0)).putInt(tokens.hashes().length);
      Checksums.seal(entry, 0);
      Arrays.stream(tokens.hashes()).forEach(entry::putLong);
      Checksums.seal(entry, 0);
      out.write(entry.array());
    }
  }
}
