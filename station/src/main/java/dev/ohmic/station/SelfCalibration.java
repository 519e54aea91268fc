package dev.ohmic.station;

import dev.ohmic.calibration.Standard;
import dev.ohmic.instrument.VirtualDevice;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Calibrates a virtual device by the ordinary procedure, but on its twin, which spares a minute's wait. */
record SelfCalibration(VirtualDevice.Factory twin, @Nullable String stationName) {
    private static final Standard STANDARD = new Standard(20e-3, 0, 0);
    private static final Standard CHECK = new Standard(5e-3, 0, 0);

    /** Equal twins find the same. */
    private static final Map<SelfCalibration, CalibrationSession> DONE = new ConcurrentHashMap<>();

    /** A session that is ready to be saved. */
    static CalibrationSession of(VirtualDevice device, @Nullable String stationName) {
        return DONE.computeIfAbsent(new SelfCalibration(device.calibrationTwin(), stationName), SelfCalibration::run);
    }

    private CalibrationSession run() {
        try (Station station = new Station(
                stationName, new DeviceChoice.Virtual(twin), (measurement, bursts) -> {}, CalibrationLog.inMemory())) {
            CalibrationSession session = station.beginCalibration(Settings.DEFAULT);
            session.measureShort();
            session.measureStandard(STANDARD);
            session.verify(CHECK);
            return session;
        }
    }
}
