package org.jamespep.matchers.list;

import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.site.FileCache;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.Limits;
import org.jamespep.matchers.site.Room;
import org.jamespep.matchers.text.TextFile;

/** Loads list files for the cache. Readers of one kind are equal, so they share what they load. */
record ListReader(ListKind kind) implements FileCache.Reader<PatternList> {
  private static final long HALF_A_REGION = 512 << 10;
  private static final long MOST_UNUSED = 4 << 20;

  @Override
  public Limit sizeLimit() {
    return Limit.LIST_FILE_BYTES;
  }

  @Override
  public PatternList read(String name, byte[] content) {
    return read(name, content, Limits.STANDARD);
  }

  @Override
  public PatternList read(String name, byte[] content, Limits limits) {
    Room room = new Room(limits);
    try {
      room.checkLongestLine(content);
    } catch (BadSyntax e) {
      return PatternList.refused(name, 1, e);
    }
    return PatternList.of(kind, name, TextFile.eachLine(content), room);
  }

  @Override
  public long weigh(PatternList list, int contentBytes) {
    long bytes = list.heapBytes();
    // G1 gives a large array whole regions to itself, so nearly as much again may lie unused.
    return bytes < HALF_A_REGION ? bytes : bytes + Math.min(bytes, MOST_UNUSED);
  }
}
