package dev.ohmic.station;

import dev.ohmic.calibration.Calibration;
import dev.ohmic.calibration.Corrector;
import dev.ohmic.calibration.Standard;
import dev.ohmic.instrument.Analyser;
import dev.ohmic.instrument.sim.Bench;
import dev.ohmic.instrument.sim.Pace;
import dev.ohmic.instrument.sim.SimulatorSettings;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Picks the calibration for a run, and has the built-in simulator calibrate itself when it has none. */
final class CalibrationShelf {
    private static final Duration WARN_AHEAD = Duration.ofDays(7);
    private static final Standard SIMULATED_STANDARD = new Standard(20e-3, 0, 0);
    private static final Standard SIMULATED_CHECK = new Standard(5e-3, 0, 0);

    /** The twin has a fixed seed, so what it finds for a bench is always the same. */
    private static final Map<Twin, CalibrationSession> SELF_CALIBRATIONS = new ConcurrentHashMap<>();

    private record Twin(Bench bench, @Nullable String station) {}

    /** The id is absent when the run is uncalibrated. */
    record InUse(@Nullable String id, Corrector corrector, List<String> warnings) {
        /** The calibration's part in the 95 % interval of an Rs, where the curve's dR/dX is {@code slope}. */
        double uncertaintyOhm(int range, double frequencyHz, double rsOhm, double slope) {
            return corrector.uncertaintyOhm(range, frequencyHz, rsOhm, slope);
        }
    }

    private final CalibrationLog log;
    private final Map<String, Corrector> fitted = new ConcurrentHashMap<>();

    CalibrationShelf(CalibrationLog log) {
        this.log = log;
    }

    CalibrationLog log() {
        return log;
    }

    InUse inUse(Connection connection, Analyser analyser, String fixture) {
        Instant now = Instant.now();
        Optional<Calibration> latest = log.latest(analyser.identity().key(), fixture);
        if (connection.simulator().isPresent()
                && latest.filter(kept -> kept.isValidAt(now)).isEmpty()) {
            Bench bench = connection.simulator().get().settings().bench();
            latest = Optional.of(SELF_CALIBRATIONS
                    .computeIfAbsent(new Twin(bench, connection.info().station()), CalibrationShelf::calibrateTwin)
                    .saveTo(log, fixture, CalibrationSession.DEFAULT_VALIDITY));
        }
        if (latest.isEmpty()) {
            return uncalibrated(analyser, "This device has no calibration for the fixture '" + fixture + "'");
        }
        Calibration calibration = latest.get();
        String day = calibration.expiresAt().toString().substring(0, 10);
        if (!calibration.isValidAt(now)) {
            return uncalibrated(analyser, "The calibration expired on " + day + " and was not used");
        }
        if (calibration.ranges().size() != analyser.limits().ranges().size()
                || calibration.simulated() != analyser.isSimulated()) {
            return uncalibrated(analyser, "The calibration does not fit this device as it is now");
        }
        return new InUse(
                calibration.id(),
                fitted.computeIfAbsent(calibration.id(), id -> calibration.corrector()),
                calibration.isValidAt(now.plus(WARN_AHEAD))
                        ? List.of()
                        : List.of("The calibration expires on " + day + "; calibrate again before then."));
    }

    private static InUse uncalibrated(Analyser analyser, String why) {
        return new InUse(
                null,
                Corrector.uncalibrated(analyser.limits().couplingHz()),
                List.of(why
                        + ", so the result may be off by some per cent; run `ohmic calibrate` or the panel's wizard."));
    }

    /** Runs the ordinary procedure on a twin of the simulator whose clock is virtual, which spares a minute's wait. */
    private static CalibrationSession calibrateTwin(Twin of) {
        DeviceChoice twin = new DeviceChoice.Simulated(
                SimulatorSettings.DEFAULT.withBench(of.bench()).withPace(Pace.VIRTUAL));
        try (Station station =
                new Station(of.station(), twin, (measurement, bursts) -> {}, CalibrationLog.inMemory())) {
            CalibrationSession session = station.beginCalibration(Settings.DEFAULT.withMainsHz(50));
            session.measureShort();
            session.measureStandard(SIMULATED_STANDARD);
            session.verify(SIMULATED_CHECK);
            return session;
        }
    }
}
