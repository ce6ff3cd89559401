package org.jamespep.matchers.site;

import java.util.Arrays;

/** A value for every {@link Limit}. Immutable. */
public final class Limits {
  public static final Limits STANDARD =
      new Limits(Arrays.stream(Limit.values()).mapToLong(Limit::standard).toArray());

  private final long[] values;

  private Limits(long[] values) {
    this.values = values;
  }

  @SuppressWarnings("EnumOrdinal") // The array never leaves this class.
  public long get(Limit limit) {
    return values[limit.ordinal()];
  }

  @SuppressWarnings("EnumOrdinal")
  public Limits with(Limit limit, long value) {
    long[] changed = values.clone();
    changed[limit.ordinal()] = value;
    return new Limits(changed);
  }

  /** For messages, such as {@code 3 (maxForwards)}. */
  public String describe(Limit limit) {
    return get(limit) + " (" + limit.key() + ")";
  }
}
