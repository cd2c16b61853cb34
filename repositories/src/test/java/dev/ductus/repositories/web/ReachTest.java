package dev.ductus.repositories.web;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Addresses are only classified here; nothing is sent to them. */
class ReachTest {
    @ParameterizedTest
    @CsvSource({
        "203.0.113.7,PUBLIC",
        "2001:db8::1,PUBLIC",
        "127.0.0.1,PRIVATE",
        "0.0.0.0,PRIVATE",
        "10.1.2.3,PRIVATE",
        "172.31.0.1,PRIVATE",
        "172.32.0.1,PUBLIC",
        "192.168.1.1,PRIVATE",
        "100.64.0.1,PRIVATE",
        "::1,PRIVATE",
        "fd00::1,PRIVATE",
        "::ffff:10.0.0.1,PRIVATE",
        "2002:a00:1::,PRIVATE",
        "64:ff9b::7f00:1,PRIVATE",
        "169.254.1.1,LINK_LOCAL",
        "fe80::1,LINK_LOCAL"
    })
    void anAddressIsKnownInEachOfItsSpellings(String literal, Reach reach) throws IOException {
        assertThat(Reach.of(InetAddress.getByName(literal))).isEqualTo(reach);
    }
}
