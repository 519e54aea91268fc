package dev.ohmic.station.matching;

import dev.ohmic.station.CellId;
import dev.ohmic.station.Quantities;
import dev.ohmic.station.grading.CellType;
import dev.ohmic.station.grading.Grade;
import dev.ohmic.station.grading.Mark;
import dev.ohmic.station.matching.Excluded.Reason;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Decides which cells may go into a pack. Lots and files pass through the same rules. */
public final class Screening {
    /** No chemistry rests this low and recovers. */
    private static final double DEAD_V = 0.5;

    private final Selection selection;
    private final List<Excluded> excluded = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();
    private List<Offer> cells;

    private Screening(Supply supply, Selection selection) {
        this.selection = selection;
        warnings.addAll(supply.warnings());
        cells = supply.offers().stream()
                .sorted(Comparator.comparing(Offer::id, Candidate.ID_ORDER))
                .toList();
    }

    /**
     * The cells that are fit to choose from.
     *
     * @param needed how many cells the pack takes. Rs is preferred, and so is a known voltage, while enough have one.
     * @throws MatchException if the cells are of mixed types, or rejects are asked for
     */
    public static Stock of(Supply supply, Selection selection, int needed) {
        return new Screening(supply, selection).stock(supply, needed);
    }

    private Stock stock(Supply supply, int needed) {
        keepWantedGrades();
        dropUnfit();
        CellTypes.Settled settled = CellTypes.of(cells, selection);
        CellType type = settled.type();
        if (type != null) {
            drop(
                    Reason.ODD_VOLTAGE,
                    cell -> cell.voltageV() == null || type.allows(cell.voltageV())
                            ? null
                            : "A voltage of " + Quantities.voltage(cell.voltageV()) + " does not fit " + type.label()
                                    + ".");
        }
        List<CellId> untyped = cells.stream()
                .filter(cell -> cell.chemistry() == null)
                .map(Offer::id)
                .toList();
        if (type != null && selection.chemistry() == null && !untyped.isEmpty() && !settled.assumed()) {
            warnings.add("Taken for " + type.label() + " like the rest, with no chemistry stated: "
                    + Excluded.cells(untyped) + ". Read their labels.");
        }
        UsualCapacity usual = new UsualCapacity(cells.stream().<@Nullable Double>map(this::countedAh));
        drop(
                Reason.ODD_CAPACITY,
                cell -> Optional.ofNullable(countedAh(cell))
                        .filter(usual::isFarAbove)
                        .map(ah -> (cell.capacityAh() == null ? "Its estimate's lower bound is " : "Its capacity is ")
                                + usual.compare(ah) + ". Correct it if it is mistyped.")
                        .orElse(null));
        Resistance resistance = chooseResistance(needed);
        dropUnknownVoltages(needed);
        if (cells.size() < supply.offers().size()) {
            warnings.add("Of the " + supply.offers().size() + " cells"
                    + (supply.offers().get(0).lot() == null ? "" : " in the lot") + ", only the " + cells.size()
                    + " usable ones"
                    + (selection.grades().isEmpty() ? "" : " of grade " + String.join(" or ", selection.grades()))
                    + " were considered.");
        }
        tellExcluded();
        tellOfEstimates();
        return new Stock(
                cells.stream().map(cell -> candidate(cell, resistance)).toList(),
                supply.simulated(),
                warnings,
                new Basis(resistance, type, settled.assumed(), excluded));
    }

    private void keepWantedGrades() {
        List<String> grades = selection.grades();
        if (grades.stream().anyMatch(Grade.REJECT.name()::equalsIgnoreCase)) {
            throw new MatchException("Rejects never go into a pack. Ask for other grades, or regrade the lot.");
        }
        cells = cells.stream()
                .filter(cell -> grades.isEmpty() || (cell.grade() != null && grades.contains(cell.grade())))
                .toList();
    }

    private void dropUnfit() {
        drop(Offer::bar);
        drop(
                Reason.MARKED,
                cell -> Stream.of(Mark.Kind.values())
                        .filter(kind -> kind.barsFromPacks() && cell.marks().contains(kind.label()))
                        .findFirst()
                        .map(kind -> "It is marked '" + kind.label() + "'. Settle that in its lot first.")
                        .orElse(null));
        drop(Reason.DEAD, cell -> Objects.equals(cell.capacityAh(), 0.0) ? "Its capacity is zero." : null);
        drop(
                Reason.DEAD,
                cell -> cell.voltageV() == null || cell.voltageV() >= DEAD_V
                        ? null
                        : "Its voltage is only " + Quantities.voltage(cell.voltageV()) + ".");
        drop(
                Reason.DAMAGE,
                cell -> Damage.namedIn(Objects.requireNonNullElse(cell.note(), ""))
                        .map(word -> "Its note says '" + word + "'.")
                        .orElse(null));
        drop(
                Reason.NO_VALUE,
                cell -> cell.rsOhm() == null && cell.r1kHzOhm() == null ? "Its resistance is missing." : null);
    }

    private Resistance chooseResistance(int needed) {
        long withRs = count(cell -> cell.rsOhm() != null);
        Resistance chosen = withRs >= needed || withRs >= count(cell -> cell.r1kHzOhm() != null)
                ? Resistance.RS
                : Resistance.R_1KHZ;
        if (chosen == Resistance.R_1KHZ) {
            warnings.add("Matched by R at 1 kHz, because " + (withRs == 0 ? "no cell has" : "too few cells have")
                    + " an Rs. Every resistance in this plan is R at 1 kHz: do not compare it with an Rs.");
        }
        drop(
                Reason.NO_VALUE,
                cell -> cell.ohm(chosen) != null
                        ? null
                        : "Its " + chosen.label() + " is missing, and a plan never mixes Rs with R at 1 kHz.");
        return chosen;
    }

    /** Not where it would cost the pack its cells, or the balance of its capacities. */
    private void dropUnknownVoltages(int needed) {
        boolean byCapacity = count(cell -> countedAh(cell) != null) >= needed;
        if (count(cell -> cell.voltageV() != null && (!byCapacity || countedAh(cell) != null)) >= Math.max(1, needed)) {
            drop(Reason.NO_VALUE, cell -> cell.voltageV() == null ? "Its voltage is missing." : null);
        }
    }

    private @Nullable Double countedAh(Offer cell) {
        return cell.capacityAh() == null && cell.estimate() != null && selection.useEstimates()
                ? Double.valueOf(cell.estimate().lowerBoundAh())
                : cell.capacityAh();
    }

    private void tellOfEstimates() {
        long estimated = count(cell -> cell.capacityAh() == null && cell.estimate() != null);
        List<CellId> neither = cells.stream()
                .filter(cell -> countedAh(cell) == null)
                .map(Offer::id)
                .toList();
        if (!selection.useEstimates() && estimated > 0) {
            warnings.add("The capacity of " + estimated + " of the cells is only estimated, and was taken as unknown."
                    + " To count each by its lower bound, ask for estimates (--use-estimates).");
        } else if (selection.useEstimates() && !neither.isEmpty()) {
            warnings.add(
                    "With neither a capacity nor an estimate with its interval, and so perhaps worse than any that has one: "
                            + Excluded.cells(neither) + ".");
        }
    }

    private void tellExcluded() {
        for (Reason reason : Reason.values()) {
            List<Excluded> alike =
                    excluded.stream().filter(cell -> cell.reason() == reason).toList();
            if (!alike.isEmpty()) {
                warnings.add("Left out " + phrase(reason) + ": "
                        + Excluded.cells(alike.stream().map(Excluded::id).toList()) + "."
                        + (reason == Reason.REJECT
                                ? ""
                                : " Cell " + alike.get(0).id() + ": "
                                        + alike.get(0).message())
                        + (reason.canBeAllowed()
                                ? " To use such a cell after all, allow it by its id (--allow)."
                                : ""));
            }
        }
    }

    private static String phrase(Reason reason) {
        return switch (reason) {
            case REJECT -> "as rejects";
            case NO_GRADE -> "with no grade";
            case MARKED -> "for a mark";
            case IN_PACK -> "as already in a pack";
            case DEAD -> "as dead";
            case NO_VALUE -> "for a blank value";
            case ODD_VOLTAGE -> "for an odd voltage";
            case DAMAGE -> "as damaged";
            case ODD_CAPACITY -> "for an odd capacity";
            case DOUBTFUL_ID -> "for a doubtful id";
        };
    }

    private long count(Predicate<Offer> which) {
        return cells.stream().filter(which).count();
    }

    private void drop(Reason reason, Function<Offer, @Nullable String> why) {
        drop(cell -> {
            String message = why.apply(cell);
            return message == null ? null : new Excluded(cell.id(), reason, message, cell.note());
        });
    }

    private void drop(Function<Offer, @Nullable Excluded> why) {
        List<Offer> kept = new ArrayList<>();
        for (Offer cell : cells) {
            Excluded bar = why.apply(cell);
            if (bar == null) {
                kept.add(cell);
            } else if (bar.reason().canBeAllowed() && selection.allowed().contains(cell.id())) {
                kept.add(cell);
                warnings.add("Cell " + cell.id() + " is allowed, as asked. " + bar.message());
            } else {
                excluded.add(bar);
            }
        }
        cells = kept;
    }

    private Candidate candidate(Offer cell, Resistance resistance) {
        try {
            return new Candidate(
                    cell.id(),
                    Objects.requireNonNull(cell.ohm(resistance)),
                    cell.capacityAh(),
                    cell.voltageV(),
                    cell.note(),
                    cell.marks(),
                    selection.useEstimates() ? cell.estimate() : null);
        } catch (IllegalArgumentException e) {
            throw new MatchException("Cell '" + cell.id() + "': " + e.getMessage() + " Correct it, or undo its test.");
        }
    }
}
