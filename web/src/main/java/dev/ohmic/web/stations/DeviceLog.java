package dev.ohmic.web.stations;

import dev.ohmic.station.StationEvent;
import dev.ohmic.station.StationState;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One line when a station loses its device, however long it stays away, and one when it is back. */
public final class DeviceLog implements Consumer<StationEvent> {
    private static final Logger LOG = LoggerFactory.getLogger(DeviceLog.class);

    private boolean away;

    @Override
    public synchronized void accept(StationEvent event) {
        if (!(event instanceof StationEvent.Changed changed)) {
            return;
        }
        StationState state = changed.state();
        String station = state.device().station();
        String device = state.device().port() + (station == null ? "" : " (" + station + ")");
        if (away && state.connected()) {
            away = false;
            LOG.info("The device {} is connected.", device);
        } else if (!away && !state.connected() && state.problem() != null) {
            away = true;
            LOG.warn("The device {} is away. {}", device, state.problem().replaceAll("\\p{Cntrl}", " "));
        }
    }
}
