package dev.ohmic.instrument.conformance;

import static dev.ohmic.instrument.conformance.ProtocolRule.require;

import dev.ohmic.instrument.internal.Refusal;
import dev.ohmic.instrument.internal.Wire;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The part of the suite that draws current, or would from a faulty device. It is for simulated cells alone. */
final class LoadChecks {
    static final List<ProtocolRule> ALL = List.of(
            new ProtocolRule("Sinks the waveform that it is given", ProtocolRule.Needs.CELL, LoadChecks::waveform),
            new ProtocolRule("Shows clipping", ProtocolRule.Needs.CELL, LoadChecks::clipping),
            new ProtocolRule("Refuses too much current or power", ProtocolRule.Needs.CELL, LoadChecks::tooMuch));

    private LoadChecks() {}

    private static RawStartRequest load(long run, int microA) {
        return new RawStartRequest(
                run,
                0,
                microA,
                500,
                new RawStartRequest.Shape(1, 200, 1, 1),
                List.of(new RawStartRequest.Tone(4, microA, 0)));
    }

    /** Two tones that overrun the bias, summed every way at once, against the formulas of the protocol. */
    private static void waveform(DeviceUnderTest device) {
        RawStartRequest request = new RawStartRequest(
                1,
                0,
                200_000,
                1234,
                new RawStartRequest.Shape(10, 100, 3, 2),
                List.of(new RawStartRequest.Tone(1, 180_000, 5000), new RawStartRequest.Tone(3, 120_000, 40_000)));
        device.play(request);
        double[][] codes = device.download(request);
        double perCodeA = device.limits().currentFullScaleA() / Wire.FULL_SCALE_CODE;
        double errorA = IntStream.range(0, 10)
                .mapToDouble(delay -> IntStream.range(0, 200)
                        .mapToDouble(point -> Math.abs(codes[1][point] * perCodeA + sunkA(request, point, delay)))
                        .max()
                        .orElseThrow())
                .min()
                .orElseThrow();
        require(errorA < 0.003, "At the best delay the current is " + errorA + " A from the formula.");
        double meanCode = Arrays.stream(codes[1]).average().orElseThrow();
        require(
                IntStream.range(0, 200)
                                .mapToDouble(point -> codes[0][point] * (codes[1][point] - meanCode))
                                .sum()
                        > 0,
                "The voltage rises with the discharge.");
    }

    private static double sunkA(RawStartRequest request, int point, int delay) {
        double sumMicroA = 0;
        for (int sample = 0; sample < 10; sample++) {
            long n = request.settle() + 10L * point + sample - delay;
            double swing = request.tones().stream()
                    .mapToDouble(tone -> tone.amplitudeMicroA()
                            * Math.sin(2 * Math.PI * (tone.cycles() * n / 1000.0 + tone.phase() / 65536.0)))
                    .sum();
            sumMicroA += request.biasMicroA() + Math.max(-request.biasMicroA(), Math.min(request.biasMicroA(), swing));
        }
        return sumMicroA / 10 / 1e6;
    }

    /** The cells of these tests answer 0.3 A with 6 to 11 mV. */
    private static void clipping(DeviceUnderTest device) {
        require(device.play(load(1, 300_000)).peakVoltageCode() < 32_113, "The wide range clipped.");
        require(
                device.play(load(2, 300_000).withRange(1)).peakVoltageCode() >= 32_113,
                "The narrow range hid its clipping.");
    }

    private static void tooMuch(DeviceUnderTest device) {
        double forceV = device.ask(Wire.SENSE, DeviceUnderTest.EMPTY).getInt(Integer.BYTES) / 1e6;
        int mostMicroA = Wire.micro(device.limits().maxCurrentA() / 2);
        device.requireRefusal(Refusal.OVER_LIMIT, "One microampere too many", load(1, mostMicroA + 1));
        device.requireRefusal(Refusal.OVER_LIMIT, "A bias that overflows when doubled", load(1, Integer.MIN_VALUE + 1));
        double powerA = device.limits().maxPowerW() / forceV;
        device.requireRefusal(Refusal.OVER_LIMIT, "Too much power", load(1, Wire.micro(1.01 * powerA)));
        device.play(load(1, Math.min(mostMicroA, Wire.micro(0.99 * powerA))));
    }
}
