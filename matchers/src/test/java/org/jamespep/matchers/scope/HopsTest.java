package org.jamespep.matchers.scope;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class HopsTest {
  @ParameterizedTest(name = "{0}: {1}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      Postfix  | from a.example (b.example [198.51.100.4]) by mx (Postfix) with ESMTP id 4F
      Postfix  | from [10.0.0.1] (unknown [198.51.100.4]) by mx ([10.0.0.2])
      Postfix  | from by (unknown [198.51.100.4]) by mx
      Postfix  | from a (b [198.51.100.4]) (using TLSv1.3) (Client CN "10.0.0.1", Issuer "x") by mx
      Postfix  | from a (b [198.51.100.4]) (Authenticated sender: 10.0.0.1) by mx
      Exim     | from b.example ([198.51.100.4]:4321 helo=[10.0.0.1]) by mx with esmtps (Exim 4.96)
      Exim     | from [198.51.100.4] (port=4321 helo=10.0.0.1 ident=10.0.0.2) by mx
      Sendmail | from a (IDENT:root@b.example [198.51.100.4] (may be forged)) by mx (8.15.2/8.15.2)
      Sendmail | from a.helo ([198.51.100.4]) by mx
      qmail    | from unknown (HELO 10.0.0.1) (198.51.100.4) by mx with SMTP; 6 Mar 2024 12:30:00
      qmail    | from b.example (HELO a;b) (sam@198.51.100.4) by mx with SMTP
      Exchange | from a.example (198.51.100.4) by mx (10.0.0.2) with Microsoft SMTP Server id 15.1.2.3
      Exchange | from helo (198.51.100.4) by mx (10.0.0.2)
      James    | from b.example (EHLO [10.0.0.1]) ([198.51.100.4]) by mx (JAMES SMTP Server )
      a port   | from a.example (198.51.100.4:4321) by mx
      mapped   | from a (b [IPv6:::ffff:198.51.100.4]) by mx
      """)
  void findsTheAddressThatTheServerSaw(String server, String received) {
    assertThat(Hops.clientIn(received)).as(server).contains("198.51.100.4");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "from a (b [IPv6:2001:DB8::7]) by mx",
        "from a (2001:db8::7) by mx (2001:db8::1)",
        "from a ([2001:db8::7%12]) by mx",
        "from b (EHLO a) ([2001:db8:0:0:0:0:0:7]) by mx"
      })
  void readsIpv6(String received) {
    assertThat(Hops.clientIn(received)).contains("2001:db8::7");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "(qmail 77 invoked from network); 6 Mar 2024 12:30:00",
        "by 10.0.0.1 with SMTP",
        "from sam by mx (10.0.0.1) with local",
        "from unknown (HELO 10.0.0.1) by mx",
        "from 10.0.0.1.pool.example by mx"
      })
  void findsNoneWhereNoClientWasRecorded(String received) {
    assertThat(Hops.clientIn(received)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {" ", "(", "1.", ":", "a", "(helo ", " helo=", " b", "1.1.1.1 "})
  void readsPastAMillionOfAnything(String filler) {
    assertThat(
            Hops.clientIn(
                "from a "
                    + filler.repeat(1_000_000 / filler.length())
                    + ") ([198.51.100.4]) by mx"))
        .contains("198.51.100.4");
  }
}
