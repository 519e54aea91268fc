package dev.ohmic.instrument.sim;

import static dev.ohmic.instrument.sim.Rig.RAW;
import static dev.ohmic.instrument.sim.Rig.VIRTUAL;
import static dev.ohmic.instrument.sim.Rig.WIDE;
import static dev.ohmic.instrument.sim.Rig.amps;
import static dev.ohmic.instrument.sim.Rig.only;
import static dev.ohmic.instrument.sim.Rig.volts;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.ohmic.instrument.sim.Flaws.Spur;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoughBenchTest {
    private static final List<Flaws> DRAWN =
            LongStream.range(0, 4000).mapToObj(Flaws::drawn).toList();

    /** By Kolmogorov's distance, at about the 0.1 % level. */
    private static void assertEven(DoubleStream values, double least, double most) {
        double[] sorted = values.sorted().toArray();
        assertThat(sorted[0]).isGreaterThanOrEqualTo(least);
        assertThat(sorted[sorted.length - 1]).isLessThanOrEqualTo(most);
        for (int rank = 0; rank < sorted.length; rank++) {
            assertThat((sorted[rank] - least) / (most - least))
                    .isCloseTo((rank + 0.5) / sorted.length, within(2 / Math.sqrt(sorted.length)));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "MAINS_WANDER_HZ, 0.01, 0.05",
        "HUM_FACTOR, 1, 10",
        "CURRENT_HUM_A, 0, 2e-3",
        "BUZZ_V, 0, 60e-6",
        "FLICKER_CORNER_HZ, 0, 1000",
        "NOISE_FACTOR, 0.5, 3",
        "SPIKES_PER_S, 0, 5",
        "SPIKE_CODES, 0, 2000",
        "NON_LINEARITY_CODES, -3, 3",
        "SINK_SECOND_HARMONIC, -0.02, 0.02",
        "SINK_THIRD_HARMONIC, -0.02, 0.02",
        "SINK_OFFSET_A, -0.02, 0.02",
        "SINK_FLOOR_A, 0, 0.03",
        "COUPLING_ERROR, -0.2, 0.2",
        "SECOND_POLE_HZ, 0, 5",
        "REPLY_DELAY_S, 0, 0.016"
    })
    void halfOfTheBenchesHaveAFlawEvenlyUpToItsBound(Flaw flaw, double least, double most) {
        List<Flaws> having = having(flaw);
        assertThat(having.size()).isBetween(1890, 2110);
        assertEven(having.stream().mapToDouble(flaws -> flaws.size(flaw)), least, most);
        assertThat(having.stream().filter(flaws -> flaws.has(Flaw.BITS)).count())
                .isBetween(900L, 1100L);
    }

    private static List<Flaws> having(Flaw flaw) {
        return DRAWN.stream().filter(flaws -> flaws.has(flaw)).toList();
    }

    @Test
    void theOtherDrawsFollowTheTable() {
        assertThat(having(Flaw.MAINS_OFFSET)).isEqualTo(having(Flaw.MAINS_WANDER_HZ));
        assertEven(
                having(Flaw.MAINS_OFFSET).stream()
                        .mapToDouble(
                                flaws -> 50 * flaws.size(Flaw.MAINS_OFFSET) / (0.5 - flaws.size(Flaw.MAINS_WANDER_HZ))),
                -1,
                1);
        for (int bits : List.of(12, 13, 14, 15)) {
            assertThat(DRAWN.stream()
                            .filter(flaws -> flaws.size(Flaw.BITS) == bits)
                            .count())
                    .isBetween(430L, 570L);
        }
        assertThat(DRAWN)
                .noneMatch(flaws ->
                        flaws.has(Flaw.LEAD_INDUCTANCE_H) || flaws.has(Flaw.ANTI_ALIAS_ORDER) || flaws.trace() != null);

        List<Spur> spurs =
                DRAWN.stream().flatMap(flaws -> flaws.spurs().stream()).toList();
        assertThat(spurs.size()).isBetween(5820, 6180);
        assertThat(spurs.stream().filter(spur -> spur.frequencyHz() == 1000).count())
                .isBetween(1890L, 2110L);
        assertThat(spurs.stream().filter(Spur::intermittent).count()).isBetween(2830L, 3170L);
        assertEven(spurs.stream().mapToDouble(Spur::peakV), 0, 40e-6);
        assertEven(
                spurs.stream()
                        .mapToDouble(Spur::frequencyHz)
                        .filter(hz -> hz != 1000)
                        .map(Math::log10),
                1,
                4);
    }

    @Test
    void theSeedDecidesTheBenchAndTheDeviceAdmitsNothing() {
        SimulatorSettings settings = VIRTUAL.withBench(Bench.ROUGH).withSeed(7);
        Rig rough = Rig.of(settings);
        Rig spelledOut = Rig.of(settings.withBench(Bench.REFERENCE.withFlaws(Flaws.drawn(7))));

        assertThat(volts(rough.tone(0.2, 0.2, 500))).isEqualTo(volts(spelledOut.tone(0.2, 0.2, 500)));
        assertThat(rough.driver().limits())
                .isEqualTo(Rig.of(Bench.REFERENCE).driver().limits());

        Rig twin = Rig.of(rough.simulator().settings().bench());
        assertThat(twin.simulator().flaws()).isEqualTo(Flaws.drawn(7));
        assertThat(twin.driver().identity()).isEqualTo(rough.driver().identity());
    }

    @Test
    void eachBenchHasASerialNumberOfItsOwn() {
        List<Flaws> flaws = new ArrayList<>(DRAWN.subList(0, 20));
        for (double size : List.of(1e-6, 1.00001e-6)) {
            flaws.add(only(Flaw.BUZZ_V, size));
            flaws.add(only(Flaw.SINK_FLOOR_A, size));
            flaws.add(Flaws.NONE.withSpurs(List.of(new Spur(1000, size, false))));
            flaws.add(Flaws.NONE.withTrace(new Trace(new double[] {size}, 1000)));
        }
        assertThat(flaws.stream().map(each -> serial(Bench.REFERENCE.withFlaws(each))))
                .doesNotHaveDuplicates()
                .allMatch(serial -> serial.matches("SIM-1-[0-9A-F]{12}"));
        assertThat(serial(Bench.REFERENCE.withFlaws(only(Flaw.BITS, 16)))).isEqualTo("SIM-1");
    }

    private static String serial(Bench bench) {
        return Rig.of(bench).driver().identity().serial();
    }

    @Test
    void aFlawLeavesTheWhiteNoiseOfTheSeedAlone() {
        double[] plainA = amps(Rig.of(Bench.REFERENCE).listen(WIDE, RAW));
        double[] spikyA = amps(
                Rig.of(Bench.REFERENCE.withFlaws(only(Flaw.SPIKES_PER_S, 100))).listen(WIDE, RAW));
        assertThat(IntStream.range(0, plainA.length)
                        .filter(n -> plainA[n] != spikyA[n])
                        .count())
                .isBetween(4L, 30L);
    }

    @Test
    void flawsReadWellAndRefuseNonsense() {
        assertThat(only(Flaw.BITS, 12).with(Flaw.BUZZ_V, 41.237e-6).withSpurs(List.of(new Spur(1000, 4e-5, true))))
                .hasToString(
                        "buzz of 41.24 µV at the third harmonic; converters of 12 bits; intermittent spur of 40 µV at 1000 Hz");
        assertThatThrownBy(() -> only(Flaw.BITS, 12.5)).hasMessageContaining("whole number from 8 to 16");
        assertThatThrownBy(() -> only(Flaw.BUZZ_V, Double.NaN)).hasMessageContaining("BUZZ_V");
        assertThatThrownBy(() -> new Spur(0, 1e-6, false)).hasMessageContaining("frequency");
        assertThatThrownBy(() -> new Trace(new double[0], 1000)).hasMessageContaining("at least one sample");
    }
}
