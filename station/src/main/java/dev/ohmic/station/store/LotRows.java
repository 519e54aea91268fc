package dev.ohmic.station.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.dsp.Spectrum;
import dev.ohmic.station.grading.EntryJson;
import dev.ohmic.station.grading.Lot;
import dev.ohmic.station.grading.LotCell;
import dev.ohmic.station.grading.LotEntry;
import dev.ohmic.station.grading.LotHeading;
import dev.ohmic.station.grading.ProfileVersion;
import dev.ohmic.station.grading.Reading;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.DateTimeException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.PreparedBatch;

/** Lots to rows and back. As rows are only ever added, a lot that was read before costs only its new rows. */
final class LotRows {
    private static final int DOCUMENT_VERSION = 2;
    private static final int LOTS_KEPT = 16;
    private static final String SPECTRUM = "spectrum";
    private static final ObjectMapper JSON = new ObjectMapper();

    /** A test of version 1 does not say whether it was calibrated, but its measurement does. */
    private static final String ENTRIES = """
            select id, document_version, document, received, case when document_version = 1 then (
                select case when measurement.document like '%"calibrated":true%' then 1
                    when measurement.document like '%"driver":"ohmic"%' then 0 end
                from measurement where measurement.id = measurement_id) end as calibrated
            from lot_entry where lot = ? and id > ? order by id""";

    record Stored(LotNames.Named row, Lot lot) {}

    private final Map<String, Stored> known = new ConcurrentHashMap<>();

    /** Never call this after adding rows in the same transaction: they might not be committed. */
    Stored read(Handle handle, LotNames.Named row) {
        Stored before = known.get(row.heading().ref());
        List<LotEntry> seen = before == null
                        || before.row().revision() != row.revision()
                        || before.row().mixed() != row.mixed()
                        // Joining frees a key, which a new lot may take.
                        || !before.row()
                                .heading()
                                .createdAt()
                                .equals(row.heading().createdAt())
                ? List.of()
                : before.lot().history();
        // Another station may have delivered rows that belong before the last one seen.
        boolean whole = !seen.isEmpty()
                && seen.size()
                        == handle.select(
                                        "select count(*) from lot_entry where lot = ? and id <= ?",
                                        row.key(),
                                        lastId(seen))
                                .mapTo(Integer.class)
                                .one();
        Map<String, LotEntry> parsed =
                whole ? Map.of() : seen.stream().collect(Collectors.toMap(LotEntry::id, entry -> entry));
        List<LotEntry> history = new ArrayList<>(whole ? seen : List.of());
        handle.select(ENTRIES, row.key(), whole ? lastId(seen) : "")
                .map((entry, context) -> {
                    LotEntry old = parsed.get(entry.getString("id"));
                    return old != null ? old : withCalibration(entry(entry), entry);
                })
                .forEach(entry -> {
                    if (!row.mixed()
                            || entry.belongsToLot(
                                    Boolean.TRUE.equals(row.heading().simulated()))) {
                        history.add(entry);
                    }
                });
        if (before != null
                && before.row().equals(row)
                && history.size() == seen.size()
                && before.lot().newestProfileVersion()
                        == ProfileStore.newestVersion(handle, before.lot().profile())) {
            return before;
        }
        Stored now = new Stored(row, lot(handle, row.heading(), history));
        remember(now);
        return now;
    }

    static Lot lot(Handle handle, LotHeading heading, List<LotEntry> history) {
        ProfileVersion profile = Lot.profileChosen(history)
                .flatMap(chosen -> ProfileStore.find(handle, chosen.name(), chosen.version()))
                .orElseThrow(() -> new StoreException(
                        "The profile of lot '" + heading.name() + "' is missing. Restore a backup of the database."));
        return new Lot(heading, profile, ProfileStore.newestVersion(handle, profile), history);
    }

    /** For a lot whose every row is committed. */
    void remember(Stored stored) {
        String ref = stored.row().heading().ref();
        if (known.size() >= LOTS_KEPT && !known.containsKey(ref)) {
            known.clear();
        }
        known.put(ref, stored);
    }

    Set<String> keysInUse() {
        return known.values().stream().map(stored -> stored.row().key()).collect(Collectors.toSet());
    }

    /** A file's spectrum lies in its test's row, and so travels with it, but is left out of the lot in memory. */
    static void insert(Handle handle, String key, List<LotEntry> entries, Spectrum ofFile) {
        try (PreparedBatch batch = handle.prepareBatch(
                "insert into lot_entry (id, lot, measurement_id, kind, document_version, document) values (?, ?, ?, ?, ?, ?)")) {
            for (LotEntry entry : entries) {
                ObjectNode document = EntryJson.toJson(entry);
                if (!ofFile.points().isEmpty()) {
                    document.put(SPECTRUM, SpectrumCodec.encode(ofFile));
                }
                batch.bind(0, entry.id())
                        .bind(1, key)
                        .bind(2, entry.event() instanceof LotEntry.Tested tested ? tested.measurementId() : null)
                        .bind(3, document.path("kind").asText())
                        .bind(4, DOCUMENT_VERSION)
                        .bind(5, document.toString())
                        .add();
            }
            batch.execute();
        }
    }

    /** Empty if the test kept none, or its measurement has yet to arrive. */
    static Spectrum spectrum(Handle handle, LotCell.Test test) {
        String measurementId = test.tested().measurementId();
        if (measurementId != null) {
            return MeasurementStore.find(handle, measurementId)
                    .map(measurement -> measurement.outcome().spectrum())
                    .orElse(Spectrum.EMPTY);
        }
        String document = handle.select("select document from lot_entry where id = ?", test.id())
                .mapTo(String.class)
                .one();
        try {
            return SpectrumCodec.decode(JSON.readTree(document).path(SPECTRUM).asText());
        } catch (JsonProcessingException | IllegalArgumentException e) {
            throw MeasurementStore.unreadable("Lot entry " + test.id(), e);
        }
    }

    static String lastId(List<LotEntry> history) {
        return history.isEmpty()
                ? new UUID(0, 0).toString()
                : history.get(history.size() - 1).id();
    }

    static LotEntry entry(ResultSet row) throws SQLException {
        try {
            if (row.getInt("document_version") > DOCUMENT_VERSION) {
                throw new IllegalArgumentException("The entry has a newer format.");
            }
            LotEntry entry = EntryJson.fromJson(JSON.readTree(row.getString("document")));
            return new LotEntry(entry.id(), entry.at(), entry.event(), row.getBoolean("received"), entry.stamp());
        } catch (JsonProcessingException | IllegalArgumentException | DateTimeException e) {
            throw MeasurementStore.unreadable("Lot entry " + row.getString("id"), e);
        }
    }

    private static LotEntry withCalibration(LotEntry entry, ResultSet row) throws SQLException {
        if (row.getObject("calibrated") == null || !(entry.event() instanceof LotEntry.Tested tested)) {
            return entry;
        }
        Reading reading = tested.reading().withCalibrated(row.getInt("calibrated") == 1);
        return new LotEntry(entry.id(), entry.at(), tested.with(reading, tested.grading(), null), entry.received());
    }
}
