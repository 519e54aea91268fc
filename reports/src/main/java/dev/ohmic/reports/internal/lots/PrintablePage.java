package dev.ohmic.reports.internal.lots;

import static j2html.TagCreator.*;

import j2html.tags.DomContent;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Base64;
import java.util.Locale;
import java.util.Objects;

/** A printable page in one file. It runs no script and loads nothing, so it looks the same saved as served. */
public final class PrintablePage {
    private static final String STYLE = resource("print.css");

    /** Allows the one stylesheet by its hash, and nothing else. */
    static final String POLICY =
            "default-src 'none'; style-src 'sha256-" + sha256(STYLE) + "'; base-uri 'none'; form-action 'none'";

    private PrintablePage() {}

    public static String render(String heading, String bodyClass, DomContent... content) {
        return document(html(
                        head(
                                meta().withCharset("utf-8"),
                                meta().attr("http-equiv", "Content-Security-Policy")
                                        .withContent(POLICY),
                                meta().withName("viewport").withContent("width=device-width, initial-scale=1"),
                                title(heading),
                                style(rawHtml(STYLE))),
                        body(content).withClass(bodyClass))
                .withLang("en"));
    }

    /** With its offset from UTC, because paper travels. */
    static String time(Instant at) {
        return DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm O", Locale.ENGLISH)
                .format(at.atZone(ZoneId.systemDefault()));
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(PrintablePage.class.getResourceAsStream(name))) {
            // A browser hashes the text after turning CRLF into LF.
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r", "");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String sha256(String text) {
        try {
            return Base64.getEncoder()
                    .encodeToString(MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256.", e);
        }
    }
}
