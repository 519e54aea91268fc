package dev.ohmic.web.http;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.calibration.CalibrationException;
import dev.ohmic.station.StationBusyException;
import dev.ohmic.station.grading.LotException;
import dev.ohmic.station.grading.ProfileException;
import dev.ohmic.station.store.StoreException;
import io.javalin.config.RoutesConfig;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.TimeoutException;
import java.util.function.Supplier;
import org.eclipse.jetty.http.HttpException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Turns every failure into {@code application/problem+json} (RFC 9457). */
public final class Problems implements Routes {
    private static final Logger LOG = LoggerFactory.getLogger(Problems.class);

    /** Builds a value from a client's input. A value that refuses it makes a 400, where elsewhere it would be our bug. */
    public static <T> T fromClient(Supplier<T> value) {
        try {
            return value.get();
        } catch (IllegalArgumentException e) {
            throw new BadRequestResponse(String.valueOf(e.getMessage()));
        }
    }

    @Override
    public void addTo(RoutesConfig routes) {
        routes.exception(HttpResponseException.class, (e, context) -> send(context, e.getStatus(), e.getMessage()));
        routes.exception(StationBusyException.class, (e, context) -> send(context, 409, e.getMessage()));
        routes.exception(CalibrationException.class, (e, context) -> send(context, 422, e.getMessage()));
        routes.exception(
                ProfileException.class,
                (e, context) -> send(context, 422, e.getMessage(), Json.object().put("line", e.line())));
        routes.exception(
                LotException.class,
                (e, context) -> send(context, e.kind() == LotException.Kind.NOT_FOUND ? 404 : 409, e.getMessage()));
        routes.exception(StoreException.class, (e, context) -> {
            LOG.error("{}", e.getMessage());
            send(context, 503, e.getMessage());
        });
        routes.exception(Exception.class, (e, context) -> {
            if (context.res().isCommitted() && e instanceof UncheckedIOException) {
                LOG.debug("A client left during a download", e);
                return;
            }
            if (e instanceof HttpException || e instanceof EOFException || e.getCause() instanceof TimeoutException) {
                send(context, 400, "The request was malformed, or did not arrive whole. Send it again.");
                return;
            }
            LOG.error("A request failed", e);
            send(context, 500, "Ohmic failed unexpectedly. The service's log has the details.");
        });
    }

    private static void send(Context context, int status, @Nullable String detail) {
        send(context, status, detail, Json.object());
    }

    private static void send(Context context, int status, @Nullable String detail, ObjectNode more) {
        if (context.res().isCommitted()) {
            // Too late for a status. Breaking the connection keeps half a download from passing as a whole one.
            org.eclipse.jetty.ee10.servlet.ServletContextRequest.getServletContextRequest(context.req())
                    .getServletChannel()
                    .abort(new IOException(detail));
            return;
        }
        context.res().resetBuffer();
        context.res().setHeader("Content-Disposition", null);
        String title = HttpStatus.forStatus(status).getMessage();
        ObjectNode problem =
                Json.object().put("title", title).put("status", status).put("detail", detail == null ? title : detail);
        Json.send(context.status(status), problem.setAll(more));
        context.contentType("application/problem+json");
    }
}
