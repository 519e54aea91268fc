package dev.ohmic.cli.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.ohmic.cli.Run;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.UnaryOperator;
import org.hipparchus.complex.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A name such as R1 must mean one thing throughout a batch, or the user must be told. */
class ComparingFitsTest {
    @TempDir
    Path home;

    /** 20 mΩ and 200 nH, in series with the rest, which is a function of jω. */
    private String sweep(String name, UnaryOperator<Complex> rest) throws IOException {
        StringBuilder csv = new StringBuilder("frequency_hz,re_ohm,im_ohm\n");
        for (int step = 0; step <= 48; step++) {
            double hz = 0.01 * Math.pow(10, step / 8.0);
            Complex s = new Complex(0, 2 * Math.PI * hz);
            Complex ohm = rest.apply(s).add(s.multiply(2e-7)).add(0.02);
            csv.append(hz + "," + ohm.getReal() + "," + ohm.getImaginary() + "\n");
        }
        return Files.writeString(home.resolve(name), csv).toString();
    }

    /** 10 mΩ and some diffusion, beside a capacitor. */
    private static Complex arc(Complex s, double warburg, double farad) {
        return s.sqrt()
                .reciprocal()
                .multiply(warburg)
                .add(0.01)
                .reciprocal()
                .add(s.multiply(farad))
                .reciprocal();
    }

    @Test
    void unlikeArcsThatFitBestInAnotherOrderSaySo() throws IOException {
        String slowDiffuses = sweep("slow.csv", s -> arc(s, 0, 0.1).add(arc(s, 0.01, 10)));
        String fastDiffuses = sweep("fast.csv", s -> arc(s, 0.01, 0.1).add(arc(s, 0, 10)));
        Run run = Run.of(home, "circuit", slowDiffuses, fastDiffuses, "--circuit", "L0-R0-p(R1,C1)-p(R2-W1,C2)");

        assertThat(run.succeeded().err())
                .contains("fast.csv: Warning: The arcs are not numbered from the fastest")
                .doesNotContain("slow.csv", "different circuits");
    }

    @Test
    void aBatchThatGetsDifferentCircuitsSaysSo() throws IOException {
        Run run = Run.of(
                home, "circuit", "--csv", sweep("none.csv", s -> Complex.ZERO), sweep("one.csv", s -> arc(s, 0, 1)));

        assertThat(run.succeeded().err()).contains("different circuits");
    }
}
