package org.jamespep.james.postgres;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;

/** A real PostgreSQL on loopback, in a temporary folder, for the tests of several modules. */
public final class LocalPostgres implements AutoCloseable {
  public static final String USER = "pep";
  public static final String PASSWORD = "s3cret-for-tests";
  private static final boolean ROOT = System.getProperty("user.name").equals("root");

  private final Path programs = programs();
  private final Path folder = Files.createTempDirectory("pep-postgres");
  private final Path data = folder.resolve("data");
  private final int port;
  private final List<Process> poolers = new ArrayList<>();
  private int databases;

  /** {@link #USER} needs the password; {@code postgres} needs none. */
  public LocalPostgres() throws IOException {
    port = freePort();
    if (ROOT) {
      Files.setOwner(
          folder,
          folder.getFileSystem().getUserPrincipalLookupService().lookupPrincipalByName("nobody"));
    }
    run(
        "initdb",
        "-D",
        data.toString(),
        "-U",
        "postgres",
        "-A",
        "trust",
        "-E",
        "UTF8",
        "--no-locale",
        "-N");
    Files.writeString(
        data.resolve("pg_hba.conf"),
        "host all postgres 127.0.0.1/32 trust\nhost all all 127.0.0.1/32 scram-sha-256\n");
    Files.writeString(
        data.resolve("postgresql.auto.conf"),
        """
        listen_addresses = '127.0.0.1'
        unix_socket_directories = ''
        fsync = off
        log_parameter_max_length = 100
        port = %d
        """
            .formatted(port));
    start();
    sql("postgres", "CREATE USER " + USER + " PASSWORD '" + PASSWORD + "'");
  }

  private static int freePort() throws IOException {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return free.getLocalPort();
    }
  }

  private static Path programs() throws IOException {
    Path versions = Path.of("/usr/lib/postgresql");
    Optional<Path> found = Optional.empty();
    if (Files.isDirectory(versions)) {
      try (Stream<Path> all = Files.list(versions)) {
        found =
            all.map(version -> version.resolve("bin"))
                .filter(bin -> Files.isExecutable(bin.resolve("initdb")))
                .max(Comparator.naturalOrder());
      }
    }
    if (found.isEmpty() && !"true".equals(System.getenv("CI"))) {
      System.err.println("SKIPPED: these tests need PostgreSQL in " + versions);
      Assumptions.abort("PostgreSQL is not installed");
    }
    return found.orElseThrow(() -> new IOException("PostgreSQL is not installed in " + versions));
  }

  /**
   * From now on {@link #USER} can connect only by TLS, with a certificate that nobody has signed.
   */
  public void requireTls() throws IOException {
    tool(
        List.of(
            "openssl",
            "req",
            "-x509",
            "-newkey",
            "rsa:2048",
            "-nodes",
            "-subj",
            "/CN=localhost",
            "-keyout",
            "data/server.key",
            "-out",
            "data/server.crt"));
    Files.writeString(
        data.resolve("postgresql.auto.conf"), "ssl = on\n", StandardOpenOption.APPEND);
    Files.writeString(
        data.resolve("pg_hba.conf"),
        "host all postgres 127.0.0.1/32 trust\nhostssl all all 127.0.0.1/32 scram-sha-256\n");
    stop();
    start();
  }

  /** Returns the name of a new, empty database. */
  public String newDatabase() throws IOException {
    String name = "pep" + ++databases;
    sql("postgres", "CREATE DATABASE " + name + " OWNER " + USER);
    return name;
  }

  public String url(String database) {
    return "jdbc:postgresql://127.0.0.1:" + port + "/" + database;
  }

  /**
   * Starts a PgBouncer in transaction mode, and returns a URL to which a database's name is added.
   */
  public String startPooler() throws IOException, InterruptedException {
    Path program = Path.of("/usr/sbin/pgbouncer");
    if (!Files.isExecutable(program) && !"true".equals(System.getenv("CI"))) {
      System.err.println("SKIPPED: these tests need " + program);
      Assumptions.abort("PgBouncer is not installed");
    }
    int poolerPort = freePort();
    Files.writeString(folder.resolve("users"), "\"%s\" \"%s\"\n".formatted(USER, PASSWORD));
    Files.writeString(
        folder.resolve("pooler.ini"),
        """
        [databases]
        * = host=127.0.0.1 port=%d
        [pgbouncer]
        listen_addr = 127.0.0.1
        listen_port = %d
        unix_socket_dir =
        auth_type = scram-sha-256
        auth_file = users
        pool_mode = transaction
        server_round_robin = 1
        server_idle_timeout = 2
        server_login_retry = 1
        """
            .formatted(port, poolerPort));
    Path log = folder.resolve("pooler.log");
    Process pooler =
        unprivileged(List.of(program.toString(), "pooler.ini"))
            .redirectOutput(log.toFile())
            .start();
    poolers.add(pooler);
    while (!Files.readString(log).contains("process up")) {
      if (pooler.waitFor(20, TimeUnit.MILLISECONDS)) {
        throw new IOException("pgbouncer failed: " + Files.readString(log));
      }
    }
    return "jdbc:postgresql://127.0.0.1:" + poolerPort + "/";
  }

  public String sql(String database, String statement) throws IOException {
    return psql(database, "-c", statement);
  }

  /** Loads the output of {@code pg_dump}, as {@link #USER}. */
  public void restore(String database, Path dump) throws IOException {
    // The copy is in a folder that PostgreSQL's own user may read.
    Path script = folder.resolve("dump.sql");
    Files.writeString(
        script, "\\set ON_ERROR_STOP on\nSET ROLE " + USER + ";\n" + Files.readString(dump));
    psql(database, "-f", script.toString());
  }

  private String psql(String database, String option, String value) throws IOException {
    return run(
            "psql",
            "-XAtq",
            "-h",
            "127.0.0.1",
            "-p",
            String.valueOf(port),
            "-U",
            "postgres",
            "-d",
            database,
            option,
            value)
        .strip();
  }

  public List<String> log() throws IOException {
    return new String(Files.readAllBytes(folder.resolve("log")), UTF_8).lines().toList();
  }

  public void start() throws IOException {
    run("pg_ctl", "-D", data.toString(), "-l", folder.resolve("log").toString(), "-w", "start");
  }

  /** As in a crash. */
  public void stop() throws IOException {
    run("pg_ctl", "-D", data.toString(), "-m", "immediate", "-w", "stop");
  }

  private String run(String program, String... arguments) throws IOException {
    return tool(
        Stream.concat(Stream.of(programs.resolve(program).toString()), Stream.of(arguments))
            .toList());
  }

  private ProcessBuilder unprivileged(List<String> words) {
    List<String> command = new ArrayList<>();
    if (ROOT) {
      command.addAll(List.of("setpriv", "--reuid=nobody", "--regid=nogroup", "--clear-groups"));
    }
    command.addAll(words);
    return new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true);
  }

  private String tool(List<String> words) throws IOException {
    Process process = unprivileged(words).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    if (process.onExit().join().exitValue() != 0) {
      throw new IOException(words.get(0) + " failed: " + output);
    }
    return output;
  }

  @Override
  public void close() throws IOException {
    poolers.forEach(pooler -> pooler.destroyForcibly().onExit().join());
    if (Files.exists(data.resolve("postmaster.pid"))) {
      stop();
    }
    try (Stream<Path> all = Files.walk(folder)) {
      for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    }
  }
}
