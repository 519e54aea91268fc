package dev.ohmic.benchmarks;

import dev.ohmic.calibration.CalibrationException;
import dev.ohmic.calibration.Standard;
import dev.ohmic.dsp.Burst;
import dev.ohmic.instrument.Ticker;
import dev.ohmic.instrument.Transport;
import dev.ohmic.instrument.sim.Bench;
import dev.ohmic.instrument.sim.CellModel;
import dev.ohmic.instrument.sim.Fault;
import dev.ohmic.instrument.sim.SimulatedCell;
import dev.ohmic.instrument.sim.Simulator;
import dev.ohmic.station.CalibrationSession;
import dev.ohmic.station.DeviceChoice;
import dev.ohmic.station.Settings;
import dev.ohmic.station.Station;
import java.util.ArrayList;
import java.util.List;

/** One simulated bench that is calibrated as an operator would, and then has one cell after another put on it. */
final class Workshop implements AutoCloseable {
    static final int CHANGE_S = 5;

    private final List<Burst> bursts = new ArrayList<>();
    private final Station station;
    private final Simulator simulator;
    private final Ticker clock;

    Workshop(Bench bench, long seed) {
        station = new Station(
                new DeviceChoice.Virtual(
                        Trial.bench(CellModel.resistor(0), seed).withBench(bench)),
                (measurement, raw) -> bursts.addAll(raw));
        simulator = station.virtualDevice(Simulator.class).orElseThrow();
        try (Transport link = simulator.connect()) {
            clock = link.ticker();
        }
    }

    Station station() {
        return station;
    }

    Simulator simulator() {
        return simulator;
    }

    /** Returns the seconds that the three steps took, or throws {@link CalibrationException}. */
    double calibrate() {
        long startNanos = clock.nanos();
        CalibrationSession session = station.beginCalibration(Settings.DEFAULT);
        session.measureShort();
        session.measureStandard(new Standard(20e-3, 0, 0));
        session.verify(new Standard(5e-3, 0, 0));
        session.save(CalibrationSession.DEFAULT_VALIDITY);
        return clock.secondsSince(startNanos);
    }

    /** Changing the cell takes time, in which spurs come and go. */
    Trial measure(CellModel cell, Fault fault, Settings settings) {
        clock.sleep(CHANGE_S * 1_000_000_000L);
        simulator.setCell(SimulatedCell.of("trial", cell));
        simulator.setFault(fault);
        bursts.clear();
        return new Trial(cell, station.measure(null, settings).outcome(), List.copyOf(bursts));
    }

    /** The bench's own time: current, listening and the link, but no computing. */
    double nowS() {
        return clock.nanos() / 1e9;
    }

    @Override
    public void close() {
        station.close();
    }
}
