package dev.ohmic.web.access;

import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Who may reach the service. No value of this type lets another computer in without a token.
 *
 * @param host where to listen
 * @param publicHosts further names to answer to, such as a reverse proxy's
 */
public record Access(
        String host, List<String> publicHosts, @Nullable AccessToken token) {
    public Access {
        publicHosts = List.copyOf(publicHosts);
        for (String name : publicHosts) {
            if (!name.matches("[A-Za-z0-9][A-Za-z0-9.-]*")) {
                throw new IllegalArgumentException(
                        "'" + name + "' is not a host name. Give it with no https://, port or path.");
            }
        }
        if (token == null && needsToken(host, publicHosts)) {
            throw new IllegalArgumentException("A service that other computers can reach needs a token.");
        }
    }

    public static boolean needsToken(String host, List<String> publicHosts) {
        try {
            return !publicHosts.isEmpty()
                    || !Stream.of(InetAddress.getAllByName(host)).allMatch(InetAddress::isLoopbackAddress);
        } catch (UnknownHostException e) {
            return true;
        }
    }
}
