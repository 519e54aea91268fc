package dev.ohmic.cli.grading;

import dev.ohmic.cli.common.StopSignal;
import dev.ohmic.cli.common.Terminal;
import dev.ohmic.cli.common.TerminalText;
import dev.ohmic.instrument.sim.CrateOperator;
import dev.ohmic.instrument.sim.Simulator;
import dev.ohmic.station.Station;
import dev.ohmic.station.line.HandsFree;
import dev.ohmic.station.line.LineEvent;
import dev.ohmic.station.line.LineState;
import dev.ohmic.station.store.LotStore;
import java.io.UncheckedIOException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;

/** Follows a hands-free run on a terminal: results on stdout, and what to do next on stderr. */
record HandsFreeGrading(Terminal terminal, GradePrinter printer) {
    /** Runs until Ctrl-C or the end of a simulated crate, and tells whether every cell had a grade by then. */
    boolean grade(Station station, LotStore lots, HandsFreeOptions.Line asked) throws InterruptedException {
        BlockingQueue<LineEvent> events = new LinkedBlockingQueue<>();
        CrateOperator.Script crate = asked.crate();
        HandsFree line = HandsFree.start(
                station,
                lots,
                asked.options(),
                crate == null ? null : () -> crate.beginOn(station.virtualDevice(Simulator.class)),
                events::add);
        try (line;
                StopSignal stop = new StopSignal(line::close)) {
            terminal.note("Ctrl-C ends the run. Enter skips a cell that keeps failing.");
            skipOnEnter(line);
            String shown = "";
            while (true) {
                LineEvent event = events.take();
                if (event instanceof LineEvent.Tested tested) {
                    printer.print(tested.result());
                } else if (event instanceof LineEvent.Changed changed) {
                    LineState state = changed.state();
                    if (!state.message().equals(shown) && isWorthSaying(state.phase(), crate == null)) {
                        shown = state.message();
                        terminal.note(TerminalText.printable(shown));
                    }
                    if (state.phase() == LineState.Phase.STOPPED) {
                        return printer.ungraded() == 0
                                && (stop.requested() || (crate != null && printer.graded() == crate.cells()));
                    }
                }
            }
        }
    }

    /** The simulated operator needs no telling. */
    private static boolean isWorthSaying(LineState.Phase phase, boolean byHand) {
        return switch (phase) {
            case STOPPED -> true;
            case SETTLING, MEASURING -> false;
            default -> byHand;
        };
    }

    private void skipOnEnter(HandsFree line) {
        StopSignal.keepRunningInBackground();
        Thread thread = new Thread(() -> listen(line), "ohmic-skip-key");
        thread.setDaemon(true);
        thread.start();
    }

    private void listen(HandsFree line) {
        try {
            terminal.in().lines().forEach(typed -> {
                if (typed.isBlank()) {
                    line.skip();
                } else {
                    terminal.complain(
                            "That line was not used: this run numbers the cells. To scan ids, leave out --hands-free.");
                }
            });
        } catch (UncheckedIOException inTheBackground) {
            // A job in the background may not read its terminal.
        }
    }
}
