package dev.ohmic.formats.logs;

import dev.ohmic.formats.FormatException;
import dev.ohmic.formats.internal.PartNames;
import dev.ohmic.formats.table.Rows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.CancellationException;

/** Chooses the log among an archive's files or a MATLAB file's variables. They may be of different cells, so none are joined. */
final class LogParts {
    private static final int NAMED = 3;

    private final LogOptions options;
    private final ReadProgress progress;

    /** Ends a trial read at its first current. */
    private static final class Found extends RuntimeException {
        Found() {
            super(null, null, false, false);
        }
    }

    LogParts(LogOptions options, ReadProgress progress) {
        this.options = options;
        this.progress = progress;
    }

    void read(Rows rows, RepairPipeline pipeline, LogNotesBuilder remarks) {
        List<Rows.Part> parts = rows.parts();
        if (!parts.isEmpty()) {
            Rows.Part part = parts.size() == 1 ? parts.get(0) : choose(parts, remarks);
            remarks.chose(part.kind() + " " + PartNames.some(List.of(part.name())) + ".");
            try (Rows inner = part.rows().get()) {
                read(inner, pipeline, remarks);
            }
            return;
        }
        Rows.Origin origin = rows.origin();
        if (origin != null) {
            pipeline.measureBy(rows::fractionRead);
        }
        TableLog.read(rows, options, pipeline, remarks);
        if (origin != null) {
            origin.warnings().forEach(remarks::warn);
            Arrays.stream(CyclerVendor.values())
                    .filter(maker -> maker.title().equals(origin.format()))
                    .forEach(remarks::madeBy);
        }
    }

    /** The largest, or else the first. */
    private Rows.Part choose(List<Rows.Part> parts, LogNotesBuilder remarks) {
        List<Rows.Part> logs = new ArrayList<>();
        List<Rows.Part> bySize = new ArrayList<>(parts);
        bySize.sort(Comparator.comparingLong(Rows.Part::bytes).reversed());
        List<String> refusals = new ArrayList<>();
        for (Rows.Part part : bySize) {
            if (!progress.proceed(0, OptionalDouble.empty())) {
                throw new CancellationException("Reading was cancelled.");
            }
            try {
                trial(part);
            } catch (Found found) {
                logs.add(part);
            } catch (FormatException e) {
                String refusal =
                        part.kind() + " " + PartNames.some(List.of(part.name())) + " was not read. " + e.getMessage();
                // The largest file of an archive is likely to be the log that was meant.
                if (refusals.isEmpty() && logs.isEmpty() && part.bytes() > 0) {
                    remarks.warn(refusal);
                }
                refusals.add(refusal);
            }
        }
        if (logs.isEmpty()) {
            throw new FormatException(String.join(" ", refusals.subList(0, Math.min(NAMED, refusals.size()))));
        }
        // A struct is a part for each length of its vectors, all under its name.
        List<String> names = logs.stream().map(Rows.Part::name).distinct().toList();
        if (logs.stream().skip(1).anyMatch(log -> log.name().equals(names.get(0)))) {
            remarks.warn(PartNames.some(names.subList(0, 1))
                    + " has a second log, of another length. Only the columns named were read.");
        }
        if (names.size() > 1) {
            remarks.warn("The file holds " + names.size() + " logs. Only " + PartNames.some(names.subList(0, 1))
                    + " was read, not " + PartNames.some(names.subList(1, names.size()))
                    + ". To read another, name it with --part.");
        }
        return logs.get(0);
    }

    private void trial(Rows.Part part) {
        // With the sign given, no rows are held back to find it.
        LogOptions signed = options.withCurrentSign(CurrentSign.CHARGE_POSITIVE);
        LogNotesBuilder unheard = new LogNotesBuilder();
        RepairPipeline pipeline = new RepairPipeline(
                signed,
                ReadProgress.NONE,
                sample -> {
                    if (sample.currentA() != 0) {
                        throw new Found();
                    }
                },
                unheard);
        try (Rows rows = part.rows().get()) {
            new LogParts(signed, progress).read(rows, pipeline, unheard);
        }
        pipeline.finish();
    }
}
