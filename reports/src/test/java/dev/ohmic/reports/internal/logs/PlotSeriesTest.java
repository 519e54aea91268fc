package dev.ohmic.reports.internal.logs;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ohmic.analysis.CyclerLog;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PlotSeriesTest {
    @Test
    void thinningKeepsEveryPeakAndAZoomGivesEveryRow() {
        double[] timeS = IntStream.range(0, 200_000).asDoubleStream().toArray();
        double[] currentA = new double[timeS.length];
        double[] voltageV = new double[timeS.length];
        currentA[77_777] = -50;
        voltageV[123_457] = 4;
        PlotSeries trace = new PlotSeries(CyclerLog.of(timeS, currentA, voltageV));
        JsonNode whole = trace.between(0, 1e9);

        assertThat(whole.get("time_s").size()).isLessThan(2100);
        assertThat(whole.get("current_a")).map(JsonNode::asInt).contains(-50);
        assertThat(whole.get("voltage_v")).map(JsonNode::asInt).contains(4);
        assertThat(trace.between(10.5, 12.5).get("time_s")).map(JsonNode::asInt).containsExactly(10, 11, 12, 13);
    }
}
