package dev.ohmic.station;

import dev.ohmic.calibration.Calibration;
import dev.ohmic.calibration.CalibrationException;
import dev.ohmic.calibration.ControlChart;
import dev.ohmic.calibration.Corrector;
import dev.ohmic.calibration.Standard;
import dev.ohmic.instrument.Analyser;
import dev.ohmic.instrument.sim.Bench;
import dev.ohmic.instrument.sim.Fault;
import dev.ohmic.instrument.sim.Pace;
import dev.ohmic.instrument.sim.SimulatorSettings;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Picks the calibration for a run, and has the built-in simulator calibrate itself when it has none. */
final class CalibrationSelector {
    private static final Duration WARN_AHEAD = Duration.ofDays(7);
    private static final Standard SIMULATED_STANDARD = new Standard(20e-3, 0, 0);
    private static final Standard SIMULATED_CHECK = new Standard(5e-3, 0, 0);

    /** What a twin finds follows from its settings alone. */
    private static final Map<Twin, CalibrationSession> SELF_CALIBRATIONS = new ConcurrentHashMap<>();

    private record Twin(
            SimulatorSettings settings, @Nullable String station) {
        /** The two plain benches have the same flaws under every seed. Any other draws its flaws from the seed. */
        static Twin of(SimulatorSettings own, @Nullable String station) {
            SimulatorSettings settings = List.of(Bench.REFERENCE, Bench.IDEAL).contains(own.bench())
                    ? SimulatorSettings.DEFAULT.withBench(own.bench())
                    : own.withCell(SimulatorSettings.DEFAULT.cell());
            return new Twin(settings.withFault(Fault.NONE).withPace(Pace.VIRTUAL), station);
        }
    }

    /**
     * @param chart absent when the run is uncalibrated
     * @param ranges how many ranges, widest first, a run may use
     */
    record InUse(@Nullable ControlChart chart, Corrector corrector, int ranges, List<String> warnings) {
        @Nullable
        String id() {
            return chart == null ? null : chart.calibration().id();
        }

        /** The calibration's part in the 95 % interval of an Rs, where the curve's dR/dX is {@code slope}. */
        double uncertaintyOhm(int range, double frequencyHz, double rsOhm, double slope) {
            return Math.hypot(
                    corrector.uncertaintyOhm(range, frequencyHz, rsOhm, slope),
                    chart == null ? 0 : chart.allowanceOhm(range, frequencyHz, rsOhm, slope));
        }
    }

    private final CalibrationLog log;
    private final Map<String, Corrector> fitted = new ConcurrentHashMap<>();

    CalibrationSelector(CalibrationLog log) {
        this.log = log;
    }

    CalibrationLog log() {
        return log;
    }

    InUse inUse(DeviceConnection connection, Analyser analyser, String fixture) {
        Instant now = Instant.now();
        Optional<ControlChart> latest = log.chart(analyser.identity().key(), fixture);
        if (connection.simulator().isPresent()
                && latest.filter(kept -> kept.calibration().isValidAt(now)).isEmpty()) {
            Twin twin = Twin.of(
                    connection.simulator().get().settings(), connection.info().station());
            try {
                SELF_CALIBRATIONS
                        .computeIfAbsent(twin, CalibrationSelector::calibrateTwin)
                        .saveTo(log, fixture, CalibrationSession.DEFAULT_VALIDITY);
            } catch (CalibrationException refused) {
                return uncalibrated(analyser, "The simulator could not calibrate itself on this bench");
            }
            latest = log.chart(analyser.identity().key(), fixture);
        }
        if (latest.isEmpty()) {
            return uncalibrated(analyser, "This device has no calibration for the fixture '" + fixture + "'");
        }
        ControlChart chart = latest.get();
        Calibration calibration = chart.calibration();
        String day = calibration.expiresAt().toString().substring(0, 10);
        if (!calibration.isValidAt(now)) {
            return uncalibrated(analyser, "The calibration expired on " + day + " and was not used");
        }
        if (calibration.ranges().size() > analyser.limits().ranges().size()
                || calibration.simulated() != analyser.isSimulated()) {
            return uncalibrated(analyser, "The calibration does not fit this device as it is now");
        }
        List<String> warnings = new ArrayList<>();
        chart.drift().or(chart::pastDrift).ifPresent(warnings::add);
        if (connection.simulator().isEmpty()) {
            chart.overdue(now).ifPresent(warnings::add);
        }
        if (!calibration.isValidAt(now.plus(WARN_AHEAD))) {
            warnings.add("The calibration expires on " + day + "; calibrate again before then.");
        }
        return new InUse(
                chart,
                fitted.computeIfAbsent(calibration.id(), id -> calibration.corrector()),
                calibration.ranges().size(),
                List.copyOf(warnings));
    }

    private static InUse uncalibrated(Analyser analyser, String why) {
        return new InUse(
                null,
                Corrector.uncalibrated(analyser.limits().couplingHz()),
                analyser.limits().ranges().size(),
                List.of(why
                        + ", so the result may be off by some per cent; run `ohmic calibrate` or the panel's wizard."));
    }

    /** Runs the ordinary procedure on a twin of the simulator whose clock is virtual, which spares a minute's wait. */
    private static CalibrationSession calibrateTwin(Twin of) {
        DeviceChoice twin = new DeviceChoice.Simulated(of.settings());
        try (Station station =
                new Station(of.station(), twin, (measurement, bursts) -> {}, CalibrationLog.inMemory())) {
            CalibrationSession session = station.beginCalibration(Settings.DEFAULT);
            session.measureShort();
            session.measureStandard(SIMULATED_STANDARD);
            session.verify(SIMULATED_CHECK);
            return session;
        }
    }
}
