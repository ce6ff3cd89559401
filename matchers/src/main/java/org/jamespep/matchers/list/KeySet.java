package org.jamespep.matchers.list;

import java.util.Arrays;
import java.util.BitSet;
import java.util.concurrent.ThreadLocalRandom;

/**
 * Non-empty strings in one hash table, to be found as the whole, the start or the end of a text. It
 * has no object per key, and a look-up allocates nothing. Not to be added to once it is shared.
 */
final class KeySet {
  enum Place {
    WHOLE,
    START,
    END
  }

  private final Place place;

  /** Random, so that no list can be written to collide. */
  private final long seed = ThreadLocalRandom.current().nextLong();

  /** Key {@code k} runs from {@code bounds[k]} to {@code bounds[k + 1]}. */
  private final StringBuilder keys = new StringBuilder(0);

  private int[] bounds = new int[2];
  private int size;

  /** By slot, a little of the hash, or 0 if free. A miss seldom reads anything else. */
  private byte[] tags = new byte[2];

  private int[] slots = new int[2];

  // Only a stretch with the length and the innermost char of some key is worth a probe.
  private final BitSet lengths = new BitSet();
  private final BitSet innermost = new BitSet();

  KeySet(Place place) {
    this.place = place;
  }

  void add(String key) {
    long hash = hash(key, 0, key.length());
    if (has(hash, key, 0, key.length())) {
      return;
    }
    if (2 * (size + 1) > tags.length) {
      grow();
    }
    keys.append(key);
    bounds[size + 1] = keys.length();
    insert(hash, size++);
    lengths.set(key.length());
    innermost.set(key.charAt(place == Place.END ? 0 : key.length() - 1) & 0xFF);
  }

  /** Gives back spare room after the last {@link #add}. */
  KeySet trimmed() {
    keys.trimToSize();
    return this;
  }

  boolean foundIn(String text) {
    int total = text.length();
    if (place == Place.WHOLE) {
      return lengths.get(total) && has(hash(text, 0, total), text, 0, total);
    }
    long hash = seed;
    int longest = Math.min(total, lengths.length() - 1);
    for (int length = 1; length <= longest; length++) {
      char c = text.charAt(place == Place.END ? total - length : length - 1);
      hash = mix(hash, c);
      if (innermost.get(c & 0xFF)
          && lengths.get(length)
          && has(hash, text, place == Place.END ? total - length : 0, length)) {
        return true;
      }
    }
    return false;
  }

  /** An estimate, which allows for two bytes a char. */
  long heapBytes() {
    return 250 + 2L * keys.capacity() + 4L * bounds.length + 5L * tags.length + lengths.size() / 8;
  }

  private void grow() {
    tags = new byte[2 * tags.length];
    slots = new int[tags.length];
    bounds = Arrays.copyOf(bounds, tags.length / 2 + 1);
    for (int key = 0; key < size; key++) {
      insert(hash(keys, bounds[key], bounds[key + 1]), key);
    }
  }

  private void insert(long hash, int key) {
    int slot = firstSlot(hash);
    while (tags[slot] != 0) {
      slot = (slot + 1) & (tags.length - 1);
    }
    tags[slot] = tag(hash);
    slots[slot] = key;
  }

  private boolean has(long hash, String text, int from, int length) {
    for (int slot = firstSlot(hash); tags[slot] != 0; slot = (slot + 1) & (tags.length - 1)) {
      if (tags[slot] == tag(hash) && isKey(slots[slot], text, from, length)) {
        return true;
      }
    }
    return false;
  }

  private boolean isKey(int key, String text, int from, int length) {
    int start = bounds[key];
    if (bounds[key + 1] - start != length) {
      return false;
    }
    for (int i = 0; i < length; i++) {
      if (keys.charAt(start + i) != text.charAt(from + i)) {
        return false;
      }
    }
    return true;
  }

  /** Works inward from the anchored end, so that one pass hashes every prefix or suffix. */
  private long hash(CharSequence text, int from, int to) {
    long hash = seed;
    for (int i = 0; i < to - from; i++) {
      hash = mix(hash, text.charAt(place == Place.END ? to - 1 - i : from + i));
    }
    return hash;
  }

  private static long mix(long hash, char c) {
    return (Long.rotateLeft(hash, 29) ^ c) * 0x9E3779B97F4A7C15L;
  }

  private int firstSlot(long hash) {
    return (int) (hash >>> (Long.numberOfLeadingZeros(tags.length) + 1));
  }

  private static byte tag(long hash) {
    return (byte) ((hash >>> 24) | 1);
  }
}
