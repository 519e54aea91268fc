package dev.ohmic.station.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.ohmic.dsp.Burst;
import dev.ohmic.dsp.Crossing;
import dev.ohmic.station.CellId;
import dev.ohmic.station.Measurement;
import dev.ohmic.station.MeasurementJson;
import dev.ohmic.station.MeasurementLog;
import dev.ohmic.station.Names;
import java.io.IOException;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import org.jdbi.v3.core.Handle;
import org.jdbi.v3.core.statement.Query;
import org.jspecify.annotations.Nullable;

/** The history of measurements, with their raw samples. Safe for several threads. */
public final class MeasurementStore implements MeasurementLog {
    private static final int DOCUMENT_VERSION = 1;
    private static final String SELECT = "select id, document_version, document from measurement";
    private static final String MATCHES = """
            select id from cell_bucket cross join measurement
            where cells like :pattern escape '!' and id >= bucket and id < (bucket || '~') and substr(id, 1, 7) = bucket
                and cell_id_folded like :pattern escape '!'
            """;
    private static final int CAPTURES_AT_ONCE = 100;
    private static final ObjectMapper JSON = new ObjectMapper();

    private final Database database;

    MeasurementStore(Database database) {
        this.database = database;
    }

    @Override
    public void save(Measurement measurement, List<Burst> bursts) {
        String document = MeasurementJson.toJson(measurement).toString();
        List<byte[]> contents = bursts.stream().map(BurstCodec::encode).toList();
        Optional<String> cellId = Optional.ofNullable(measurement.cellId()).map(CellId::text);
        database.write(handle -> {
            handle.createUpdate("""
                    insert into measurement (id, measured_at_ms, cell_id, cell_id_folded, status, rs_ohm, simulated,
                        document_version, document)
                    values (:id, :time, :cell, :folded, :status, :rs, :simulated, :version, :document)""")
                    .bind("id", measurement.id())
                    .bind("time", measurement.measuredAt().toEpochMilli())
                    .bind("cell", cellId.orElse(null))
                    .bind("folded", cellId.map(MeasurementStore::fold).orElse(null))
                    .bind("status", Names.of(measurement.outcome().status()))
                    .bind(
                            "rs",
                            measurement
                                    .outcome()
                                    .rs()
                                    .map(Crossing.Found::rsOhm)
                                    .orElse(null))
                    .bind("simulated", measurement.device().simulated())
                    .bind("version", DOCUMENT_VERSION)
                    .bind("document", document)
                    .execute();
            cellId.ifPresent(text -> index(handle, measurement.id(), fold(text)));
            for (int ordinal = 0; ordinal < contents.size(); ordinal++) {
                handle.createUpdate(
                                "insert into burst (measurement_id, ordinal, content) values (:id, :ordinal, :content)")
                        .bind("id", measurement.id())
                        .bind("ordinal", ordinal)
                        .bind("content", contents.get(ordinal))
                        .execute();
            }
        });
    }

    public Optional<Measurement> find(String id) {
        return database.read(handle -> find(handle, id));
    }

    static Optional<Measurement> find(Handle handle, String id) {
        return handle.createQuery(SELECT + " where id = :id")
                .bind("id", id)
                .map((row, context) -> measurement(row))
                .findOne();
    }

    /** The raw samples in the order of capture. Empty for an unknown id, and for a run that captured none. */
    public List<Burst> bursts(String id) {
        return database.read(
                handle -> handle.createQuery("select content from burst where measurement_id = :id order by ordinal")
                        .bind("id", id)
                        .map((row, context) -> burst(id, row.getBytes("content")))
                        .list());
    }

    public List<Measurement> search(MeasurementQuery query) {
        String text = query.text();
        String beforeId = query.beforeId();
        // The inner query chooses the page from an index, so only the page's documents are read.
        String page = text == null
                ? "select id from measurement where 1 = 1" + (beforeId == null ? "" : " and id < :before")
                        + " order by id desc"
                : MATCHES + (beforeId == null ? "" : " and bucket <= :before and (id || '') < :before")
                        + " order by bucket desc, id desc";
        String sql = SELECT + " where id in (" + page + " limit :limit) order by id desc";
        return database.read(handle -> {
            Query select = handle.createQuery(sql).bind("limit", query.limit());
            if (text != null) {
                select.bind("pattern", "%" + fold(text).replaceAll("[!%_]", "!$0") + "%");
            }
            if (beforeId != null) {
                select.bind("before", beforeId);
            }
            return select.map((row, context) -> measurement(row)).list();
        });
    }

    /**
     * Visits every measurement whose cell id holds the text (all, if it is absent), newest first. Memory is constant,
     * and no transaction is open while the action runs, so a slow reader holds nobody up.
     */
    public void forEach(@Nullable String text, Consumer<Measurement> action) {
        MeasurementQuery query =
                MeasurementQuery.latest(MeasurementQuery.MAX_LIMIT).withText(text);
        List<Measurement> page = search(query);
        page.forEach(action);
        while (page.size() == query.limit()) {
            page = search(query.withBeforeId(page.get(page.size() - 1).id()));
            page.forEach(action);
        }
    }

    /** Deletes the raw samples of the runs made before then, a few at a time so that no save waits long. */
    public void deleteCapturesBefore(Instant limit) {
        long limitMs = Math.max(0, limit.toEpochMilli());
        // Ids begin with their time, which spares a look at every newer capture.
        String laterId = new UUID((limitMs + 1) << 16, 0).toString();
        List<String> ids;
        do {
            List<String> old = database.read(handle -> handle.select("""
                    select distinct measurement_id from burst cross join measurement
                    where measurement_id < ? and id = measurement_id and measured_at_ms < ? limit ?""", laterId, limitMs, CAPTURES_AT_ONCE)
                    .mapTo(String.class)
                    .list());
            if (!old.isEmpty()) {
                database.write(
                        handle -> old.forEach(id -> handle.execute("delete from burst where measurement_id = ?", id)));
            }
            ids = old;
        } while (ids.size() == CAPTURES_AT_ONCE);
    }

    /** Lets a search find a measurement that has just been inserted. */
    static void index(Handle handle, String id, String foldedCellId) {
        handle.execute("""
                insert into cell_bucket (bucket, cells) values (substr(?, 1, 7), ?)
                on conflict (bucket) do update set cells = cell_bucket.cells || ? || excluded.cells""", id, foldedCellId, "\n");
    }

    /** Folded here because SQLite knows the case of ASCII letters only. Upper case has one sigma, and no sharp s. */
    private static String fold(String text) {
        return text.toUpperCase(Locale.ROOT);
    }

    private static Measurement measurement(ResultSet row) throws SQLException {
        String id = row.getString("id");
        if (row.getInt("document_version") > DOCUMENT_VERSION) {
            throw new StoreException("Measurement " + id + " was stored by a newer Ohmic. Upgrade Ohmic to read it.");
        }
        try {
            return MeasurementJson.fromJson(JSON.readTree(row.getString("document")));
        } catch (JsonProcessingException | IllegalArgumentException e) {
            throw unreadable("Measurement " + id, e);
        }
    }

    private static Burst burst(String id, byte[] content) {
        try {
            return BurstCodec.decode(content);
        } catch (IOException | IllegalArgumentException e) {
            throw unreadable("The capture of measurement " + id, e);
        }
    }

    static StoreException unreadable(String what, Exception cause) {
        return new StoreException(
                what
                        + " is damaged, or was stored by a newer Ohmic. Upgrade Ohmic, or restore a backup of the database.",
                cause);
    }
}
