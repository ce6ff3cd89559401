package org.jamespep.matchers.smtp;

import java.util.ArrayList;
import java.util.List;
import org.jamespep.matchers.site.FileCache;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.text.TextFile;

/** One kind of file in the filters folder, for the cache. */
public final class FilterFormat<T> implements FileCache.Reader<FilterFormat.Parsed<T>> {
  private static final int HEAP_BYTES_PER_BYTE = 40;

  /** Reads a file's lines, and adds those that it skips to {@code rejected}. */
  public interface Grammar<T> {
    T parse(String file, List<FilterLine> lines, List<FilterLine.Rejected> rejected);
  }

  /** What a file's good lines say, and its bad lines. */
  public record Parsed<T>(T value, List<FilterLine.Rejected> rejected) {}

  private final Limit sizeLimit;
  private final Grammar<T> grammar;

  public FilterFormat(Limit sizeLimit, Grammar<T> grammar) {
    this.sizeLimit = sizeLimit;
    this.grammar = grammar;
  }

  public Parsed<T> parse(String file, List<String> lines) {
    List<FilterLine.Rejected> rejected = new ArrayList<>();
    T value = grammar.parse(file, FilterLine.of(lines), rejected);
    return new Parsed<>(value, List.copyOf(rejected));
  }

  @Override
  public Limit sizeLimit() {
    return sizeLimit;
  }

  @Override
  public Parsed<T> read(String name, byte[] content) {
    return parse(name, TextFile.lines(content));
  }

  @Override
  public long weigh(Parsed<T> value, int contentBytes) {
    return (long) contentBytes * HEAP_BYTES_PER_BYTE;
  }
}
