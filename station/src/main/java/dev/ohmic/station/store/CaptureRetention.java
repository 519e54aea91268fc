package dev.ohmic.station.store;

import java.time.Duration;
import java.time.Instant;
import java.util.concurrent.ScheduledExecutorService;
import java.util.function.Consumer;

/** Deletes old raw captures every hour. */
final class CaptureRetention {
    private static final Duration PAUSE = Duration.ofHours(1);
    private static final Duration TIME_TO_FINISH = Duration.ofSeconds(2);

    private CaptureRetention() {}

    /** Returns what stops it. */
    static Runnable start(MeasurementStore measurements, Duration age, Consumer<String> failures) {
        ScheduledExecutorService thread = DaemonThreads.thread("ohmic-retention");
        DaemonThreads.repeat(thread, PAUSE, () -> {
            try {
                measurements.deleteCapturesBefore(Instant.now().minus(age));
            } catch (StoreException e) {
                if (!thread.isShutdown()) {
                    failures.accept("Old captures were not deleted. " + e.getMessage());
                }
            }
        });
        return () -> {
            DaemonThreads.await(thread.submit(() -> {}), TIME_TO_FINISH);
            thread.shutdown();
        };
    }
}
