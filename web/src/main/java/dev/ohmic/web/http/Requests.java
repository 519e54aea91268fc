package dev.ohmic.web.http;

import dev.ohmic.formats.impedance.ImpedanceFiles;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.io.IOException;
import java.util.List;

/** Checks a request's query, and reads the file in its body. */
public final class Requests {
    private Requests() {}

    public static void allowOnly(Context context, List<String> known) {
        for (String name : context.queryParamMap().keySet()) {
            if (!known.contains(name) && !name.equals(Stations.PARAMETER)) {
                throw new BadRequestResponse(
                        "There is no parameter '" + name + "'. Use " + String.join(", ", known) + ".");
            }
        }
    }

    public static byte[] body(Context context) throws IOException {
        if (context.isMultipart()) {
            throw new HttpResponseException(415, "Send the file's own bytes as the body, not a form.");
        }
        if (context.req().getContentLengthLong() <= ImpedanceFiles.MAX_BYTES) {
            byte[] content = context.bodyInputStream().readNBytes(ImpedanceFiles.MAX_BYTES + 1);
            if (content.length <= ImpedanceFiles.MAX_BYTES) {
                return content;
            }
        }
        throw new HttpResponseException(
                413, "A file may hold " + (ImpedanceFiles.MAX_BYTES >> 20) + " MiB. Cut this one shorter.");
    }
}
