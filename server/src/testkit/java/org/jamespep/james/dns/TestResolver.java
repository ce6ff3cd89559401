package org.jamespep.james.dns;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import org.xbill.DNS.DClass;
import org.xbill.DNS.Flags;
import org.xbill.DNS.Message;
import org.xbill.DNS.Name;
import org.xbill.DNS.Rcode;
import org.xbill.DNS.Record;
import org.xbill.DNS.Section;
import org.xbill.DNS.Type;

/** A resolver on loopback that knows only what a test tells it. */
public final class TestResolver implements AutoCloseable {
  private static final int SILENCE = -1;

  private final DatagramSocket socket = new DatagramSocket(0, InetAddress.getLoopbackAddress());
  private final List<Record> records = new CopyOnWriteArrayList<>();
  private final List<String> asked = new CopyOnWriteArrayList<>();
  private final Map<String, Integer> faults = new ConcurrentHashMap<>();

  public TestResolver() throws IOException {
    new Thread(this::serve).start();
  }

  public String address() {
    return "127.0.0.1:" + socket.getLocalPort();
  }

  /** With a TTL of 300 seconds. */
  public TestResolver add(String name, String type, String data) throws IOException {
    records.add(
        Record.fromString(
            Name.fromString(name, Name.root), Type.value(type), DClass.IN, 300, data, Name.root));
    return this;
  }

  /** One TXT record, of any length. The text has no quote or backslash. */
  public TestResolver text(String name, String text) throws IOException {
    return add(name, "TXT", text.replaceAll(".{1,255}", "\"$0\" "));
  }

  /** Never answers a question that ends so. */
  public void hang(String ending) {
    faults.put(ending, SILENCE);
  }

  public void fail(String ending) {
    faults.put(ending, Rcode.SERVFAIL);
  }

  /** Each question so far, as {@code name TYPE}. */
  public List<String> asked() {
    return List.copyOf(asked);
  }

  private void serve() {
    try {
      while (true) {
        var packet = new DatagramPacket(new byte[1500], 1500);
        socket.receive(packet);
        Message message = new Message(packet.getData());
        Record question = message.getQuestion();
        String text = question.getName().toString(true) + " " + Type.string(question.getType());
        asked.add(text);
        List<Record> named =
            records.stream().filter(each -> each.getName().equals(question.getName())).toList();
        int code =
            faults.entrySet().stream()
                .filter(fault -> text.endsWith(fault.getKey()))
                .map(Map.Entry::getValue)
                .findAny()
                .orElse(named.isEmpty() ? Rcode.NXDOMAIN : Rcode.NOERROR);
        if (code != SILENCE) {
          message.getHeader().setFlag(Flags.QR);
          message.getHeader().setRcode(code);
          named.stream()
              .filter(each -> each.getType() == question.getType())
              .forEach(each -> message.addRecord(each, Section.ANSWER));
          packet.setData(message.toWire());
          socket.send(packet);
        }
      }
    } catch (IOException e) {
      if (!socket.isClosed()) {
        throw new UncheckedIOException(e);
      }
    }
  }

  @Override
  public void close() {
    socket.close();
  }
}
