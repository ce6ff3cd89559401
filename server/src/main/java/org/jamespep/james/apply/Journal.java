package org.jamespep.james.apply;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.Content;
import org.jamespep.matchers.site.StateFormat;

/**
 * What a run is about to change, written before it does. It names messages by their {@linkplain
 * Fingerprints#exact fingerprints}, since their new UIDs are known only afterwards.
 */
record Journal(AccountFiles files, String name) {
  private static final StateFormat.Lines FORMAT = new StateFormat.Lines('\t');

  /** A folder, and the lowest UID that the step's messages can have there. */
  record Whereabouts(String id, String name, long firstUid) {}

  /**
   * Messages of one folder that get the same change.
   *
   * @param home where they are left, which is {@code source} unless they move
   */
  record Step(
      List<Long> fingerprints,
      List<String> flagsAdded,
      List<String> flagsRemoved,
      Whereabouts source,
      Whereabouts home,
      List<Whereabouts> copies) {
    boolean moves() {
      return !home.id().equals(source.id());
    }
  }

  @FunctionalInterface
  interface StepReader {
    /** Returns whether to go on. */
    boolean read(Step step) throws IOException;
  }

  void add(List<Step> steps) throws IOException {
    files.append(name, Content.of(FORMAT.encode(steps.stream().map(Journal::encode).toList())));
  }

  /** Holds one step at a time. */
  void read(StepReader reader) throws IOException {
    if (files.version(name).isEmpty()) {
      return;
    }
    try (BufferedReader lines =
        new BufferedReader(new InputStreamReader(files.open(name), UTF_8))) {
      for (String line; (line = lines.readLine()) != null; ) {
        for (String fields : FORMAT.decode(name, new ByteArrayInputStream(line.getBytes(UTF_8)))) {
          if (!reader.read(decode(fields))) {
            return;
          }
        }
      }
    }
  }

  private static String encode(Step step) {
    Stream<String> lists =
        Stream.of(
                step.fingerprints().stream().map(HexFormat.of()::toHexDigits).toList(),
                step.flagsAdded(),
                step.flagsRemoved())
            .map(Journal::joined);
    Stream<String> folders =
        Stream.concat(Stream.of(step.source(), step.home()), step.copies().stream())
            .map(at -> joined(List.of(at.id(), at.name(), Long.toString(at.firstUid()))));
    return Stream.concat(lists, folders).collect(Collectors.joining("\t"));
  }

  private Step decode(String line) throws IOException {
    try {
      List<List<String>> fields = Stream.of(line.split("\t", -1)).map(Journal::words).toList();
      List<Whereabouts> folders =
          fields.stream()
              .skip(3)
              .map(at -> new Whereabouts(at.get(0), at.get(1), Long.parseLong(at.get(2))))
              .toList();
      return new Step(
          fields.get(0).stream().map(HexFormat::fromHexDigitsToLong).toList(),
          fields.get(1),
          fields.get(2),
          folders.get(0),
          folders.get(1),
          folders.subList(2, folders.size()));
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      throw new StateFormat.Damaged(name, e);
    }
  }

  private static String joined(List<String> words) {
    return words.stream()
        .map(word -> URLEncoder.encode(word, UTF_8))
        .collect(Collectors.joining(" "));
  }

  private static List<String> words(String field) {
    return field.isEmpty()
        ? List.of()
        : Stream.of(field.split(" ", -1)).map(word -> URLDecoder.decode(word, UTF_8)).toList();
  }
}
