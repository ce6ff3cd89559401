package org.jamespep.james.signals;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.URI;
import java.net.URISyntaxException;
import java.time.Duration;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jamespep.matchers.BadSyntax;

/** A client for SpamAssassin's daemon. */
record Spamd(String host, int port) {
  private static final int STANDARD_PORT = 783;
  private static final int LONGEST_ANSWER = 4096;
  private static final Pattern SUCCESS = Pattern.compile("SPAMD/\\d\\.\\d +0 ");
  private static final Pattern SCORE =
      Pattern.compile("(?im)^Spam: *\\w+ *; *(-?\\d{1,9}(?:\\.\\d{1,9})?) */");

  static Spamd parse(String text) throws BadSyntax {
    BadSyntax bad = new BadSyntax("expected HOST or HOST:PORT, not \"" + text + "\"");
    try {
      URI uri = new URI("spamd://" + text);
      int port = uri.getPort() < 0 ? STANDARD_PORT : uri.getPort();
      String host = uri.getHost();
      if (host == null
          || port < 1
          || port > 65_535
          || !(text.equals(host) || text.equals(host + ":" + port))) {
        throw bad;
      }
      return new Spamd(host, port);
    } catch (URISyntaxException e) {
      throw bad;
    }
  }

  /** Talks on a thread of its own, as a socket's time-out covers neither look-up nor writing. */
  String score(byte[] message, Duration timeLimit) throws IOException {
    try (Socket socket = new Socket()) {
      FutureTask<String> answer = new FutureTask<>(() -> talk(socket, message));
      Thread thread = new Thread(answer, "pep-spamd");
      thread.setDaemon(true);
      thread.start();
      return scoreIn(answer.get(timeLimit.toMillis(), TimeUnit.MILLISECONDS));
    } catch (TimeoutException e) {
      throw new IOException("no answer in " + timeLimit.toMillis() + " ms", e);
    } catch (ExecutionException e) {
      throw new IOException("the connection failed", e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted while waiting for the answer");
    }
  }

  private String talk(Socket socket, byte[] message) throws IOException {
    socket.connect(new InetSocketAddress(host, port));
    String request = "CHECK SPAMC/1.5\r\nContent-length: " + message.length + "\r\n\r\n";
    socket.getOutputStream().write(request.getBytes(US_ASCII));
    socket.getOutputStream().write(message);
    socket.shutdownOutput();
    return new String(socket.getInputStream().readNBytes(LONGEST_ANSWER), US_ASCII);
  }

  private static String scoreIn(String answer) throws IOException {
    Matcher score = SCORE.matcher(answer);
    if (!SUCCESS.matcher(answer).lookingAt() || !score.find()) {
      throw new IOException("its answer has no score", new IOException(answer));
    }
    return score.group(1);
  }
}
