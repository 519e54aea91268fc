package dev.ohmic.web.stations;

import dev.ohmic.instrument.sim.Bench;
import dev.ohmic.instrument.sim.Fault;
import dev.ohmic.instrument.sim.Flaws;
import dev.ohmic.instrument.sim.SimulatedCell;
import dev.ohmic.instrument.sim.SimulatedCells;
import dev.ohmic.instrument.sim.SimulatorSettings;
import dev.ohmic.station.DeviceChoice;
import dev.ohmic.station.Names;
import dev.ohmic.station.Station;
import dev.ohmic.web.http.Json;
import dev.ohmic.web.http.JsonBody;
import dev.ohmic.web.http.PerStationRoutes;
import dev.ohmic.web.http.Problems;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.ConflictResponse;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.Optional;

/** The built-in simulator's cell, bench and fault. No other device is ever touched from here. */
public final class SimulatorRoutes implements PerStationRoutes {
    private final Station station;
    private final Runnable announce;

    /** The station does not know of faults, so {@code announce} tells the clients. */
    public SimulatorRoutes(Station station, Runnable announce) {
        this.station = station;
        this.announce = announce;
    }

    /** Only a built-in cell: a client never gets a file read. */
    static SimulatedCell cell(String name) {
        if (!SimulatedCells.names().contains(name)) {
            throw new BadRequestResponse(
                    "'sim_cell' must be one of " + String.join(", ", SimulatedCells.names()) + ".");
        }
        return SimulatedCells.named(name);
    }

    static String benchName(SimulatorSettings settings) {
        Bench bench = settings.bench();
        return bench.drawsFlaws() || !bench.flaws().equals(Flaws.NONE) ? "rough" : "reference";
    }

    private static Bench bench(String name) {
        return switch (name) {
            case "reference" -> Bench.REFERENCE;
            case "rough" -> Bench.ROUGH;
            default -> throw new BadRequestResponse("'sim_bench' must be reference or rough.");
        };
    }

    @Override
    public void addTo(PerStationRoutes.Table routes) {
        routes.put(API + "/station/simulator", this::change);
    }

    private void change(Context context) throws IOException {
        JsonBody body = JsonBody.read(context, "sim_cell", "sim_bench", "sim_fault");
        Optional<Bench> bench = body.text("sim_bench").map(SimulatorRoutes::bench);
        Optional<SimulatedCell> cell = body.text("sim_cell").map(SimulatorRoutes::cell);
        Optional<Fault> fault =
                Problems.fromClient(() -> body.text("sim_fault").map(name -> Names.parse(Fault.class, name)));
        SimulatorControls controls = new SimulatorControls(station);
        SimulatorSettings present = controls.settings()
                .orElseThrow(() ->
                        new ConflictResponse("The device is not the built-in simulator. Choose the port sim first."));
        if (cell.isPresent() || bench.isPresent()) {
            station.select(new DeviceChoice.Virtual(
                    present.withCell(cell.orElse(present.cell())).withBench(bench.orElse(present.bench()))));
        }
        fault.ifPresent(controls::setFault);
        announce.run();
        Json.send(context, StationRoutes.toJson(station.state(), station));
    }
}
