package org.jamespep.mailets.store;

import java.util.List;
import org.jamespep.Internal;

/**
 * What files count for against an account's cap. Even an empty one takes a block or a row, so each
 * counts for at least 4 KiB, or for less under a cap so small that few would then fit.
 */
@Internal
public record Footprint(long cap) {
  private static final long BLOCK_BYTES = 4 << 10;
  private static final long FILES_THAT_ALWAYS_FIT = 256;

  public long of(long size) {
    return Math.max(size, Math.max(1, Math.min(BLOCK_BYTES, cap / FILES_THAT_ALWAYS_FIT)));
  }

  public long of(List<AccountFiles.StoredFile> files) {
    return files.stream().mapToLong(file -> of(file.size())).sum();
  }
}
