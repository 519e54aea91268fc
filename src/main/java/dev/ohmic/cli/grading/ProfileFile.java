package dev.ohmic.cli.grading;

import dev.ohmic.cli.common.CommandException;
import dev.ohmic.cli.common.TerminalText;
import dev.ohmic.formats.table.Rows;
import dev.ohmic.station.grading.Profile;
import dev.ohmic.station.grading.ProfileException;
import dev.ohmic.station.grading.ProfileToml;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** A profile as the user wrote it, checked but not yet saved. */
record ProfileFile(Profile profile, String toml) {
    /** Enough bytes for the longest profile in any script, and for a longer one to be refused. */
    private static final int MOST_BYTES = 4 * ProfileToml.MAX_LENGTH + 4;

    static ProfileFile read(Path path) {
        try (InputStream in = Files.newInputStream(path)) {
            String toml = StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(in.readNBytes(MOST_BYTES)))
                    .toString();
            return new ProfileFile(ProfileToml.parse(toml), toml);
        } catch (CharacterCodingException e) {
            throw new CommandException(path + ": A profile is TOML text in UTF-8. Save it as that.", e);
        } catch (IOException e) {
            throw new CommandException(path + ": " + Rows.unreadable(e).getMessage(), e);
        } catch (ProfileException e) {
            throw new CommandException(TerminalText.printable(path + ": " + e.getMessage()), e);
        }
    }
}
