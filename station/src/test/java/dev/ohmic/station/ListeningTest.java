package dev.ohmic.station;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ohmic.dsp.NoiseModel;
import dev.ohmic.instrument.sim.Bench;
import dev.ohmic.instrument.sim.Fault;
import dev.ohmic.instrument.sim.Flaw;
import dev.ohmic.instrument.sim.Flaws;
import dev.ohmic.instrument.sim.Pace;
import dev.ohmic.instrument.sim.Simulator;
import dev.ohmic.instrument.sim.SimulatorSettings;
import java.util.List;
import org.junit.jupiter.api.Test;

class ListeningTest {
    /** The reference bench's narrow range: 6 µV a sample at 20 kS/s. */
    private static final double NARROW_V_PER_ROOT_HZ = 6e-6 / Math.sqrt(10_000);

    private static Station station(Flaws flaws) {
        SimulatorSettings settings = SimulatorSettings.DEFAULT
                .withBench(Bench.REFERENCE.withFlaws(flaws))
                .withMainsHz(60)
                .withPace(Pace.VIRTUAL);
        return new Station(new DeviceChoice.Virtual(settings), (measurement, bursts) -> {});
    }

    private static NoiseSurvey listen(Flaws flaws) {
        try (Station station = station(flaws)) {
            NoiseSurvey survey = station.listen();
            assertThat(station.virtualDevice(Simulator.class).orElseThrow().totalExcitationS())
                    .isZero();
            return survey;
        }
    }

    private static double floorAt(NoiseSurvey survey, double hz) {
        return new NoiseModel(survey.floor(), List.of()).densityVPerRootHz(hz);
    }

    @Test
    void theReferenceBenchHasItsFiveHarmonicsAndNeedsNoAdvice() {
        NoiseSurvey survey = listen(Flaws.NONE);

        assertThat(survey.lines()).extracting(NoiseSurvey.Line::harmonic).containsExactly(1, 2, 3, 5, 7);
        assertThat(survey.lines().get(2).peakV()).isCloseTo(60e-6, withinPercentage(4));
        assertThat(floorAt(survey, 700)).isCloseTo(NARROW_V_PER_ROOT_HZ, withinPercentage(8));
        assertThat(survey.advice()).isEmpty();
    }

    @Test
    void findsTheTrueMainsAndEveryLineWhereItReallyLies() {
        NoiseSurvey survey = listen(Flaws.NONE
                .with(Flaw.MAINS_OFFSET, -0.008)
                .with(Flaw.BUZZ_V, 40e-6)
                .withSpurs(List.of(
                        new Flaws.Spur(1000, 15e-6, false),
                        new Flaws.Spur(4321, 30e-6, false),
                        new Flaws.Spur(9990, 25e-6, false))));
        List<NoiseSurvey.Line> spurs =
                survey.lines().stream().filter(line -> line.harmonic() == null).toList();

        assertThat(survey.mainsHz()).isCloseTo(59.52, within(0.06));
        assertThat(survey.lines()).filteredOn(line -> line.harmonic() != null).hasSize(40);
        assertThat(spurs)
                .zipSatisfy(
                        List.of(1000, 4321, 9990),
                        (line, hz) -> assertThat(line.frequencyHz()).isCloseTo(hz, within(3.0)));
        assertThat(spurs.get(0).name()).contains("USB");
        assertThat(spurs.get(1).peakV()).isCloseTo(30e-6, withinPercentage(10));
        assertThat(survey.advice()).hasSize(2).anyMatch(advice -> advice.contains("buzz"));
    }

    @Test
    void measuresTheFloorWhateverTheDeviceDeclares() {
        NoiseSurvey survey = listen(Flaws.NONE
                .with(Flaw.NOISE_FACTOR, 2)
                .with(Flaw.FLICKER_CORNER_HZ, 800)
                .with(Flaw.SPIKES_PER_S, 20));

        for (double hz : new double[] {100, 800, 2000, 8000}) {
            assertThat(floorAt(survey, hz))
                    .isCloseTo(2 * NARROW_V_PER_ROOT_HZ * Math.sqrt(1 + 800 / hz), withinPercentage(17));
        }
        assertThat(survey.advice())
                .anyMatch(advice -> advice.contains("1/f"))
                .anyMatch(advice -> advice.contains("spikes"));
    }

    @Test
    void humThatFillsTheNarrowRangeIsHeardOnTheWideOne() {
        NoiseSurvey survey = listen(Flaws.NONE.with(Flaw.HUM_FACTOR, 20));

        assertThat(survey.fullScaleV()).isEqualTo(30e-3);
        assertThat(survey.advice()).first().asString().contains("fills the quietest range");
    }

    @Test
    void saysWhyItCannotListen() {
        try (Station station = station(Flaws.NONE)) {
            station.virtualDevice(Simulator.class).orElseThrow().setFault(Fault.NO_CELL);
            assertThatThrownBy(station::listen)
                    .isInstanceOf(CannotListenException.class)
                    .hasMessageContaining("only with a cell");
            station.virtualDevice(Simulator.class).orElseThrow().setFault(Fault.OPEN_SENSE);
            assertThatThrownBy(station::listen).hasMessageContaining("sense lead is open");
        }
    }
}
