package dev.ohmic.formats.logs;

import dev.ohmic.formats.FormatException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Makes positive current charge. Rows are held back until the sign is known, and the rest of the log must agree. */
final class CurrentSignDetector {
    private static final int MOST_HELD = 100_000;
    private static final int STATE_ROWS = 20;
    private static final double MARGIN = 3;
    private static final double NOISE = 0.02;
    private static final String CURE = " Give --current-sign charge-positive or discharge-positive.";

    private final Consumer<RawSample> next;
    private final LogNotesBuilder remarks;
    private final boolean given;
    private final List<RawSample> held = new ArrayList<>();
    private final VoltageResponse asWritten = new VoltageResponse();
    private final VoltageResponse asRead = new VoltageResponse();
    private @Nullable StepSigns bySteps;
    /** The last two rows of the rest that the log begins with. */
    private List<RawSample> opening = List.of();

    private boolean hurried;
    private int factor;
    private String reason = "as given";
    private double stateVotes;
    private int stateRows;
    private double lowestA;
    private boolean positiveCharge;
    private boolean positiveDischarge;
    private int lastState;

    CurrentSignDetector(@Nullable CurrentSign sign, Consumer<RawSample> next, LogNotesBuilder remarks) {
        this.next = next;
        this.remarks = remarks;
        given = sign != null;
        factor = sign == null ? 0 : sign == CurrentSign.CHARGE_POSITIVE ? 1 : -1;
    }

    void hurry() {
        hurried = true;
    }

    void accept(RawSample reading) {
        lowestA = Math.min(lowestA, reading.currentA());
        if (factor != 0) {
            give(reading);
            return;
        }
        asWritten.accept(reading);
        if (held.isEmpty() && reading.currentA() == 0) {
            opening = List.of(opening.isEmpty() ? reading : opening.get(1), reading);
            give(reading);
            return;
        }
        held.add(reading);
        if (reading.state() != 0 && reading.currentA() != 0) {
            stateVotes += reading.state() * reading.currentA();
            stateRows++;
        }
        // A current that has not yet been negative may have no sign, and flow the other way later.
        if (stateRows >= STATE_ROWS
                || (asWritten.isBeyondDoubt() && (hurried || isSigned()))
                || held.size() == MOST_HELD) {
            decide();
        }
    }

    void finish() {
        if (factor == 0) {
            decide();
        }
        if (bySteps != null) {
            bySteps.finish();
            if (asRead.atSteps(10) <= 0) {
                throw unsigned();
            }
            remarks.warn(
                    "The current has no sign, and no state column gives one. Each step's was taken from the voltage.");
            return;
        }
        remarks.chose(
                positiveCharge && positiveDischarge && !isSigned()
                        ? "The current has no sign: it was taken from the state column."
                        : "Positive current " + (factor > 0 ? "charges" : "discharges") + " the cell in this file, "
                                + reason + ".");
        int response = asRead.atSteps(MARGIN);
        if (response < 0 && !given) {
            throw new FormatException(
                    "The voltage moves against the sign of current that the log's start or its state column suggests."
                            + CURE);
        }
        if (response > 0 && asRead.driftsAgainstFewSteps() && stateVotes == 0 && !given) {
            throw new FormatException(
                    "The voltage's steps suggest one sign of current, and its drift under load the other." + CURE);
        }
        if (!isSigned() && lastState == 0 && asRead.goesBothWays() && !given) {
            throw unsigned();
        }
        // Noise in both channels blurs the steps, and leaves the drift as it is.
        boolean blurred = isSigned() && asRead.atSteps(1) > 0 && asRead.byDrift() > 0;
        if (response < 0 || (asRead.hasSteps() ? response == 0 && !blurred : asRead.byDrift() < 0)) {
            remarks.warn(
                    "The voltage does not rise with charging current as a cell's does. Check the sign, and set it with --current-sign.");
        }
    }

    VoltageResponse response() {
        return asRead;
    }

    private void decide() {
        if (stateVotes != 0) {
            choose((int) Math.signum(stateVotes), "by its state column");
        } else if (asWritten.goesBothWays() && !isSigned()) {
            bySteps = new StepSigns(asWritten.largestA(), asWritten.ohm(), opening, this::pass);
            choose(1, "");
        } else if (asWritten.atSteps(MARGIN) != 0) {
            choose(asWritten.atSteps(MARGIN), "by the voltage's response to steps of current");
        } else if (remarks.maker().chargesPositive()) {
            choose(1, "as is usual for its format");
        } else if (asWritten.byCount() != 0) {
            choose(asWritten.byCount(), "by the voltage's response to most steps of current");
        } else if (asWritten.byDrift() != 0) {
            choose(asWritten.byDrift(), "by the voltage's drift under load");
        } else {
            choose(1, "by assumption");
            remarks.warn("Nothing in the log shows the sign of its current." + CURE);
        }
    }

    private void choose(int chosen, String why) {
        factor = chosen;
        reason = why;
        held.forEach(this::give);
        held.clear();
    }

    private void give(RawSample reading) {
        if (bySteps != null) {
            bySteps.accept(reading);
            return;
        }
        double writtenA = reading.currentA();
        lastState = reading.state() == 0 ? lastState : reading.state();
        int sense = factor;
        if (!given && lastState != 0 && writtenA > 0 && !isSigned()) {
            positiveCharge |= reading.state() > 0;
            positiveDischarge |= reading.state() < 0;
            sense = reading.state() != 0 || (positiveCharge && positiveDischarge) ? lastState : factor;
        }
        // Adding zero turns -0.0 into 0.0.
        pass(reading.withCurrent(sense * writtenA + 0.0));
    }

    private void pass(RawSample signed) {
        asRead.accept(signed);
        next.accept(signed);
    }

    private boolean isSigned() {
        return lowestA < -NOISE * Math.max(asWritten.largestA(), asRead.largestA());
    }

    private static FormatException unsigned() {
        return new FormatException(StepSigns.UNCLEAR);
    }
}
