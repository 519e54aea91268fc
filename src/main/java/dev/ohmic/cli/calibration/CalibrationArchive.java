package dev.ohmic.cli.calibration;

import dev.ohmic.calibration.Calibration;
import dev.ohmic.calibration.CalibrationException;
import dev.ohmic.cli.common.CommandException;
import dev.ohmic.cli.common.OutputFile;
import dev.ohmic.cli.common.Terminal;
import dev.ohmic.cli.common.TerminalText;
import dev.ohmic.station.CalibrationJson;
import dev.ohmic.station.store.CalibrationStore;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Lists, exports and imports stored calibrations. */
record CalibrationArchive(Terminal terminal, CalibrationStore store, boolean json) {
    void list() {
        List<Calibration> all = store.all();
        if (json) {
            all.forEach(this::show);
        } else if (all.isEmpty()) {
            terminal.note("There are no calibrations yet. Make one with 'ohmic calibrate'.");
        } else {
            terminal.print(CalibrationText.table(
                    all, one -> store.latest(one.device(), one.fixture()).equals(Optional.of(one))));
        }
    }

    void show(Calibration calibration) {
        terminal.print(
                json ? CalibrationJson.summary(calibration, Instant.now()) : CalibrationText.summary(calibration));
    }

    void export(String id, @Nullable Path output) {
        Calibration calibration = store.find(id)
                .orElseThrow(() ->
                        new CommandException("No calibration has the id '" + id + "'. See 'ohmic calibrate --list'."));
        String text = CalibrationJson.toJson(calibration).toString();
        if (output == null) {
            terminal.print(text);
        } else {
            OutputFile.save(output, text + "\n");
        }
    }

    void importFrom(Path path) {
        try (InputStream file = Files.newInputStream(path)) {
            CalibrationStore.Imported imported = store.importFrom(CalibrationJson.read(file));
            show(imported.calibration());
            terminal.note(imported.message());
        } catch (CalibrationException e) {
            throw new CommandException(TerminalText.printable(path + ": " + e.getMessage()), e);
        } catch (NoSuchFileException e) {
            throw new CommandException("There is no file " + path + ".", e);
        } catch (IOException e) {
            throw new CommandException("Cannot read " + path + ". Check that it is a file, and is readable.", e);
        }
    }
}
