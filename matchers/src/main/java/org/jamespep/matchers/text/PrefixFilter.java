package org.jamespep.matchers.text;

import java.util.Arrays;

/**
 * A Bloom filter of how some non-empty literals begin. It fits in a processor's cache when their
 * automaton does not, and so rules out most texts sooner.
 */
final class PrefixFilter {
  /** A prefix is the low bytes of this many chars at most, packed into a long. */
  private static final int WINDOW = Long.BYTES;

  private final long[] words;
  private final long[] masks;

  PrefixFilter(String[] literals) {
    words = new long[2 * Integer.highestOneBit(literals.length + 1)];
    masks = Arrays.stream(literals).mapToLong(PrefixFilter::mask).distinct().toArray();
    for (String literal : literals) {
      long prefix = 0;
      for (int i = 0; i < Math.min(WINDOW, literal.length()); i++) {
        prefix = push(prefix, literal.charAt(i));
      }
      long hash = hash(prefix);
      words[word(hash)] |= bits(hash);
    }
  }

  /** No literal starts before this index of the text. */
  int earliestStart(String text) {
    long window = 0;
    for (int i = 0; i < text.length(); i++) {
      window = push(window, text.charAt(i));
      for (long mask : masks) {
        long hash = hash(window & mask);
        if ((bits(hash) & ~words[word(hash)]) == 0) {
          return Math.max(0, i + 1 - WINDOW);
        }
      }
    }
    return text.length();
  }

  long heapBytes() {
    return 8L * (words.length + masks.length);
  }

  private static long mask(String literal) {
    return -1L >>> (Byte.SIZE * (WINDOW - Math.min(WINDOW, literal.length())));
  }

  private static long push(long window, char c) {
    return (window << Byte.SIZE) | (c & 0xFF);
  }

  private static long hash(long prefix) {
    return (prefix ^ (prefix >>> 29)) * 0x9E3779B97F4A7C15L;
  }

  private int word(long hash) {
    return (int) (hash >>> 40) & (words.length - 1);
  }

  private static long bits(long hash) {
    return (1L << (hash >>> 34)) | (1L << (hash >>> 28)) | (1L << (hash >>> 22));
  }
}
