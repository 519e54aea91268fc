package dev.ohmic.reports.internal.relaxation;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.dsp.ImpedancePoint;
import dev.ohmic.dsp.Spectrum;
import dev.ohmic.dsp.internal.relaxation.Peak;
import dev.ohmic.dsp.internal.relaxation.Relaxation;
import dev.ohmic.reports.internal.files.SpectrumFit;
import dev.ohmic.reports.internal.logs.RowsCsv;
import dev.ohmic.station.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The one JSON form of a distribution of relaxation times, and a batch's tables. Fields are never renamed. */
public final class RelaxationReport implements SpectrumFit {
    private static final List<String> WHOLE = List.of("series_ohm", "inductance_h", "capacitance_f", "rms_residual");

    @Override
    public ObjectNode fields(Spectrum spectrum) {
        Relaxation found = Relaxation.of(spectrum);
        ObjectNode json = JsonNodeFactory.instance.objectNode().put("series_ohm", found.seriesOhm());
        Optional.ofNullable(found.inductanceH()).ifPresent(henries -> json.put("inductance_h", henries));
        Optional.ofNullable(found.capacitanceF()).ifPresent(farads -> json.put("capacitance_f", farads));
        json.put("smoothing", found.smoothing())
                .put("rms_residual", found.rmsResidual())
                .put("described", found.describes());
        ArrayNode peaks = json.putArray("peaks");
        found.peaks().forEach(peak -> write(peak, peaks.addObject()));
        warnings(found).forEach(json.putArray("warnings")::add);
        found.distribution()
                .forEach(density -> json.withArrayProperty("distribution")
                        .addObject()
                        .put("tau_s", density.tauS())
                        .put("gamma_ohm", density.gammaOhm())
                        .put("in_band", density.inBand()));
        List<ImpedancePoint> measured = spectrum.merged().points();
        for (int index = 0; index < measured.size(); index++) {
            SpectrumFit.addPoint(
                    json, measured.get(index), found.fitted().points().get(index));
        }
        return json;
    }

    /** One row a peak. A fit that has none, or an unreadable file, has one row. */
    public static String peaksCsv(List<ObjectNode> fits) {
        return csv(
                fits,
                "peaks",
                Stream.of(
                        List.of("peak", "r_ohm", "r_uncertainty_ohm", "tau_s", "tau_factor", "frequency_hz"),
                        List.of("edge", "blended"),
                        WHOLE,
                        List.of("described", "message", "warnings")));
    }

    /** One row a time constant. */
    public static String distributionsCsv(List<ObjectNode> fits) {
        return csv(fits, "distribution", Stream.of(List.of("tau_s", "gamma_ohm", "in_band", "described", "message")));
    }

    private static String csv(List<ObjectNode> fits, String list, Stream<List<String>> columns) {
        List<ObjectNode> rows = new ArrayList<>();
        for (ObjectNode fit : fits) {
            ObjectNode source = SpectrumFit.row(fit).set("described", fit.get("described"));
            WHOLE.forEach(name -> source.set(name, fit.get(name)));
            source.removeNulls();
            if (fit.path(list).isEmpty()) {
                rows.add(source);
            }
            int number = 0;
            for (JsonNode item : fit.path(list)) {
                ObjectNode row = source.deepCopy().put("peak", ++number);
                item.forEachEntry(row::set);
                rows.add(row);
            }
        }
        return RowsCsv.of(
                Stream.concat(SOURCE_COLUMNS.stream(), columns.flatMap(List::stream))
                        .toList(),
                rows);
    }

    private static void write(Peak peak, ObjectNode json) {
        json.put("r_ohm", peak.rOhm());
        Optional.ofNullable(peak.rUncertaintyOhm()).ifPresent(ohm -> json.put("r_uncertainty_ohm", ohm));
        json.put("tau_s", peak.tauS());
        Optional.ofNullable(peak.tauFactor()).ifPresent(factor -> json.put("tau_factor", factor));
        json.put("frequency_hz", peak.frequencyHz());
        Optional.ofNullable(peak.edge()).ifPresent(edge -> json.put("edge", Names.of(edge)));
        json.put("blended", peak.blended());
    }

    private static List<String> warnings(Relaxation found) {
        List<String> warnings = new ArrayList<>();
        if (!found.describes()) {
            warnings.add(String.format(
                    Locale.ROOT,
                    "No distribution of relaxation times describes this spectrum: %.1f %% of the modulus is left over,"
                            + " and it is not noise. The cell may have drifted, or have an inductive loop, so the"
                            + " peaks may be wrong.",
                    100 * found.rmsResidual()));
        }
        if (found.peaks().isEmpty()) {
            warnings.add("No peak stands out from the noise.");
        }
        return warnings;
    }
}
