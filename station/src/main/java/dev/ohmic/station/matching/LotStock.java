package dev.ohmic.station.matching;

import dev.ohmic.station.grading.CellType;
import dev.ohmic.station.grading.Grade;
import dev.ohmic.station.grading.Lot;
import dev.ohmic.station.grading.LotCell;
import dev.ohmic.station.grading.PackPlace;
import dev.ohmic.station.grading.Reading;
import dev.ohmic.station.matching.Excluded.Reason;
import java.util.List;
import java.util.stream.Collectors;

/** The cells of a lot that may go into a pack, each with the Rs that it was graded by. */
public final class LotStock {
    private LotStock() {}

    /**
     * Passes over cells that have no Rs or fail {@link Screening}, and warns that it did.
     *
     * @param grades the names of those wanted; none means all but the rejects
     * @throws MatchException if the lot's profile has no such grade, or the cells are of mixed types
     */
    public static Stock of(Lot lot, List<String> grades) {
        return Screening.of(supply(lot, grades), Selection.of(grades), 0);
    }

    /**
     * Every cell of the lot.
     *
     * @throws MatchException if the lot's profile lacks one of these grades
     */
    public static Supply supply(Lot lot, List<String> grades) {
        List<Grade> known = lot.profile().profile().grades();
        for (String grade : grades) {
            if (!known.contains(new Grade(grade))) {
                throw new MatchException("Lot '" + lot.name() + "' has no grade '" + grade + "'. Use "
                        + known.stream()
                                .filter(each -> !each.isReject())
                                .map(Grade::name)
                                .collect(Collectors.joining(" or "))
                        + ".");
            }
        }
        return new Supply(
                lot.cells().stream().map(cell -> offer(lot, cell)).toList(),
                Boolean.TRUE.equals(lot.heading().simulated()),
                List.of());
    }

    static Offer offer(Lot lot, LotCell cell) {
        LotCell.Test test = cell.test();
        Reading reading = test == null ? null : test.reading();
        CellType type = lot.cellType().orElse(null);
        Offer offer = new Offer(
                cell.id(),
                cell.gradedRsOhm().orElse(null),
                reading == null ? null : reading.r1kHzOhm(),
                cell.capacityAh(),
                reading == null ? null : reading.voltageV(),
                cell.grade().map(Grade::name).orElse(null),
                cell.note(),
                cell.marks().stream().map(mark -> mark.kind().label()).toList(),
                type == null ? null : type.chemistry(),
                type == null ? null : type.cellsInSeries(),
                lot.name(),
                null,
                cell.estimate());
        PackPlace place = cell.pack();
        if (place != null) {
            return offer.barred(Reason.IN_PACK, "It is in pack '" + place.name() + "'.");
        }
        if (cell.grade().isEmpty()) {
            return offer.barred(
                    Reason.NO_GRADE,
                    test == null
                            ? "It has not been tested."
                            : test.grading().verdict().reason());
        }
        return cell.grade().get().isReject()
                ? offer.barred(
                        Reason.REJECT,
                        "It is a reject. " + cell.verdict().orElseThrow().reason())
                : offer;
    }
}
