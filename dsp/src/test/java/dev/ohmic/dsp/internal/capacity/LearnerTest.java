package dev.ohmic.dsp.internal.capacity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.dsp.Spectrum;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Made cells: a resistor and one arc, which grows as the cell wears. */
class LearnerTest {
    private final Random random = new Random(16);

    private static Spectrum spectrum(double seriesOhm, double arcOhm, double lowestHz) {
        return new Spectrum(IntStream.range(0, 20)
                .mapToDouble(step -> 2000 * Math.pow(lowestHz / 2000, step / 19.0))
                .mapToObj(hertz -> {
                    Complex ohm = new Complex(1, hertz / 30)
                            .reciprocal()
                            .multiply(arcOhm)
                            .add(seriesOhm);
                    return new ImpedancePoint(hertz, ohm.getReal(), ohm.getImaginary());
                })
                .toList());
    }

    private static Specimen cell(Object id, double seriesOhm, double wear, Double capacityAh) {
        return new Specimen("c" + id, spectrum(seriesOhm, 0.01 * (1 + wear), 0.8), seriesOhm, 3.7, 25.0, capacityAh);
    }

    /** Its capacity scatters by 0.03 Ah about what its arc says, and its Rs says nothing. */
    private Specimen worn(int id) {
        double wear = random.nextDouble();
        return cell(id, 0.02 + 0.002 * random.nextDouble(), wear, 3 - wear + 0.03 * random.nextGaussian());
    }

    private static List<Specimen> lot(int count, IntFunction<Specimen> cell) {
        return new ArrayList<>(IntStream.range(0, count).mapToObj(cell).toList());
    }

    @Test
    void itsIntervalsHoldAndItsOwnTrialForetellsItsError() {
        List<Double> errors = new ArrayList<>();
        int held = 0;
        double foretoldAh = 0;
        for (int draw = 0; draw < 20; draw++) {
            Learning learning = Learner.learn(lot(15, this::worn));
            foretoldAh += learning.validation().errorAh() / 20;
            for (Specimen unseen : lot(20, this::worn)) {
                if (learning.estimate(List.of(unseen)) instanceof Estimate.Given given) {
                    errors.add(Math.abs(given.capacityAh() - unseen.capacityAh()));
                    held += errors.get(errors.size() - 1) <= given.uncertaintyAh() ? 1 : 0;
                    assertThat(given.uncertaintyAh()).isLessThan(0.5);
                }
            }
        }
        double errorAh = errors.stream().mapToDouble(error -> error).average().orElseThrow();
        assertThat(errors.size()).isGreaterThan(360);
        // The scatter alone gives 0.024.
        assertThat(errorAh).isBetween(0.02, 0.04);
        assertThat(foretoldAh).isCloseTo(errorAh, within(0.01));
        assertThat(1.0 * held / errors.size()).isBetween(0.92, 0.995);
    }

    @Test
    void spectraThatSayNothingSeldomGiveAModel() {
        long models = IntStream.range(0, 60)
                .mapToObj(draw -> Learner.learn(lot(
                        12,
                        id -> cell(
                                id, 0.02 + 0.002 * random.nextDouble(), random.nextDouble(), 2 + random.nextDouble()))))
                .filter(learning -> learning.model() != null)
                .count();
        assertThat(models).isLessThanOrEqualTo(4);
    }

    @ParameterizedTest
    @CsvSource({"20, 1, 0", "20, 2, 0", "20, 3, 0", "7, 3, 0", "20, 1, 0.001"})
    void aCellCannotVouchForItself(int cells, int idsOfEach, double fadeAh) {
        List<Specimen> repeats = new ArrayList<>();
        for (int id = 0; id < cells; id++) {
            double wear = random.nextDouble();
            double seriesOhm = 0.02 + 0.002 * random.nextDouble();
            double capacityAh = 2 + random.nextDouble();
            for (int repeat = 0; repeat < 3; repeat++) {
                repeats.add(cell(
                        id + "-" + repeat % idsOfEach, seriesOhm, wear + 1e-4 * repeat, capacityAh - fadeAh * repeat));
            }
        }
        Learning learning = Learner.learn(repeats);
        assertThat(learning.validation().errorAh()).isGreaterThan(0.15);
        assertThat(learning.refusal()).contains("lot's mean");
    }

    @Test
    void givesNoModelFromTooLittleOrWhereRsDoesAsWell() {
        assertThat(Learner.learn(lot(7, this::worn)).refusal()).contains("8 cells", "has 7");
        assertThat(Learner.learn(lot(9, id -> cell(id, 0.02, id, 3.0))).refusal())
                .contains("label");
        assertThat(Learner.learn(lot(
                                9, id -> new Specimen("c" + id, spectrum(0.02, 0.01, 200), null, null, null, 2.0 + id)))
                        .refusal())
                .contains("10 Hz");
        Learning byRs = Learner.learn(lot(12, id -> cell(id, 0.02 + 0.0002 * id, random.nextDouble(), 3 - 0.05 * id)));
        assertThat(byRs.model()).isNull();
        assertThat(byRs.refusal()).contains("no better than Rs");
    }

    @Test
    void aCellOfAnotherSizeIsNeitherSuggestedNorLearntFrom() {
        List<Specimen> cells = lot(12, this::worn);
        double errorAh = Learner.learn(cells).validation().errorAh();
        cells.add(cell("small", 0.2, 9, 0.3));
        cells.add(cell("large", 0.002, -0.9, null));
        cells.add(cell("usual", 0.021, 0.5, null));

        Learning learning = Learner.learn(cells);
        assertThat(learning.validation().errorAh()).isEqualTo(errorAh);
        assertThat(learning.warnings()).anyMatch(warning -> warning.endsWith("not learnt from: csmall."));
        assertThat(NextCells.among(cells, 3)).containsExactly("cusual");
    }

    @Test
    void namesAMistypedCapacity() {
        List<Specimen> cells = lot(11, this::worn);
        assertThat(Learner.learn(cells).warnings()).isEmpty();
        cells.add(cell("typo", 0.021, 0.5, 25.0));
        assertThat(Learner.learn(cells).warnings()).singleElement().asString().contains("for ctypo.");
    }

    @Test
    void withholdsAnEstimateFromAnUnlikeCell() {
        Learning learning = Learner.learn(lot(20, this::worn));
        Spectrum usual = spectrum(0.021, 0.015, 0.8);
        assertThat(learning.estimate(List.of(new Specimen("x", usual, null, null, null, null))))
                .isInstanceOfSatisfying(
                        Estimate.Given.class,
                        given -> assertThat(given.capacityAh()).isCloseTo(2.5, within(0.05)));
        List<Specimen> unlike = List.of(
                cell("worn out", 0.021, 2, null),
                cell("other type", 0.04, 0.5, null),
                new Specimen("charged", usual, null, 4.1, null, null),
                new Specimen("cold", usual, null, null, 18.0, null),
                new Specimen("short sweep", spectrum(0.021, 0.015, 8), null, null, null, null));
        assertThat(unlike.stream().map(cell -> learning.estimate(List.of(cell)).toString()))
                .zipSatisfy(
                        List.of("unlike", "unlike", "4.10 V", "18 °C", "1 Hz to 1000 Hz"),
                        (said, cause) -> assertThat(said).startsWith("Withheld").contains(cause));
    }

    @Test
    void spectraOfOneIdAreAveragedOnlyIfTheyAgree() {
        Learning learning = Learner.learn(lot(20, this::worn));
        Specimen first = cell(1, 0.021, 0.3, null);
        assertThat(learning.estimate(List.of(first, cell(1, 0.021, 0.32, null))))
                .isInstanceOf(Estimate.Given.class);
        assertThat(learning.estimate(List.of(first, cell(1, 0.021, 0.7, null))).toString())
                .contains("disagree");
    }

    @Test
    void suggestsTheCellsFurthestFromThoseKnown() {
        assertThat(NextCells.among(lot(9, id -> cell(id, 0.02, id / 80.0, null)), 3))
                .containsExactly("c8", "c0", "c4");
        assertThat(NextCells.among(lot(9, id -> cell(id, 0.02, id / 80.0, id > 3 ? 3.0 : null)), 20))
                .hasSize(4)
                .startsWith("c0", "c2");
    }
}
