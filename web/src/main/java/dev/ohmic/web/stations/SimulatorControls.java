package dev.ohmic.web.stations;

import dev.ohmic.instrument.sim.CrateOperator;
import dev.ohmic.instrument.sim.Fault;
import dev.ohmic.instrument.sim.Simulator;
import dev.ohmic.instrument.sim.SimulatorSettings;
import dev.ohmic.station.Station;
import dev.ohmic.station.line.HandsFree;
import dev.ohmic.station.line.LineEvent;
import dev.ohmic.station.store.LotStore;
import java.util.Optional;
import java.util.function.Consumer;

/** All that the service does to a station's built-in simulator. Any other device is left alone. */
public record SimulatorControls(Station station) {
    Optional<SimulatorSettings> settings() {
        return simulator().map(Simulator::settings);
    }

    void setFault(Fault fault) {
        simulator().ifPresent(simulator -> simulator.setFault(fault));
    }

    /** Begins a hands-free run in which the simulator plays the operator. */
    public HandsFree playCrate(
            CrateOperator.Script crate, LotStore lots, HandsFree.Options options, Consumer<LineEvent> listener) {
        return HandsFree.start(station, lots, options, () -> crate.beginOn(simulator()), listener);
    }

    private Optional<Simulator> simulator() {
        return station.virtualDevice(Simulator.class);
    }
}
