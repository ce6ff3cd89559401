package org.jamespep.james.gateway;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.Properties;
import org.jamespep.mailets.dispatch.Destination;
import org.jamespep.mailets.dispatch.Device;
import org.jamespep.mailets.dispatch.Dispatch;
import org.jamespep.matchers.BadSyntax;
import org.jamespep.matchers.scope.Envelope;

/** The stored form of a job: Java properties. */
final class JobFile {

  private JobFile() {}

  static Properties of(Job job) {
    Properties file = new Properties();
    file.setProperty("device", job.dispatch().to().device().name());
    file.setProperty("to", job.dispatch().to().identifier());
    file.setProperty("text", job.dispatch().text());
    file.setProperty("twoColumns", Boolean.toString(job.dispatch().twoColumns()));
    file.setProperty("account", job.origin().account());
    file.setProperty("mail", job.origin().envelope().id());
    file.setProperty("sender", job.origin().envelope().sender());
    file.setProperty("clientIp", job.origin().envelope().clientIp());
    file.setProperty("envelopeTo", job.origin().envelopeTo());
    file.setProperty("subject", job.origin().subject());
    file.setProperty("kept", Boolean.toString(job.kept()));
    file.setProperty("attempts", Integer.toString(job.attempts()));
    file.setProperty("due", job.due().toString());
    file.setProperty("failure", job.failure());
    return file;
  }

  static Job read(String id, Properties file) throws IOException {
    try {
      return new Job(
          id,
          new Dispatch(
              Destination.parse(Device.valueOf(get(file, "device")), get(file, "to")),
              get(file, "text"),
              Boolean.parseBoolean(get(file, "twoColumns"))),
          new Job.Origin(
              get(file, "account"),
              new Envelope(get(file, "mail"), get(file, "sender"), get(file, "clientIp")),
              get(file, "envelopeTo"),
              get(file, "subject")),
          Boolean.parseBoolean(get(file, "kept")),
          Integer.parseInt(get(file, "attempts")),
          Instant.parse(get(file, "due")),
          get(file, "failure"));
    } catch (BadSyntax | IllegalArgumentException | DateTimeException e) {
      throw new IOException(e.getMessage(), e);
    }
  }

  private static String get(Properties file, String key) throws IOException {
    String value = file.getProperty(key);
    if (value == null) {
      throw new IOException("\"" + key + "\" is missing");
    }
    return value;
  }
}
