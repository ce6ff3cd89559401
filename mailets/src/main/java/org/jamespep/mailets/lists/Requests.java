package org.jamespep.mailets.lists;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.hash.Hashing;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jamespep.mailets.store.AccountFiles;
import org.jamespep.mailets.store.StateFile;
import org.jamespep.matchers.site.StateFormat;

/** An account's requests that await confirmation. Only a token's hash is stored. */
record Requests(AccountFiles files, Instant now) {
  static final Duration LIFETIME = Duration.ofDays(3);
  private static final String FILE = AccountFiles.STATE + "list-requests";
  private static final StateFormat.Lines FORMAT = new StateFormat.Lines('\t');
  private static final Pattern LINE =
      Pattern.compile("(\\d{1,12})\t(\\w+)\t(JOIN|LEAVE)\t([^\t]+)\t(.+)");

  record Request(Instant made, String hash, Change change, String address, String file) {
    private String line() {
      String second = Long.toString(made.getEpochSecond());
      return String.join("\t", second, hash, change.name(), address, file);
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
    file().replace(requests.map(Request::line).toList());
    return true;
  }

  private List<Request> live() throws IOException {
    return file().read().orElse(List.of()).stream()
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
  }

  private StateFile<List<String>> file() {
    return new StateFile<>(files, FILE, FORMAT);
  }
}
