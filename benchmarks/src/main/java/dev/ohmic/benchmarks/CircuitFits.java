package dev.ohmic.benchmarks;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.sun.management.OperatingSystemMXBean;
import dev.ohmic.dsp.Spectrum;
import dev.ohmic.dsp.internal.circuit.Circuit;
import dev.ohmic.dsp.internal.circuit.CircuitFit;
import dev.ohmic.formats.impedance.ImpedanceFiles;
import dev.ohmic.formats.impedance.ReadOptions;
import dev.ohmic.reports.internal.files.FileAnalysis;
import dev.ohmic.reports.internal.files.FileResult;
import dev.ohmic.station.Outcome;
import dev.ohmic.station.Status;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/**
 * Ohmic's side of circuit_fits.py. The arguments are a circuit and files. It prints each fit, and then the CPU time a
 * fit of the whole process, compiler and garbage collector included. Java's start and the reading are not timed.
 */
public final class CircuitFits {
    private CircuitFits() {}

    public static void main(String[] arguments) {
        Circuit circuit = Circuit.parse(arguments[0]);
        List<Spectrum> spectra = Stream.of(arguments)
                .skip(1)
                .flatMap(file ->
                        FileAnalysis.of(ImpedanceFiles.read(Path.of(file), ReadOptions.NONE), List.of()).stream())
                .map(FileResult::outcome)
                .filter(outcome -> outcome.status() != Status.UNSTABLE)
                .map(Outcome::spectrum)
                .toList();
        OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        ObjectNode seconds = JsonNodeFactory.instance.objectNode();
        List<CircuitFit> fits = List.of();
        for (String pass : List.of("first pass", "second pass", "third pass")) {
            long startNs = system.getProcessCpuTime();
            fits = spectra.stream()
                    .map(spectrum -> CircuitFit.of(spectrum, circuit))
                    .toList();
            seconds.put(pass, (system.getProcessCpuTime() - startNs) / 1e9 / fits.size());
        }
        for (CircuitFit fit : fits) {
            ObjectNode json = JsonNodeFactory.instance.objectNode();
            fit.values().forEach(value -> json.withArrayProperty("values").add(value.value()));
            for (CircuitFit.Point point : fit.points()) {
                json.withArrayProperty("hz").add(point.measured().frequencyHz());
                json.withArrayProperty("re").add(point.measured().reOhm());
                json.withArrayProperty("im").add(point.measured().imOhm());
            }
            System.out.println(json);
        }
        System.out.println(seconds);
    }
}
