package dev.ohmic.web.access;

import dev.ohmic.web.http.Json;
import dev.ohmic.web.http.JsonBody;
import dev.ohmic.web.http.Routes;
import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.UnauthorizedResponse;
import java.io.IOException;
import java.time.Duration;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Where there is a token, everything needs it but the panel's own files and signing in. */
public final class SignInRoutes implements Routes {
    private static final String SIGN_IN = API + "/sign-in";
    private static final String BEARER = "Bearer ";
    private static final Duration COOKIE_LIFE = Duration.ofDays(365);
    private static final Pattern PANEL_FILE = Pattern.compile("/|/(?!api/)([\\w-]+/)?[\\w-]+\\.(html|js|css|svg)");

    private final @Nullable AccessToken token;

    public SignInRoutes(@Nullable AccessToken token) {
        this.token = token;
    }

    @Override
    public void addTo(RoutesConfig routes) {
        routes.before(this::check);
        routes.post(SIGN_IN, this::signIn);
    }

    private void check(Context context) {
        if (token == null
                || context.path().equals(SIGN_IN)
                || (context.method().equals(HandlerType.GET)
                        && PANEL_FILE.matcher(context.path()).matches())) {
            return;
        }
        String header = Objects.requireNonNullElse(context.header("Authorization"), "");
        boolean bearer = header.regionMatches(true, 0, BEARER, 0, BEARER.length());
        if (!token.matches(bearer ? header.substring(BEARER.length()).strip() : context.cookie(cookieName(context)))) {
            throw refusal(context, "Sign in first, or send the header Authorization: Bearer TOKEN.");
        }
    }

    private void signIn(Context context) throws IOException {
        String offered =
                JsonBody.read(context, "token").text("token").orElse("").strip();
        if (token != null) {
            if (!token.matches(offered)) {
                throw refusal(context, "That is not this service's token. Check it and try again.");
            }
            // Behind a proxy, only the browser knows that the connection is encrypted.
            boolean secure = String.valueOf(context.header("Origin")).startsWith("https://");
            context.header(
                    "Set-Cookie",
                    cookieName(context) + "=" + token.reveal() + "; Path=/; Max-Age=" + COOKIE_LIFE.toSeconds()
                            + "; HttpOnly; SameSite=Strict" + (secure ? "; Secure" : ""));
        }
        Json.send(context, Json.object());
    }

    /** Cookies take no notice of ports, and two services on one computer must not sign each other out. */
    private static String cookieName(Context context) {
        return "ohmic-" + context.req().getLocalPort();
    }

    private static UnauthorizedResponse refusal(Context context, String detail) {
        context.header("WWW-Authenticate", "Bearer realm=\"Ohmic\"");
        return new UnauthorizedResponse(detail);
    }
}
