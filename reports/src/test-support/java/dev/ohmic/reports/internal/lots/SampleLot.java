package dev.ohmic.reports.internal.lots;

import dev.ohmic.station.CellId;
import dev.ohmic.station.Status;
import dev.ohmic.station.grading.CellFacts;
import dev.ohmic.station.grading.Reading;
import dev.ohmic.station.store.Store;
import java.util.List;

/** A simulated lot whose names are as awkward as names get. */
public final class SampleLot {
    public static final String NAME = "<i>Kiste \"ü\" 1";
    public static final List<String> IDS =
            List.of("007", "=1+1", "<b>&amp;", "電池-ß", "A", "電".repeat(CellId.MAX_LENGTH));
    private static final String PROFILE = """
            name = "</pre><i>"
            [[grade]]
            name = "<i>A"
            max_rs_mohm = 24.3
            min_capacity_ah = 4
            [[grade]]
            name = "B"
            max_rs_mohm = 26
            """;

    private SampleLot() {}

    /** The cells have 23, 24, 25 and so on mΩ. */
    public static void fill(Store store) {
        store.lots().open(NAME, store.profiles().save(PROFILE));
        for (int index = 0; index < IDS.size(); index++) {
            store.lots()
                    .addFile(
                            NAME,
                            "made-up.csv",
                            new CellFacts(new CellId(IDS.get(index)), null, null),
                            new Reading(Status.OK, "Done.", (23 + index) / 1e3, 2e-5, null, 3.7, null),
                            true);
        }
    }
}
