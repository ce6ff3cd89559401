package org.jamespep.matchers.dns;

import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jamespep.Internal;
import org.jamespep.matchers.CannotTell;
import org.jamespep.matchers.net.IpAddress;

/** The questions that rules put to DNS. Each is answered or fails within a time-out. */
public interface Dns {
  /** False where nothing may be asked, as in a dry run. */
  boolean isOn();

  long lookupsPerDelivery();

  /** How many look-ups each of SPF, DKIM and DMARC may make for one message. */
  @Internal
  default long lookupsPerCheck() {
    return lookupsPerDelivery();
  }

  /** How long one delivery may have waited and still begin a look-up. */
  Duration waitPerDelivery();

  /** Empty if the address has no name. A failure is logged. */
  Optional<String> hostname(IpAddress address) throws CannotTell;

  /** Empty for a miss, and for a failure or an error answer, which are logged. */
  Optional<Listing> listing(String name);

  /**
   * What a zone says of an address or a domain. Empty for a miss and for an error answer.
   *
   * @throws CannotTell if the look-up fails, or the zone is refusing to answer
   */
  @Internal
  default Optional<Listing> listing(String subject, String zone) throws CannotTell {
    return DnsNames.inZone(subject, zone).flatMap(this::listing);
  }

  /** The TXT records of a name, each as one text. A failure is logged. */
  default List<String> texts(String name) throws CannotTell {
    throw new CannotTell("this resolver gives no TXT records");
  }

  /** The records that hold an address or a name. */
  @Internal
  enum RecordType {
    A,
    AAAA,
    MX,
    PTR
  }

  /** The addresses, or the names in lower case with no final dot. A failure is logged. */
  @Internal
  default List<String> records(String name, RecordType type) throws CannotTell {
    throw new CannotTell("this resolver gives no " + type + " records");
  }
}
