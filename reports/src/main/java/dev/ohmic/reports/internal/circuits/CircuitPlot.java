package dev.ohmic.reports.internal.circuits;

import static j2html.TagCreator.rawHtml;
import static j2html.TagCreator.tag;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.reports.internal.lots.Axis;
import dev.ohmic.reports.internal.lots.Chart;
import j2html.tags.ContainerTag;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** An SVG file with the Nyquist plot and the residuals of each fit, one below the other. */
public final class CircuitPlot {
    private static final String STYLE = """
            svg{font:11px sans-serif;background:#fff} .middle{text-anchor:middle} .end{text-anchor:end}
            .grid{stroke:#e3e7eb} .axis{stroke:#55616d} .title{font-weight:bold}
            .solid{fill:#1f6fb2} .hollow{fill:none;stroke:#c2410c} .curve{fill:none;stroke:#16202a;stroke-width:1.4}
            """;

    private final ContainerTag<?> svg = tag("svg");
    private int height;

    private CircuitPlot() {}

    /** Takes objects of {@link CircuitReport} whose status is {@code ok}. */
    public static String svg(List<ObjectNode> fits) {
        CircuitPlot plot = new CircuitPlot();
        plot.svg.with(tag("style").with(rawHtml(STYLE)));
        fits.forEach(plot::draw);
        return plot.svg
                .attr("xmlns", "http://www.w3.org/2000/svg")
                .attr("viewBox", "0 0 " + Chart.WIDTH + " " + plot.height)
                .render();
    }

    private void draw(JsonNode fit) {
        String name = fit.has("file")
                ? fit.get("file").asText() + " #" + fit.path("index").asInt()
                : fit.path("id").asText();
        // XML has no way to hold a control character.
        caption("title", (fit.path("simulated").asBoolean() ? "Simulated: " : "") + name.replaceAll("\\p{Cc}", "?"));
        caption("start", "Dots: measured. Line: " + fit.get("circuit").asText());
        add(nyquist(fit));
        caption(
                "start",
                String.format(
                        Locale.ROOT,
                        "Measured less fitted, %.2g %% rms. Dots: real part. Rings: imaginary part.",
                        100 * fit.get("rms_residual").asDouble()));
        add(residuals(fit.get("residuals")));
    }

    private static Chart nyquist(JsonNode fit) {
        List<JsonNode> both = new ArrayList<>();
        Stream.of("spectrum", "fitted").forEach(field -> fit.get(field).forEach(both::add));
        double scale = both.stream().allMatch(point -> point.get("re_ohm").asDouble() < 1) ? 1e3 : 1;
        ToDoubleFunction<JsonNode> x = point -> scale * point.get("re_ohm").asDouble();
        ToDoubleFunction<JsonNode> y = point -> -scale * point.get("im_ohm").asDouble();
        String unit = scale == 1 ? " (Ω)" : " (mΩ)";
        Chart chart = Chart.withEqualScales(
                Axis.around(both.stream().mapToDouble(x)),
                "R" + unit,
                Axis.around(both.stream().mapToDouble(y)),
                "−X" + unit);
        fit.get("spectrum").forEach(point -> chart.dot("solid", x.applyAsDouble(point), y.applyAsDouble(point)));
        JsonNode fitted = fit.get("fitted");
        for (int index = 1; index < fitted.size(); index++) {
            JsonNode from = fitted.get(index - 1);
            JsonNode to = fitted.get(index);
            chart.segment(
                    "curve", x.applyAsDouble(from), y.applyAsDouble(from), x.applyAsDouble(to), y.applyAsDouble(to));
        }
        return chart;
    }

    private static Chart residuals(JsonNode points) {
        ToDoubleFunction<JsonNode> x =
                point -> Math.log10(point.get("frequency_hz").asDouble());
        Chart chart = new Chart(
                Axis.around(points.valueStream().mapToDouble(x)),
                "log₁₀ of the frequency in Hz",
                Axis.around(points.valueStream()
                        .flatMap(point -> Stream.of(point.get("re"), point.get("im")))
                        .flatMapToDouble(share -> DoubleStream.of(100 * share.asDouble(), -100 * share.asDouble()))),
                "Residual (% of |Z|)");
        for (JsonNode point : points) {
            chart.dot("solid", x.applyAsDouble(point), 100 * point.get("re").asDouble());
            chart.dot("hollow", x.applyAsDouble(point), 100 * point.get("im").asDouble());
        }
        return chart;
    }

    private void caption(String style, String words) {
        height += 18;
        svg.with(tag("text").withClass(style).attr("x", 8).attr("y", height - 3).withText(words));
    }

    private void add(Chart chart) {
        svg.with(tag("svg").attr("y", height).attr("height", chart.height()).with(chart.svg()));
        height += chart.height();
    }
}
