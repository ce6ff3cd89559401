package org.jamespep.matchers.scope;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.james.core.MailAddress;
import org.apache.mailet.Attribute;
import org.apache.mailet.AttributeName;
import org.apache.mailet.AttributeValue;
import org.apache.mailet.Mail;
import org.jamespep.matchers.site.Dialect;

/**
 * Carries a recipient's {@link Memory} on the mail, between matchers and mailets that stand by
 * themselves in mailetcontainer.xml. It is a properties text, since James may spool it.
 */
public final class MemoryAttribute {
  private static final String PREFIX = "org.jamespep.memory.v1.";

  private MemoryAttribute() {}

  public static Memory load(Mail mail, MailAddress recipient) throws IOException {
    Memory memory = new Memory();
    Optional<Attribute> attribute = mail.getAttribute(name(recipient));
    if (attribute.isEmpty()) {
      return memory;
    }
    Properties saved = new Properties();
    saved.load(new StringReader(attribute.get().getValue().value().toString()));
    memory.score = Long.parseLong(saved.getProperty("score"));
    memory.dice = Integer.parseInt(saved.getProperty("dice"));
    memory.inDoubt = Boolean.parseBoolean(saved.getProperty("doubt"));
    memory.finished = Boolean.parseBoolean(saved.getProperty("finished"));
    memory.dialect =
        saved.containsKey("dialect") ? Dialect.valueOf(saved.getProperty("dialect")) : null;
    memory.zone = saved.containsKey("zone") ? ZoneId.of(saved.getProperty("zone")) : null;
    memory.captures =
        IntStream.iterate(0, n -> saved.containsKey("rx." + n), n -> n + 1)
            .mapToObj(n -> saved.getProperty("rx." + n))
            .toList();
    readGroup(saved, "variable.", memory::setVariable);
    Map<String, String> texts = new HashMap<>();
    readGroup(saved, "note.", texts::put);
    memory.restore(texts);
    return memory;
  }

  public static void save(Memory memory, Mail mail, MailAddress recipient) throws IOException {
    Properties saved = new Properties();
    saved.setProperty("score", Long.toString(memory.score));
    saved.setProperty("dice", Integer.toString(memory.dice));
    saved.setProperty("doubt", Boolean.toString(memory.inDoubt));
    saved.setProperty("finished", Boolean.toString(memory.finished));
    if (memory.dialect != null) {
      saved.setProperty("dialect", memory.dialect.name());
    }
    if (memory.zone != null) {
      saved.setProperty("zone", memory.zone.getId());
    }
    for (int n = 0; n < memory.captures.size(); n++) {
      saved.setProperty("rx." + n, memory.captures.get(n));
    }
    for (String name : memory.variableNames()) {
      saved.setProperty("variable." + name, Objects.requireNonNull(memory.variable(name)).value());
    }
    memory.toTexts().forEach((key, value) -> saved.setProperty("note." + key, value));
    StringWriter text = new StringWriter();
    saved.store(text, null);
    mail.setAttribute(new Attribute(name(recipient), AttributeValue.of(text.toString())));
  }

  private static void readGroup(Properties saved, String prefix, BiConsumer<String, String> into) {
    for (String key : saved.stringPropertyNames()) {
      if (key.startsWith(prefix)) {
        into.accept(key.substring(prefix.length()), saved.getProperty(key));
      }
    }
  }

  private static AttributeName name(MailAddress recipient) {
    return AttributeName.of(PREFIX + recipient.asString().toLowerCase(Locale.ROOT));
  }
}
