package org.jamespep.matchers.bayes;

import java.io.IOException;
import java.util.Optional;
import org.jamespep.matchers.site.FileCache;
import org.jamespep.matchers.site.FileSource;
import org.jamespep.matchers.site.Limit;
import org.jamespep.matchers.site.StateFormat;
import org.jspecify.annotations.Nullable;

/** Reads one of the filter's files. A fault is cached too, so that it is not sought again. */
final class ModelFile<T> implements FileCache.Reader<ModelFile.Parsed<T>> {
  static final ModelFile<Snapshot> SNAPSHOT = new ModelFile<>(Model.SNAPSHOT, Snapshot::read, 1);
  static final ModelFile<Journal> JOURNAL = new ModelFile<>(Model.JOURNAL, Journal::read, 12);

  private static final String REMEDY =
      "; restore " + Model.FOLDER + ", or delete it and train again";

  record Parsed<T>(@Nullable T value, String fault) {}

  private interface Parser<T> {
    T parse(byte[] content) throws IOException;
  }

  private final String file;
  private final Parser<T> parser;
  private final int heapPerByte;

  private ModelFile(String file, Parser<T> parser, int heapPerByte) {
    this.file = file;
    this.parser = parser;
    this.heapPerByte = heapPerByte;
  }

  Optional<T> in(FileSource files, FileCache cache) throws IOException {
    Optional<Parsed<T>> parsed = cache.get(files, file, this);
    if (parsed.isPresent() && parsed.get().value() == null) {
      throw new IOException(parsed.get().fault());
    }
    return parsed.map(Parsed::value);
  }

  IOException unusable(String reason) {
    return new IOException(file + ": " + reason + REMEDY);
  }

  @Override
  public Limit sizeLimit() {
    return Limit.LIST_FILE_BYTES;
  }

  @Override
  public Parsed<T> read(String name, byte[] content) {
    try {
      return new Parsed<>(parser.parse(content), "");
    } catch (StateFormat.UnknownVersion e) {
      return new Parsed<>(null, String.valueOf(e.getMessage()));
    } catch (IOException e) {
      return new Parsed<>(null, e.getMessage() + REMEDY);
    }
  }

  @Override
  public long weigh(Parsed<T> value, int contentBytes) {
    return (long) heapPerByte * contentBytes;
  }
}
