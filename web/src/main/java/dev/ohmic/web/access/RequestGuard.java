package dev.ohmic.web.access;

import dev.ohmic.web.http.Routes;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.ForbiddenResponse;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The service drives current through a battery, so no web page but its own may reach it. */
public final class RequestGuard implements Routes {
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
            + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
    // Another site can point a name of its own at this computer (DNS rebinding), but not a numeric address.
    private static final String OWN_NAMES = "localhost|\\d{1,3}(\\.\\d{1,3}){3}|\\[[0-9a-f:.]+]";

    private final Pattern ownHost;

    public RequestGuard(Access access) {
        String given = Stream.concat(Stream.of(access.host()), access.publicHosts().stream())
                .map(Pattern::quote)
                .collect(Collectors.joining("|"));
        ownHost = Pattern.compile("(" + OWN_NAMES + "|" + given + ")(:\\d+)?", Pattern.CASE_INSENSITIVE);
    }

    @Override
    public void addTo(RoutesConfig routes) {
        routes.before(this::check);
    }

    private void check(Context context) {
        context.header("Content-Security-Policy", POLICY)
                .header("X-Content-Type-Options", "nosniff")
                .header("Cross-Origin-Resource-Policy", "same-origin")
                .header("Referrer-Policy", "same-origin")
                .header("Cache-Control", "no-cache");
        String host = context.header("Host");
        if (host == null || !ownHost.matcher(host).matches()) {
            throw new ForbiddenResponse(
                    "Ohmic does not answer to this host name. Use localhost, an IP address, or a name given to --host or --public-host.");
        }
        String origin = context.header("Origin");
        boolean foreignOrigin = origin != null
                && !origin.equalsIgnoreCase("http://" + host)
                && !origin.equalsIgnoreCase("https://" + host);
        // Images and scripts are fetched with no Origin. A link to the panel itself may come from anywhere.
        String site = context.header("Sec-Fetch-Site");
        boolean foreignFetch =
                context.path().startsWith(API) && ("cross-site".equals(site) || "same-site".equals(site));
        if (foreignOrigin || foreignFetch) {
            throw new ForbiddenResponse("Other web pages may not use this service. Open Ohmic's own panel.");
        }
    }
}
