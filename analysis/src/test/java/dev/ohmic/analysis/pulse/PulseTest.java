package dev.ohmic.analysis.pulse;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.ohmic.analysis.CyclerLog;
import dev.ohmic.analysis.Sample;
import dev.ohmic.analysis.pulse.Pulse.Ending;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PulseTest {
    /** The simulation of Pillai et al.: their equation 37, 5 mΩ and 1.5 Ah, at -22.5 A for 30 s. */
    private static Resistances pillai(double initialSoc, DoubleSupplier noiseV) {
        double[] timeS = IntStream.range(0, 350).mapToDouble(row -> row / 10.0).toArray();
        double[] currentA = IntStream.range(0, 350)
                .mapToDouble(row -> row > 4 && row <= 304 ? -22.5 : 0)
                .toArray();
        double[] voltageV = new double[timeS.length];
        double soc = initialSoc;
        for (int row = 0; row < timeS.length; row++) {
            soc += currentA[row] * 0.1 / 5400;
            double s = 0.175 + 0.65 * soc;
            voltageV[row] = -9.082
                    + 103.087 / s
                    - 18.185 / (s * s)
                    + 2.062 / Math.pow(s, 3)
                    - 0.102 / Math.pow(s, 4)
                    - 76.604 * s
                    + 141.199 * Math.log(s)
                    - 1.117 * Math.log(1 - s)
                    + 0.005 * currentA[row]
                    + noiseV.getAsDouble();
        }
        CyclerLog log = CyclerLog.of(timeS, currentA, voltageV);
        List<Pulse> pulses = PulseFinder.find(log).found();
        assertThat(pulses).hasSize(1);
        assertThat(pulses.get(0).durationS()).isCloseTo(30, within(1e-9));
        return Resistances.of(log, pulses.get(0));
    }

    @ParameterizedTest
    @CsvSource({"1, 10.36, 5.0784", "0.5, 7.0025, 5.0193", "0.15, 19.5838, 7.4656"})
    void reproducesTablesOneAndTwoAndFindsTheTrueResistance(double soc, double tableOne, double tableTwo) {
        Resistances found = pillai(soc, () -> 0);
        double curved = 1e3 * found.curvedOhm().orElseThrow();
        System.out.printf(
                Locale.ROOT,
                "SOC %.2f: pulse %.4f, corrected %.4f, curved %.4f mOhm%n",
                soc,
                1e3 * found.pulseOhm(),
                1e3 * found.correctedOhm().orElseThrow(),
                curved);

        assertThat(1e3 * found.pulseOhm()).isCloseTo(tableOne, withinPercentage(0.01));
        assertThat(1e3 * found.correctedOhm().orElseThrow()).isCloseTo(tableTwo, withinPercentage(0.01));
        assertThat(curved).isCloseTo(5, withinPercentage(0.05));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1, 0.5, 0.15})
    void theCurvedResistanceIsStableUnderNoise(double soc) {
        Random random = new Random(1);
        double[] errors = IntStream.range(0, 200)
                .mapToDouble(trial -> pillai(soc, () -> 5e-4 * random.nextGaussian())
                                        .curvedOhm()
                                        .orElseThrow()
                                / 0.005
                        - 1)
                .toArray();
        double rms = Math.sqrt(
                Arrays.stream(errors).map(error -> error * error).average().orElseThrow());
        double worst = Arrays.stream(errors).map(Math::abs).max().orElseThrow();
        System.out.printf(
                Locale.ROOT, "SOC %.2f with noise: rms %.2f %%, worst %.2f %%%n", soc, 100 * rms, 100 * worst);

        assertThat(rms).isLessThan(0.005);
        assertThat(worst).isLessThan(0.02);
    }

    /** Runs pairs of current and duration on 20 mΩ and a capacitor. At 3.2 V the cycler stops, or holds the voltage. */
    private static CyclerLog cycle(boolean holds, double... steps) {
        CyclerLog.Builder log = CyclerLog.builder();
        int row = 0;
        double openV = 3.7;
        for (int step = 0; step < steps.length; step += 2) {
            for (int tick = 0; tick < 10 * steps[step + 1]; tick++) {
                double currentA = holds ? Math.max(steps[step], (3.2 - openV) / 0.0201) : steps[step];
                openV += 1e-4 * currentA;
                log.accept(
                        new Sample(row++ / 10.0, currentA, openV + 0.02 * currentA, 0, OptionalDouble.empty(), false));
                if (!holds && openV + 0.02 * currentA < 3.2) {
                    break;
                }
            }
        }
        return log.build();
    }

    @Test
    void tellsPulsesFromStepsAndFromUnsteadyCurrent() {
        Pulses pulses =
                PulseFinder.find(cycle(false, 0, 5, -3, 10, 0, 40, 2, 10, -1, 100, 0, 40, -1, 5, -4, 5, 0, 40, -3, 4));

        assertThat(pulses.found()).map(Pulse::currentA).containsExactly(-3.0, 2.0, -3.0);
        assertThat(pulses.found())
                .map(Pulse::ending)
                .containsExactly(Ending.COMPLETE, Ending.COMPLETE, Ending.UNFINISHED);
        assertThat(pulses.longSteps()).isOne();
        assertThat(pulses.irregular()).isOne();
    }

    @Test
    void flagsPulsesThatMeetAVoltageLimitButNotThoseThatAreMerelyShort() {
        double[] steps = {0, 5, -1, 2, 0, 40, -3, 10, 0, 40, -20, 10, 0, 40};

        assertThat(PulseFinder.find(cycle(false, steps)).found())
                .map(Pulse::ending)
                .containsExactly(Ending.COMPLETE, Ending.COMPLETE, Ending.CUT_SHORT);
        assertThat(PulseFinder.find(cycle(true, steps)).found())
                .map(Pulse::ending)
                .containsExactly(Ending.COMPLETE, Ending.COMPLETE, Ending.TAPERED);
    }

    /** Six pulses of ten rows on 20 mΩ, as a sensor with this offset and noise reads them. */
    private static CyclerLog sensed(double pulseA, double offsetA, double noiseA) {
        Random random = new Random(3);
        double[] trueA = IntStream.range(0, 340)
                .mapToDouble(row -> row % 50 < 40 ? 0 : row % 100 < 50 ? -pulseA : pulseA)
                .toArray();
        return CyclerLog.of(
                IntStream.range(0, 340).asDoubleStream().toArray(),
                Arrays.stream(trueA)
                        .map(currentA -> currentA + offsetA + noiseA * random.nextGaussian())
                        .toArray(),
                Arrays.stream(trueA).map(currentA -> 3.7 + 0.02 * currentA).toArray());
    }

    @ParameterizedTest
    @CsvSource({"2, -0.02, 0", "2, 0.1, 0", "2, 0.2, 0.002", "2, 0, 0.015", "100, -1.5, 0.5", "0.00001, 0, 0"})
    void findsPulsesBehindASensorsOffsetAndNoise(double pulseA, double offsetA, double noiseA) {
        Pulses pulses = PulseFinder.find(sensed(pulseA, offsetA, noiseA));

        assertThat(pulses.found()).hasSize(6).allSatisfy(pulse -> {
            assertThat(Math.abs(pulse.currentA())).isCloseTo(pulseA, withinPercentage(1));
            assertThat(pulse.durationS()).isEqualTo(10);
        });
        assertThat(pulses.offsetA()).isCloseTo(offsetA, within(noiseA + 1e-12));
    }

    @ParameterizedTest
    @CsvSource({"1e-6, 2e-5, 1e-7", "0.001, 0.0003, 0.001", "0.01, 0.003, 0.01", "0.001, 0, 0.001"})
    void aFlickeringLastDigitIsNoPulse(double digitA, double noiseV, double digitV) {
        for (int seed = 0; seed < 50; seed++) {
            Random random = new Random(seed);
            Pulses pulses = PulseFinder.find(CyclerLog.of(
                    IntStream.range(0, 400).mapToDouble(row -> 10 * row).toArray(),
                    random.doubles(400).map(luck -> luck < 0.03 ? digitA : 0).toArray(),
                    IntStream.range(0, 400)
                            .mapToDouble(row -> digitV * Math.rint((3.7 + noiseV * random.nextGaussian()) / digitV))
                            .toArray()));

            assertThat(pulses.found()).isEmpty();
            assertThat(pulses.obstacle()).isEqualTo(Pulses.Obstacle.IDLE);
        }
    }

    @Test
    void oneRowAStepHasNoPulsesButTwoRowsHave() {
        double[] stepsA = {0, -2, 0, 1.5, 0, -2, 0, 1.5, 0};
        for (int rows = 1; rows <= 2; rows++) {
            int each = rows;
            double[] currentA = IntStream.range(0, each * stepsA.length)
                    .mapToDouble(row -> stepsA[row / each])
                    .toArray();
            Pulses pulses = PulseFinder.find(CyclerLog.of(
                    IntStream.range(0, currentA.length)
                            .mapToDouble(row -> 30 * (row / each) + (row % each == 0 ? 0.1 : 30))
                            .toArray(),
                    currentA,
                    Arrays.stream(currentA).map(a -> 3.7 + 0.005 * a).toArray()));

            assertThat(pulses.found()).hasSize(rows == 1 ? 0 : 4);
            assertThat(pulses.obstacle()).isEqualTo(rows == 1 ? Pulses.Obstacle.ONE_ROW_A_STEP : Pulses.Obstacle.NONE);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {-2, -1, 0, 1, 2})
    void aVoltageOutOfStepWithTheCurrentChangesNoResistance(int lag) {
        for (double pulseA : new double[] {-3, 2}) {
            IntToDoubleFunction amps = row -> row >= 50 && row < 150 ? pulseA : 0;
            Random random = new Random(3);
            CyclerLog log = CyclerLog.of(
                    IntStream.range(0, 200).mapToDouble(row -> row / 10.0).toArray(),
                    IntStream.range(0, 200).mapToDouble(amps).toArray(),
                    IntStream.range(0, 200)
                            .mapToDouble(
                                    row -> 3.7 + 0.02 * amps.applyAsDouble(row - lag) + 1e-4 * random.nextGaussian())
                            .toArray());
            Pulses pulses = PulseFinder.find(log);
            Resistances ohms = Resistances.of(log, pulses.found().get(0));

            assertThat(pulses.skewed()).isEqualTo(lag == 0 ? 0 : 1);
            assertThat(pulses.found().get(0).durationS()).isCloseTo(10, within(1e-9));
            assertThat(List.of(
                            ohms.stepOhm(),
                            ohms.pulseOhm(),
                            ohms.edgeOhm().orElseThrow(),
                            ohms.correctedOhm().orElseThrow(),
                            ohms.curvedOhm().orElseThrow()))
                    .allSatisfy(ohm -> assertThat(ohm).isCloseTo(0.02, withinPercentage(2)));
        }
    }

    @Test
    void anEarlyStepIsFoundAtTheEndOfASparseRest() {
        CyclerLog log = CyclerLog.of(
                new double[] {0, 60, 120, 180, 180.01, 180.1, 180.2, 180.3},
                new double[] {0, 0, 0, 0, -2, -2, -2, 0},
                new double[] {3.699, 3.7, 3.7, 3.665, 3.66, 3.66, 3.66, 3.7});

        assertThat(Resistances.of(log, PulseFinder.find(log).found().get(0)).pulseOhm())
                .isCloseTo(0.02, within(1e-9));
    }

    @Test
    void theRelaxationOfARestWithTwoRowsIsNoEarlyStep() {
        CyclerLog log = CyclerLog.of(
                new double[] {0, 9, 10, 19, 20, 59, 60, 69, 70},
                new double[] {0, 0, -2, -2, 0, 0, 2, 2, 0},
                new double[] {3.7, 3.7, 3.66, 3.63, 3.67, 3.7, 3.74, 3.77, 3.73});

        assertThat(PulseFinder.find(log).found()).extracting(Pulse::restRow).containsExactly(1, 5);
    }

    @Test
    void aKickTheWrongWayIsNoPulseAndHidesNone() {
        CyclerLog log = CyclerLog.of(
                new double[] {0, 5, 10, 10.004, 10.008, 10.1, 15, 20, 21, 30},
                new double[] {0, 0, 0, -1, 2, 2, 2, 2, 0, 0},
                new double[] {3.7, 3.7, 3.7, 3.5, 3.71, 3.74, 3.75, 3.76, 3.72, 3.7});
        Pulses pulses = PulseFinder.find(log);
        Resistances ohms = Resistances.of(log, pulses.found().get(0));

        assertThat(pulses.found()).map(Pulse::currentA).containsExactly(2.0);
        assertThat(List.of(pulses.irregular(), pulses.skewed())).containsExactly(0, 1);
        assertThat(new double[] {ohms.stepOhm(), ohms.pulseOhm()})
                .containsExactly(new double[] {0.02, 0.03}, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"9, 3.8", "9, 3.0", "10, 3.0", "10, 3.8", "19, 3.0", "19, 3.8", "20, 3.0", "20, 3.8"})
    void aGlitchAtAnEdgeIsCountedAndChangesNoResistance(int at, double glitchV) {
        CyclerLog log = CyclerLog.of(
                IntStream.range(0, 30).mapToDouble(row -> row).toArray(),
                IntStream.range(0, 30)
                        .mapToDouble(row -> row / 10 == 1 ? -2 : 0)
                        .toArray(),
                IntStream.range(0, 30)
                        .mapToDouble(row -> row == at ? glitchV : row / 10 == 1 ? 3.66 : 3.7)
                        .toArray());
        Pulses pulses = PulseFinder.find(log);
        Resistances ohms = Resistances.of(log, pulses.found().get(0));

        assertThat(pulses.skewed()).isOne();
        assertThat(pulses.found().get(0).durationS()).isEqualTo(10);
        assertThat(List.of(ohms.stepOhm(), ohms.pulseOhm(), ohms.edgeOhm().orElseThrow()))
                .allSatisfy(ohm -> assertThat(ohm).isCloseTo(0.02, within(1e-9)));
    }

    @Test
    void theLeadsInductanceIsNoStepResistance() {
        CyclerLog log = CyclerLog.of(
                new double[] {0, 5, 10, 10.004, 10.008, 10.1, 15, 20, 21},
                new double[] {0, 0, 0, -1, -1.9, -2, -2, -2, 0},
                new double[] {3.7, 3.7, 3.7, 3.6, 3.65, 3.66, 3.65, 3.64, 3.68});

        assertThat(Resistances.of(log, PulseFinder.find(log).found().get(0)).stepOhm())
                .isCloseTo(0.02, within(1e-9));
    }

    @Test
    void aGentleChargeIsNoIdleChannel() {
        CyclerLog log = CyclerLog.of(
                IntStream.range(0, 200).mapToDouble(row -> 10.0 * row).toArray(),
                IntStream.range(0, 200).mapToDouble(row -> row < 150 ? 0 : 0.1).toArray(),
                IntStream.range(0, 200)
                        .mapToDouble(row -> 3.6 + 0.001 * (row < 150 ? row % 2 : row - 148))
                        .toArray());

        assertThat(PulseFinder.find(log).obstacle()).isEqualTo(Pulses.Obstacle.NONE);
    }

    @Test
    void namesWhatStoodInTheWay() {
        assertThat(PulseFinder.find(cycle(false, -1, 20, -2, 20)).obstacle()).isEqualTo(Pulses.Obstacle.NO_REST);
        assertThat(PulseFinder.find(cycle(false, 0, 5, -1, 90, 0, 5, 1, 70)).shortestLongStepS())
                .isCloseTo(70, within(0.2));
    }

    @Test
    void aRowOnTheFallingEdgeIsNotThePulsesEnd() {
        CyclerLog log = cycle(false, 0, 5, -3, 10, -1, 0.1, 0, 5);
        Pulse pulse = PulseFinder.find(log).found().get(0);

        assertThat(pulse.ending()).isEqualTo(Ending.COMPLETE);
        assertThat(Resistances.of(log, pulse).pulseOhm()).isCloseTo(0.03, within(1e-9));
        assertThat(Resistances.of(log, pulse).correctedOhm().orElseThrow()).isCloseTo(0.02, within(1e-9));
    }
}
