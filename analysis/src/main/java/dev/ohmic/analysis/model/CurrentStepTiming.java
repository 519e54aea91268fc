package dev.ohmic.analysis.model;

import dev.ohmic.analysis.CyclerLog;

/** When the current changed between two rows. Fitting and simulation share this one convention. */
final class CurrentStepTiming {
    private CurrentStepTiming() {}

    /**
     * How long a row's current had flowed when it was logged; the row before's current fills the rest. Cyclers log a
     * step's last instant, so it is the whole interval, unless the sampling quickens here: then a step has just begun.
     */
    static double flowedS(CyclerLog log, int row) {
        double intervalS = beforeS(log, row);
        if (row + 2 >= log.size()) {
            return intervalS;
        }
        double nextS = Math.max(beforeS(log, row + 1), beforeS(log, row + 2));
        return intervalS > 3 * nextS ? nextS : intervalS;
    }

    /** Zero at the start and after a gap, where the cell is taken to be at rest. */
    static double beforeS(CyclerLog log, int row) {
        return row == 0 || log.afterGap(row) ? 0 : log.timeS(row) - log.timeS(row - 1);
    }
}
