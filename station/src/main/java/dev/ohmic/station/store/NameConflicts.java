package dev.ohmic.station.store;

import dev.ohmic.station.grading.EntryJson;
import dev.ohmic.station.grading.Lot;
import dev.ohmic.station.grading.LotEntry;
import java.util.UUID;
import org.jdbi.v3.core.Handle;

/**
 * Settles what stations did under one name while they could not see each other. What reached the shared database first
 * keeps the name. The other gets a new one, with a notice. No reading, grade or profile text changes.
 */
final class NameConflicts {
    private static final int NAME_KEPT = 48;

    private NameConflicts() {}

    static void makeRoomFor(Handle handle, SharedTable.Row incoming) {
        if (incoming.table() == SharedTable.PROFILE) {
            makeRoomForProfile(handle, incoming.text("name"), incoming.number("version"), incoming.text("toml"));
        } else if (incoming.table() == SharedTable.LOT_ENTRY && belongsToAnotherLot(handle, incoming)) {
            setApart(handle, incoming);
        }
    }

    static void note(Handle handle, String message) {
        handle.execute("insert into notice (at_ms, message) values (?, ?)", System.currentTimeMillis(), message);
    }

    private static void makeRoomForProfile(Handle handle, String name, long version, String toml) {
        if (!exists(handle, "profile where name = ? and version = ? and toml <> ?", name, version, toml)) {
            return;
        }
        // By way of negative numbers, as no two rows may have one version even for a moment.
        handle.execute("update profile set version = -version - 1 where name = ? and version >= ?", name, version);
        handle.execute("update profile set version = -version where name = ? and version < 0", name);
        handle.execute("""
                update lot_entry set document = json_set(document, '$.profile_version', json_extract(document, '$.profile_version') + 1)
                where delivery is null and json_extract(document, '$.profile') = ? and json_extract(document, '$.profile_version') >= ?""", name, version);
        handle.execute(
                "update lot set revision = revision + 1 where name in (select lot from lot_entry where delivery is null)");
        note(
                handle,
                "Another station saved a different version " + version + " of profile '" + name
                        + "' first. This station's is now version " + (version + 1)
                        + ", with its text and its grades unchanged.");
    }

    /**
     * Lots of one name are one lot, with two exceptions. Simulated and real readings never mix. And a lot from before
     * this station joined has plain automatic numbers, which would pass for retests of other cells.
     */
    private static boolean belongsToAnotherLot(Handle handle, SharedTable.Row incoming) {
        String lot = incoming.text("lot");
        if (incoming.values().get("simulated") instanceof Boolean simulated
                && exists(handle, "lot where name = ? and simulated <> ?", lot, simulated)) {
            return true;
        }
        return exists(handle, "lot, membership where name = ? and created_at_ms <= joined_at_ms", lot)
                && !exists(handle, "lot_entry where id = ?", incoming.text("id"))
                && !exists(handle, "lot_entry where lot = ? and delivery is not null", lot);
    }

    private static void setApart(Handle handle, SharedTable.Row incoming) {
        String lot = incoming.text("lot");
        String stem =
                lot.substring(0, lot.offsetByCodePoints(0, lot.codePointCount(0, Math.min(lot.length(), NAME_KEPT))))
                        + " " + StationMembership.tag(handle).orElseThrow();
        String name = stem;
        for (int copy = 2; exists(handle, "lot where name = ?", name); copy++) {
            name = stem + " " + copy;
        }
        Lot before = new LotRows().read(handle, lot).orElseThrow().lot();
        handle.execute(
                "insert into lot (name, created_at_ms, simulated) select ?, created_at_ms, simulated from lot where name = ?",
                name,
                lot);
        // The choice of profile may have been delivered and stay behind. This one sorts first, so that it travels
        // first.
        String firstId = handle.select("select min(id) from lot_entry where lot = ?", lot)
                .mapTo(String.class)
                .one();
        LotEntry chosen = new LotEntry(
                new UUID(
                                UUID.fromString(firstId).getMostSignificantBits() - (1 << 16),
                                UUID.randomUUID().getLeastSignificantBits())
                        .toString(),
                before.heading().createdAt(),
                new LotEntry.ProfileChosen(
                        before.profile().name(), before.profile().version()));
        handle.execute(
                "insert into lot_entry (id, lot, document_version, document) values (?, ?, 1, ?)",
                chosen.id(),
                name,
                EntryJson.toJson(chosen).toString());
        handle.execute("update lot_entry set lot = ? where lot = ? and delivery is null", name, lot);
        handle.execute(
                "update lot set simulated = null, created_at_ms = ?, revision = revision + 1 where name = ?",
                incoming.number("created_at_ms"),
                lot);
        note(
                handle,
                "Another station has a different lot '" + lot + "'. This station's cells are now in lot '" + name
                        + "', with their grades unchanged.");
    }

    private static boolean exists(Handle handle, String rows, Object... arguments) {
        return handle.select("select 1 from " + rows + " limit 1", arguments)
                .mapTo(Integer.class)
                .findOne()
                .isPresent();
    }
}
