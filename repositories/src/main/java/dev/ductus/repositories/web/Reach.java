package dev.ductus.repositories.web;

import java.io.IOException;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collections;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;

/** How far into the user's own network an address lies. Requests that may go to one may go to those before it. */
public enum Reach {
    PUBLIC,
    PRIVATE,
    /** Cloud machines keep their credentials at a link-local address. */
    LINK_LOCAL;

    /** The IPv4 blocks that are not routed on the internet, beyond those that Java knows, as a prefix and its bits. */
    private static final Map<Integer, Integer> UNROUTED =
            Map.of(0x00000000, 8, 0x64400000, 10, 0xC0000000, 24, 0xC6120000, 15, 0xF0000000, 4);

    static Reach of(InetAddress address) throws UnknownHostException {
        byte[] bytes = address.getAddress();
        if (address.isLinkLocalAddress()) {
            return LINK_LOCAL;
        } else if (address.isLoopbackAddress()
                || address.isSiteLocalAddress()
                || address.isAnyLocalAddress()
                || address.isMulticastAddress()) {
            return PRIVATE;
        } else if (bytes.length == 4) {
            int number = ByteBuffer.wrap(bytes).getInt();
            return UNROUTED.entrySet().stream()
                            .anyMatch(block -> (number ^ block.getKey()) >>> (32 - block.getValue()) == 0)
                    ? PRIVATE
                    : PUBLIC;
        }
        String hex = HexFormat.of().formatHex(bytes);
        // 6to4 and NAT64 addresses hold an IPv4 address, to which they lead.
        int inner = hex.startsWith("2002") ? 2 : hex.startsWith("0064ff9b0000000000000000") ? 12 : -1;
        if (inner >= 0) {
            return of(InetAddress.getByAddress(Arrays.copyOfRange(bytes, inner, inner + 4)));
        }
        return hex.startsWith("2") || hex.startsWith("3") ? PUBLIC : PRIVATE;
    }

    /** The furthest reach among the addresses of a URL's host. */
    public static Reach of(String url) throws IOException {
        String host = Fetcher.resolve("", url).host();
        try {
            Reach furthest = PUBLIC;
            for (InetAddress address : InetAddress.getAllByName(host)) {
                furthest = Collections.max(List.of(furthest, of(address)));
            }
            return furthest;
        } catch (UnknownHostException e) {
            throw new IOException("the host " + host + " is not known", e);
        }
    }
}
