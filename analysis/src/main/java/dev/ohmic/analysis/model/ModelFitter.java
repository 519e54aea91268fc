package dev.ohmic.analysis.model;

import dev.ohmic.analysis.CyclerLog;
import dev.ohmic.analysis.SocScale;
import dev.ohmic.analysis.pulse.Pulse;
import dev.ohmic.analysis.pulse.PulseFinder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;

/** Fits a model to pulse tests, one for each temperature. docs/analysing/models.md gives the method. */
public final class ModelFitter {
    private static final double CLOSEST_TABLES_C = 2;
    private static final double NOTABLE_V = 0.02;
    private static final double SLOWEST_DISCHARGE_H = 5;

    private final FitOptions options;
    private final Optional<SlowDischarge> discharge;
    private final double capacityAh;
    private final SocScale.Origin capacityOrigin;
    private final Optional<Curve> loadedV;
    private final List<String> warnings = new ArrayList<>();

    private ModelFitter(List<NamedLog> logs, Optional<NamedLog> ocvLog, FitOptions options) {
        this.options = options;
        discharge = ocvLog.map(SlowDischarge::of);
        capacityOrigin = options.capacityAh().isPresent() ? SocScale.Origin.GIVEN : SocScale.Origin.FULL_TO_EMPTY;
        capacityAh = options.capacityAh()
                .orElseGet(() -> discharge.map(SlowDischarge::chargeAh).orElseGet(() -> inferredAh(logs)));
        loadedV = discharge.map(slow -> slow.voltageV(capacityAh));
    }

    /**
     * Runs on the caller's thread.
     *
     * @param ocvLog a slow discharge from full; without it, the rests give the OCV
     * @param progress told the share done, from 0 to 1, many times a second. To cancel, throw from it.
     * @throws ModelException where the logs allow no model
     */
    public static Fit fit(List<NamedLog> logs, Optional<NamedLog> ocvLog, FitOptions options, DoubleConsumer progress) {
        if (logs.isEmpty()) {
            throw new ModelException("Give at least one log with pulses.");
        }
        List<List<Pulse>> pulses =
                logs.stream().map(log -> pulses(log, options)).toList();
        ModelFitter fitter = new ModelFitter(logs, ocvLog, options);
        return fitter.fit(
                IntStream.range(0, logs.size())
                        .mapToObj(index -> new PulseTest(
                                logs.get(index), pulses.get(index), fitter.scale(logs.get(index), pulses.get(index))))
                        .sorted(Comparator.comparingDouble(
                                test -> test.temperatureC().orElse(0)))
                        .toList(),
                progress);
    }

    private Fit fit(List<PulseTest> tests, DoubleConsumer progress) {
        requireTemperatures(tests);
        List<ParameterTable> tables = new ArrayList<>();
        List<Fit.Source> sources = new ArrayList<>();
        for (PulseTest test : tests) {
            Curve ocvV = loadedV.map(test.rests::cap).orElseGet(() -> test.rests.ocvV(test.range));
            TableFit fit =
                    new TableFit(test, options, ocvV, done -> progress.accept((tables.size() + done) / tests.size()));
            tables.add(new ParameterTable(test.temperatureC(), ocvV, fit.points, test.range));
            sources.add(fit.source());
            checkOcv(test);
            fit.warnings().forEach(warning -> warn(test.source, warning));
        }
        TheveninModel model = new TheveninModel(capacityAh, tables);
        if (discharge.isPresent() && discharge.get().currentA() * SLOWEST_DISCHARGE_H > capacityAh) {
            warn(discharge.get().source(), "Its discharge is faster than C/5, so it is a poor guide to the OCV.");
        }
        progress.accept(1);
        return new Fit(
                discharge.isPresent() && !options.constant() ? unloaded(model, tests, discharge.get()) : model,
                sources,
                warnings);
    }

    /** Even a slow discharge drops some voltage in the circuit, which the model would otherwise count twice. */
    private TheveninModel unloaded(TheveninModel model, List<PulseTest> tests, SlowDischarge slow) {
        Curve loaded = loadedV.orElseThrow();
        Curve open = Curve.sampling(
                loaded.socs(),
                soc -> loaded.at(soc)
                        + slow.currentA() * model.at(soc, slow.temperatureC()).steadyOhm());
        List<ParameterTable> tables = new ArrayList<>();
        for (ParameterTable table : model.tables()) {
            RestVoltages rests = tests.get(tables.size()).rests;
            Curve ocvV = rests.lift(rests.cap(open));
            tables.add(new ParameterTable(table.temperatureC(), ocvV, table.points(), table.range()));
        }
        return new TheveninModel(capacityAh, tables);
    }

    private static List<Pulse> pulses(NamedLog source, FitOptions options) {
        List<Pulse> found = PulseFinder.find(source.log(), options.maxPulseS()).found();
        if (found.isEmpty()) {
            throw source.refusal(String.format(
                    Locale.ROOT,
                    "It has no pulses to fit: steady currents of up to %.0f s that start from rest. Give an HPPC log,"
                            + " or allow longer pulses.",
                    options.maxPulseS()));
        }
        return found;
    }

    /** A cold cell gives up early, so the largest counts. */
    private static double inferredAh(List<NamedLog> logs) {
        return logs.stream()
                .flatMap(source -> SocScale.of(source.log(), OptionalDouble.empty(), OptionalDouble.empty()).stream())
                .mapToDouble(SocScale::capacityAh)
                .max()
                .orElseThrow(() -> new ModelException(
                        "No log runs from full to empty, so the capacity is unknown. Give the capacity."));
    }

    private SocScale scale(NamedLog source, List<Pulse> pulses) {
        CyclerLog log = source.log();
        Optional<SocScale> shown = SocScale.of(log, OptionalDouble.of(capacityAh), options.initialSoc());
        if (shown.isPresent()) {
            return new SocScale(
                    capacityAh,
                    capacityOrigin,
                    shown.get().initialSoc(),
                    shown.get().initialSocOrigin());
        }
        int rest = pulses.get(0).restRow();
        double fullestAh =
                IntStream.range(0, log.size()).mapToDouble(log::chargeAh).max().orElseThrow();
        double initialSoc = loadedV.map(curve -> curve.socAt(log.voltageV(rest)) - log.chargeAh(rest) / capacityAh)
                .orElse(1 - fullestAh / capacityAh);
        warn(
                source,
                "It is never plainly full or empty, so "
                        + (loadedV.isPresent()
                                ? "its SOC was read off the OCV curve"
                                : "its fullest point was taken as 100 %")
                        + ". Give the initial SOC if you know it.");
        return new SocScale(capacityAh, capacityOrigin, initialSoc, SocScale.Origin.ASSUMED);
    }

    private static void requireTemperatures(List<PulseTest> tests) {
        for (PulseTest test : tests) {
            if (tests.size() > 1 && test.temperatureC().isEmpty()) {
                throw test.source.refusal("It has no temperature, which a fit to several logs needs. Give each log's.");
            }
            if (!(Math.abs(test.temperatureC().orElse(0)) < 200)) {
                throw test.source.refusal("Its temperature is not between -200 and 200 °C. Give the right one.");
            }
        }
        for (int index = 1; index < tests.size(); index++) {
            PulseTest colder = tests.get(index - 1);
            if (tests.get(index).temperatureC().orElseThrow()
                            - colder.temperatureC().orElseThrow()
                    < CLOSEST_TABLES_C) {
                throw colder.source.refusal("It is within 2 °C of "
                        + tests.get(index).source.name() + ". Give one log for each temperature.");
            }
        }
    }

    private void checkOcv(PulseTest test) {
        Curve restV = test.rests.voltageV();
        if (test.range.lowestSoc() < -0.02 || test.range.highestSoc() > 1.02) {
            warn(test.source, "Some pulses lie outside 0 to 100 % SOC. Check the capacity and the initial SOC.");
        }
        if (loadedV.isPresent()) {
            double excessV = Arrays.stream(restV.socs())
                    .map(soc -> loadedV.get().at(soc) - restV.at(soc))
                    .max()
                    .orElseThrow();
            if (excessV > NOTABLE_V) {
                warn(
                        test.source,
                        String.format(
                                Locale.ROOT,
                                "The OCV curve lies up to %.0f mV above its rests, and was lowered to them. The two logs may"
                                        + " differ in age or temperature.",
                                1000 * excessV));
            }
        } else if (restV.socs().length == 1) {
            warn(
                    test.source,
                    "It rests at one SOC only, so the OCV is taken as level and the slowest branch takes up"
                            + " its change. Give a slow discharge for the OCV.");
        } else if (test.rests.shortestS() < RestVoltages.RELAXED_S) {
            warn(test.source, "No rest lasts 10 minutes, so the OCV comes from a cell that may not have relaxed.");
        }
    }

    private void warn(NamedLog source, String warning) {
        warnings.add(source.name() + ": " + warning);
    }
}
