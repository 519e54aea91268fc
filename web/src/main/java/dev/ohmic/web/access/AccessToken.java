package dev.ohmic.web.access;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.MessageDigest;
import java.security.SecureRandom;
import org.jspecify.annotations.Nullable;

/** The secret that lets a client in. Only {@link #reveal()} gives it away. */
public final class AccessToken {
    /** 32 signs that are hard to confuse, so 24 of them hold 120 bits and can still be typed. */
    private static final String ALPHABET = "0123456789abcdefghjkmnpqrstvwxyz";

    private static final int LENGTH = 24;
    private static final int MAX_LENGTH = 128;

    private final String secret;

    private AccessToken(String secret) {
        this.secret = secret;
    }

    /**
     * The token in a file, which is made if there is none.
     *
     * @throws UncheckedIOException with a message for the user
     */
    public static AccessToken keptIn(Path file) {
        boolean posix = file.getFileSystem().supportedFileAttributeViews().contains("posix");
        try {
            if (!Files.exists(file)) {
                create(file);
            }
            if (posix
                    && !PosixFilePermissions.toString(Files.getPosixFilePermissions(file))
                            .endsWith("------")) {
                throw new IOException("other users have access to it");
            }
            String text;
            try (InputStream in = Files.newInputStream(file)) {
                text = new String(in.readNBytes(2 * MAX_LENGTH), StandardCharsets.US_ASCII).strip();
            }
            if (!text.matches("[\\w-]{" + LENGTH + "," + MAX_LENGTH + "}")) {
                throw new IOException("it must hold " + LENGTH + " to " + MAX_LENGTH + " letters and digits");
            }
            return new AccessToken(text);
        } catch (IOException e) {
            throw new UncheckedIOException(
                    "Cannot use the token file " + file + ": " + e.getMessage()
                            + ". Delete it to get a new token, and check that its folder can be written.",
                    e);
        }
    }

    private static void create(Path file) throws IOException {
        StringBuilder text = new StringBuilder();
        new SecureRandom().ints(LENGTH, 0, ALPHABET.length()).forEach(index -> text.append(ALPHABET.charAt(index)));
        // A temporary file is its owner's alone from the start.
        Path folder = Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
        Path draft = Files.createTempFile(folder, "token", ".new");
        try {
            Files.move(Files.writeString(draft, text + "\n"), file);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    public String reveal() {
        return secret;
    }

    /** The time taken depends only on the length of what was offered. */
    boolean matches(@Nullable String offered) {
        return offered != null
                && MessageDigest.isEqual(
                        offered.getBytes(StandardCharsets.UTF_8), secret.getBytes(StandardCharsets.UTF_8));
    }
}
