package dev.ohmic.cli.doctor;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.instrument.DeviceException;
import dev.ohmic.instrument.driver.Driver;
import dev.ohmic.station.CannotListenException;
import dev.ohmic.station.Contact;
import dev.ohmic.station.DeviceChoice;
import dev.ohmic.station.NoiseSurvey;
import dev.ohmic.station.Station;
import dev.ohmic.station.internal.NoiseSurveyJson;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The doctor's check of what the device hears with no current. A noisy bench still measures, so it never fails. */
record NoiseCheck(Diagnosis diagnosis, @Nullable NoiseSurvey survey) {
    private static final String NAME = "noise";

    /** Where {@link Diagnosis#text()} begins its detail. */
    private static final String INDENT = " ".repeat(22);

    static NoiseCheck ofSimulator(DeviceChoice choice) {
        try (Station station = new Station(choice, (measurement, bursts) -> {})) {
            return listen(station);
        }
    }

    /** Uses the link that the greeting made, since opening a port again resets some boards. */
    static NoiseCheck ofGreeted(Station station) {
        Driver driver = station.choice().driver();
        if (!driver.capabilities().waveform()) {
            return skipped("The " + driver.title() + " gives no samples to listen to.");
        }
        return station.state().connected() ? listen(station) : skipped("It needs the device.");
    }

    private static NoiseCheck listen(Station station) {
        try {
            // Open sense leads pick up what a cell would short out, so they say nothing about the bench.
            if (station.contact() != Contact.FULL) {
                return skipped("It needs a cell on all four probes, the right way round. No current will flow.");
            }
            NoiseSurvey survey = station.listen();
            String detail = NoiseText.summary(survey);
            return new NoiseCheck(
                    survey.advice().isEmpty()
                            ? Diagnosis.passed(NAME, detail)
                            : Diagnosis.warning(NAME, detail, String.join(" ", survey.advice())),
                    survey);
        } catch (CannotListenException | DeviceException e) {
            return new NoiseCheck(
                    Diagnosis.warning(NAME, "The device could not listen.", String.valueOf(e.getMessage())), null);
        }
    }

    private static NoiseCheck skipped(String why) {
        return new NoiseCheck(Diagnosis.skipped(NAME, why), null);
    }

    ObjectNode json() {
        return survey == null ? diagnosis.json() : diagnosis.json().set("survey", NoiseSurveyJson.toJson(survey));
    }

    /** The advice comes last, a sentence to a line. */
    String text() {
        if (survey == null) {
            return diagnosis.text();
        }
        return new Diagnosis(NAME, diagnosis.result(), diagnosis.detail(), Optional.empty()).text()
                + Stream.of(NoiseText.plot(survey), NoiseText.lines(survey), survey.advice())
                        .flatMap(part -> part.stream().map(line -> "\n" + INDENT + line))
                        .collect(Collectors.joining());
    }
}
