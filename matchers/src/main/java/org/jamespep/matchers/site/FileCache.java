package org.jamespep.matchers.site;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.util.Optional;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;

/** What has been made of files, in bounded memory. An edit counts on the very next call. */
public final class FileCache {
  private static final int ENTRY_BYTES = 400;
  private static final int LARGEST_ARRAY = Integer.MAX_VALUE - 16;

  /** Turns a file into a value. Equal readers share their values, between threads too. */
  public interface Reader<T> {
    Limit sizeLimit();

    T read(String name, byte[] content);

    /** For a reader that has limits besides the size of the file. */
    default T read(String name, byte[] content, Limits limits) {
      return read(name, content);
    }

    /** The value's estimated heap bytes. */
    long weigh(T value, int contentBytes);
  }

  private record Key(String source, String name, Reader<?> reader) {}

  /** The value is empty if the file was too large. */
  private record Loaded(String version, Optional<?> value, int weight) {}

  /** Loads lock this rather than the map, so that a slow one holds up no other file. */
  private static final class Slot {
    volatile @Nullable Loaded loaded;

    int weight() {
      Loaded current = loaded;
      return current == null ? ENTRY_BYTES : current.weight();
    }
  }

  private final Limits limits;
  private final Cache<Key, Slot> slots;
  private final LongAdder hits = new LongAdder();
  private final LongAdder misses = new LongAdder();

  public FileCache(Limits limits) {
    this.limits = limits;
    this.slots =
        Caffeine.newBuilder()
            .executor(Runnable::run)
            .maximumWeight(limits.get(Limit.CACHE_BYTES))
            .weigher((Key key, Slot slot) -> slot.weight())
            .build();
  }

  /**
   * The value for the file as it is now. One that outweighs the whole cache is read every time.
   *
   * @return empty if there is no such file
   * @throws IOException if the file is unreadable or larger than the reader's limit
   */
  public <T> Optional<T> get(FileSource source, String name, Reader<T> reader) throws IOException {
    return get(source, name, reader, null);
  }

  /** Also counts the file against a delivery's workload, if one is given. */
  public <T> Optional<T> get(
      FileSource source, String name, Reader<T> reader, @Nullable Workload workload)
      throws IOException {
    Optional<String> version = source.version(name);
    Key key = new Key(source.id(), name, reader);
    Slot slot = slots.getIfPresent(key);
    if (version.isEmpty()) {
      if (slot != null) {
        slots.invalidate(key);
      }
      return Optional.empty();
    }
    if (workload != null) {
      workload.admit(key, name);
    }
    Loaded loaded = slot == null ? null : slot.loaded;
    if (loaded == null || !loaded.version().equals(version.get())) {
      misses.increment();
      try {
        loaded = refresh(source, key, reader);
      } catch (NoSuchFileException deletedMeanwhile) {
        slots.invalidate(key);
        return Optional.empty();
      }
    } else {
      hits.increment();
    }
    if (loaded.value().isEmpty()) {
      throw new IOException(
          name
              + ": the file has more bytes than the limit of "
              + limits.describe(reader.sizeLimit()));
    }
    if (workload != null) {
      workload.add(key, loaded.weight());
    }
    @SuppressWarnings("unchecked") // The reader is part of the key.
    Optional<T> value = (Optional<T>) loaded.value();
    return value;
  }

  /** How often a file's value was there, and current. */
  public long hits() {
    return hits.sum();
  }

  /** How often a file had to be read, or waited for. */
  public long misses() {
    return misses.sum();
  }

  private Loaded refresh(FileSource source, Key key, Reader<?> reader) throws IOException {
    Slot slot = slots.get(key, absent -> new Slot());
    synchronized (slot) {
      // Asked again after the wait, and before reading: an edit during the read must not be missed.
      String version =
          source.version(key.name()).orElseThrow(() -> new NoSuchFileException(key.name()));
      Loaded loaded = slot.loaded;
      if (loaded == null || !loaded.version().equals(version)) {
        loaded = load(source, key.name(), version, reader);
        slot.loaded = loaded;
        slots.put(key, slot); // Weighs it again.
      }
      return loaded;
    }
  }

  private <T> Loaded load(FileSource source, String name, String version, Reader<T> reader)
      throws IOException {
    int most = (int) Math.min(limits.get(reader.sizeLimit()), LARGEST_ARRAY);
    byte[] content;
    try (InputStream in = source.openText(name)) {
      content = in.readNBytes(most);
      if (in.read() >= 0) {
        return new Loaded(version, Optional.empty(), ENTRY_BYTES);
      }
    }
    T value = reader.read(name, content, limits);
    long weight = Math.min(reader.weigh(value, content.length), Integer.MAX_VALUE - ENTRY_BYTES);
    return new Loaded(version, Optional.of(value), ENTRY_BYTES + (int) weight);
  }
}
