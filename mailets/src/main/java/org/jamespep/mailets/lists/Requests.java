package org.jamespep.mailets.lists;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.NoSuchFileException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.Content;

/** An account's requests that await confirmation. Only a token's hash is stored. */
record Requests(AccountFiles files, Instant now) {
  static final Duration LIFETIME = Duration.ofDays(3);
  private static final String FILE = AccountFiles.STATE + "list-requests";
  private static final String VERSION = "1";
  private static final Pattern LINE =
      Pattern.compile(VERSION + "\t(\\d{1,12})\t(\\w+)\t(JOIN|LEAVE)\t([^\t]+)\t(.+)");

  record Request(Instant made, String hash, Change change, String address, String file) {
    private String line() {
      String second = Long.toString(made.getEpochSecond());
      return String.join("\t", VERSION, second, hash, change.name(), address, file) + "\n";
    }
  }

  static String hash(String token) {
    return Hashing.sha256().hashString(token.toLowerCase(Locale.ROOT), UTF_8).toString();
  }

  Optional<Request> find(Predicate<Request> wanted) throws IOException {
    return live().stream().filter(wanted).findFirst();
  }

  void add(Request request) throws IOException {
    files.exclusively(() -> write(Stream.concat(live().stream(), Stream.of(request))));
  }

  void remove(Predicate<Request> unwanted) throws IOException {
    files.exclusively(() -> write(live().stream().filter(unwanted.negate())));
  }

  private boolean write(Stream<Request> requests) throws IOException {
    String text = requests.map(Request::line).collect(Collectors.joining());
    files.replace(FILE, Content.of(text.getBytes(UTF_8)));
    return true;
  }

  private List<Request> live() throws IOException {
    try (InputStream in = files.open(FILE)) {
      return new String(in.readAllBytes(), UTF_8)
          .lines()
          .map(LINE::matcher)
          .filter(line -> line.matches())
          .map(
              line ->
                  new Request(
                      Instant.ofEpochSecond(Long.parseLong(line.group(1))),
                      line.group(2),
                      Change.valueOf(line.group(3)),
                      line.group(4),
                      line.group(5)))
          .filter(request -> now.isBefore(request.made().plus(LIFETIME)))
          .toList();
    } catch (NoSuchFileException e) {
      return List.of();
    }
  }
}
