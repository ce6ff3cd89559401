package org.jamespep.james.holding;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jamespep.mailets.challenge.Shelf;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.AccountFiles.StoredFile;
import org.jamespep.mailets.store.Footprint;

/**
 * Keeps each account's held mail within its share, and within what its other files leave.
 *
 * <p>An account is listed once for each tenth of that room that is written, so a message costs the
 * same however many are held. In between, what other writers add goes unseen, and each server can
 * overrun the room by at most that tenth.
 */
final class Share {
  private static final int LISTINGS_PER_ROOM = 10;
  private static final long MAX_REMEMBERED_FILES = 100_000;

  /**
   * What a listing has allowed.
   *
   * @param credit the bytes that may be written before the next listing
   * @param free the bytes that fit with nothing dropped; negative if the account is over
   * @param oldest enough messages to make room for all of the credit
   */
  private record Allowance(long credit, long free, List<StoredFile> oldest) {}

  private final String prefix;
  private final Footprint footprint;
  private final long shareBytes;
  private final Cache<String, Allowance> allowances =
      Caffeine.newBuilder()
          .executor(Runnable::run)
          .maximumWeight(MAX_REMEMBERED_FILES)
          .<String, Allowance>weigher((account, allowance) -> 1 + allowance.oldest().size())
          .build();

  Share(String folder, long accountBytes, int percent) {
    this.prefix = folder + "/";
    this.footprint = new Footprint(accountBytes);
    this.shareBytes = (long) (accountBytes * (percent / 100.0));
  }

  /**
   * Drops the oldest messages until a new one fits, and none if it never would. The caller holds
   * the account's lock.
   */
  void makeRoom(long size, AccountFiles files, Shelf shelf) throws IOException {
    long bytes = footprint.of(size);
    if (bytes > shareBytes) {
      throw new IOException(
          "it is larger than the " + shareBytes + " bytes that holdPercent allows");
    }
    // Taken out, so that a failure below leads to a new listing.
    Allowance known = allowances.asMap().remove(files.id());
    Allowance allowance =
        known == null || known.credit() < bytes ? survey(bytes, files, shelf) : known;
    List<StoredFile> oldest = allowance.oldest();
    long free = allowance.free();
    int dropped = 0;
    for (; free < bytes; dropped++) {
      shelf.discard(idOf(oldest.get(dropped)));
      free += footprint.of(oldest.get(dropped).size());
    }
    allowances.put(
        files.id(),
        new Allowance(
            allowance.credit() - bytes, free - bytes, oldest.subList(dropped, oldest.size())));
  }

  /** For an account whose held mail has changed in some other way. */
  void forget(AccountFiles files) {
    allowances.invalidate(files.id());
  }

  private Allowance survey(long bytes, AccountFiles files, Shelf shelf) throws IOException {
    Map<Boolean, List<StoredFile>> byHeld =
        files.list("").stream()
            .collect(Collectors.partitioningBy(file -> file.name().startsWith(prefix)));
    List<StoredFile> held = new ArrayList<>(byHeld.getOrDefault(true, List.of()));
    held.sort(Comparator.comparing(StoredFile::modified));
    long room =
        Math.min(shareBytes, footprint.cap() - footprint.of(byHeld.getOrDefault(false, List.of())));
    long free = room - footprint.of(held);
    long credit = Math.max(bytes, room / LISTINGS_PER_ROOM);
    List<StoredFile> oldest = new ArrayList<>();
    long available = free;
    for (int i = 0; i < held.size() && available < credit; i++) {
      if (shelf.mayDiscard(idOf(held.get(i)))) {
        oldest.add(held.get(i));
        available += footprint.of(held.get(i).size());
      }
    }
    if (available < bytes) {
      throw new IOException("the account's other files leave no room within maxAccountBytes");
    }
    return new Allowance(Math.min(credit, available), free, oldest);
  }

  private String idOf(StoredFile file) {
    return file.name().substring(prefix.length());
  }
}
