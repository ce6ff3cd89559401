package org.jamespep.matchers.message;

import java.io.IOException;
import java.util.Objects;
import org.jamespep.matchers.CannotTell;
import org.jspecify.annotations.Nullable;

/** A fact about a message that is worked out at most once, even if that fails. */
final class Lazy<T> {
  interface Reading<T> {
    T read() throws IOException, CannotTell;
  }

  private final Reading<T> reading;
  private @Nullable T value;
  private @Nullable CannotTell failure;

  Lazy(Reading<T> reading) {
    this.reading = reading;
  }

  T get() throws CannotTell {
    if (value != null) {
      return value;
    }
    if (failure == null) {
      try {
        value = reading.read();
        return value;
      } catch (CannotTell e) {
        failure = e;
      } catch (IOException | RuntimeException e) {
        // Remote blob stores and parsing libraries also fail with unchecked exceptions.
        failure = unreadable(e);
      }
    }
    throw failure;
  }

  static CannotTell unreadable(Exception cause) {
    if (cause instanceof TransferEncoding.TooManyBlanks blanks) {
      return CannotTell.unread(blanks.reason());
    }
    return new CannotTell(
        "the message could not be read: "
            + Objects.requireNonNullElse(cause.getMessage(), cause.toString()));
  }
}
