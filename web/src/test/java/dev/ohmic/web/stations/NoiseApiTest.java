package dev.ohmic.web.stations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import dev.ohmic.instrument.sim.Bench;
import dev.ohmic.instrument.sim.Fault;
import dev.ohmic.instrument.sim.Flaw;
import dev.ohmic.instrument.sim.Flaws;
import dev.ohmic.instrument.sim.Pace;
import dev.ohmic.instrument.sim.Simulator;
import dev.ohmic.instrument.sim.SimulatorSettings;
import dev.ohmic.instrument.traffic.Transcript;
import dev.ohmic.station.DeviceChoice;
import dev.ohmic.station.Station;
import dev.ohmic.web.TestService;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class NoiseApiTest {
    @TempDir
    Path home;

    private static TestService.Answer listen(TestService service, String query) {
        return service.send("POST", "/station/listen" + query, "");
    }

    @Test
    void eachStationReportsTheFlawsOfItsOwnBench() {
        Flaws flaws = Flaws.NONE
                .with(Flaw.MAINS_OFFSET, 0.008)
                .with(Flaw.NOISE_FACTOR, 2.5)
                .withSpurs(List.of(new Flaws.Spur(1234, 30e-6, false)));
        DeviceChoice noisy = new DeviceChoice.Virtual(
                SimulatorSettings.DEFAULT.withPace(Pace.VIRTUAL).withBench(Bench.REFERENCE.withFlaws(flaws)));
        try (TestService service = new TestService(
                home,
                TestService.LOOPBACK,
                store -> List.of(
                        new Station("quiet", TestService.FAST_SIMULATOR, store.measurements(), store.calibrations()),
                        new Station("noisy", noisy, store.measurements(), store.calibrations())))) {
            assertThat(listen(service, "").json().get("advice")).isEmpty();

            JsonNode survey = listen(service, "?station=noisy").json();
            assertThat(survey.get("simulated").asBoolean()).isTrue();
            assertThat(survey.get("mains_hz").asDouble()).isCloseTo(50.4, within(0.06));
            assertThat(survey.get("floor_1khz_v_per_sqrt_hz").asDouble())
                    .isCloseTo(2.5 * survey.get("declared_v_per_sqrt_hz").asDouble(), withinPercentage(15));
            assertThat(survey.get("lines")).anySatisfy(line -> {
                assertThat(line.get("frequency_hz").asDouble()).isCloseTo(1234, within(0.5));
                assertThat(line.get("peak_v").asDouble()).isCloseTo(30e-6, withinPercentage(10));
                assertThat(line.has("harmonic")).isFalse();
            });
            assertThat(survey.get("advice").toString()).contains("1234.0 Hz");
            assertThat(service.get("/measurements").json().get("measurements")).isEmpty();
        }
    }

    @Test
    void saysWhyItCannotListen() {
        try (TestService service = new TestService(home, TestService.FAST_SIMULATOR)) {
            service.send("POST", "/station/listen", "{\"seconds\":9}").assertProblem(400, "seconds");

            // A station tells its listeners that it is busy while it is, so this request meets a run.
            CompletableFuture<TestService.Answer> meanwhile = new CompletableFuture<>();
            Runnable unsubscribe = service.station.subscribe(event -> {
                if (service.station.state().busy() && !meanwhile.isDone()) {
                    meanwhile.complete(listen(service, ""));
                }
            });
            service.measure("a");
            unsubscribe.run();
            assertThat(meanwhile).isDone();
            meanwhile.join().assertProblem(409, "under way");

            service.station.virtualDevice(Simulator.class).orElseThrow().setFault(Fault.NO_CELL);
            listen(service, "").assertProblem(422, "cell on its probes");

            service.saveProfile("p", 100);
            service.send("POST", "/lots", "{\"name\":\"l\",\"profile\":\"p\"}");
            service.send("POST", "/hands-free/start", "{\"lot\":\"l\"}");
            listen(service, "").assertProblem(409, "Hands-free");
            service.send("POST", "/hands-free/stop", "");

            service.send("PUT", "/station/simulator", "{\"sim_bench\":\"wild\"}")
                    .assertProblem(400, "rough");
            service.station.select(
                    new DeviceChoice.Replayed("cell.txt", Transcript.parse("ohmic-traffic 1 rc3563 115200\n")));
            listen(service, "").assertProblem(422, "Ohmic tester");
        }
    }
}
