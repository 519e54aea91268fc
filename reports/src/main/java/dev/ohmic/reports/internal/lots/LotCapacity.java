package dev.ohmic.reports.internal.lots;

import dev.ohmic.dsp.Spectrum;
import dev.ohmic.dsp.internal.capacity.Estimate;
import dev.ohmic.dsp.internal.capacity.Specimen;
import dev.ohmic.station.Status;
import dev.ohmic.station.grading.Lot;
import dev.ohmic.station.grading.LotCell;
import dev.ohmic.station.grading.LotEdit;
import dev.ohmic.station.grading.Reading;
import dev.ohmic.station.store.LotStore;
import dev.ohmic.station.store.Store;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * A lot's spectra out, and its estimates back in. Cells may be retested while a model learns, so give both steps the
 * same {@link Lot}: each estimate then stays with the test that it came from.
 */
public final class LotCapacity {
    private LotCapacity() {}

    /** One for each cell whose test that counts has a sound spectrum, with or without a crossing. */
    public static List<Specimen> specimens(Store store, Lot lot) {
        Map<String, Spectrum> spectra = store.lots().spectra(lot);
        List<Specimen> specimens = new ArrayList<>();
        for (LotCell cell : lot.cells()) {
            LotCell.Test test = cell.test();
            Spectrum spectrum = test == null ? null : spectra.get(test.id());
            if (test == null || spectrum == null) {
                continue;
            }
            Reading reading = test.reading();
            if (reading.status() == Status.OK || reading.status() == Status.NO_CROSSING) {
                specimens.add(new Specimen(
                        cell.id().text(),
                        spectrum,
                        reading.rsOhm(),
                        reading.voltageV(),
                        reading.temperatureC(),
                        cell.capacityAh()));
            }
        }
        return specimens;
    }

    /**
     * Makes these the lot's only estimates, in one transaction. A cell with a measured capacity takes none.
     *
     * @param lot as it stood when its specimens were taken
     */
    public static Lot record(LotStore lots, Lot lot, Map<String, Estimate> byCellId) {
        Map<String, Estimate.Given> byTestId = new HashMap<>();
        for (LotCell cell : lot.cells()) {
            if (cell.test() != null
                    && cell.capacityAh() == null
                    && byCellId.get(cell.id().text()) instanceof Estimate.Given given) {
                byTestId.put(cell.test().id(), given);
            }
        }
        return lots.edit(lot.heading().ref(), List.of(LotEdit.estimates(byTestId)));
    }
}
