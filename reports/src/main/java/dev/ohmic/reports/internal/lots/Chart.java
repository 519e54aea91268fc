package dev.ohmic.reports.internal.lots;

import static j2html.TagCreator.tag;

import j2html.tags.ContainerTag;
import j2html.tags.DomContent;
import java.math.BigDecimal;
import java.util.Locale;

/** Draws on a pair of axes, in SVG. Colours come from the stylesheet's classes. */
public final class Chart {
    public static final int WIDTH = 680;
    private static final int HEIGHT = 240;
    private static final int LEFT = 56;
    private static final int RIGHT = WIDTH - 20;
    private static final int TOP = 12;
    private static final int FOOT = 42;

    private final Axis across;
    private final Axis up;
    private final int bottom;
    private final ContainerTag<?> svg = tag("svg");
    private int limits;

    public Chart(Axis across, String acrossTitle, Axis up, String upTitle) {
        this(across, acrossTitle, up, upTitle, HEIGHT - FOOT);
    }

    /** A unit is as long on one axis as on the other. The chart is as tall as that takes. */
    public static Chart withEqualScales(Axis across, String acrossTitle, Axis up, String upTitle) {
        double span = Math.max(across.high() - across.low(), up.high() - up.low());
        Axis wide = Axis.covering(across.low(), across.low() + span, 0);
        double step = wide.step().doubleValue();
        Axis tall = Axis.covering(up.low(), Math.max(up.high(), up.low() + 2 * step), step);
        double shape = (tall.high() - tall.low()) / (wide.high() - wide.low());
        return new Chart(wide, acrossTitle, tall, upTitle, TOP + (int) Math.round(shape * (RIGHT - LEFT)));
    }

    private Chart(Axis across, String acrossTitle, Axis up, String upTitle, int bottom) {
        this.across = across;
        this.up = up;
        this.bottom = bottom;
        svg.attr("viewBox", "0 0 " + WIDTH + " " + height())
                .attr("role", "img")
                .attr("aria-label", upTitle + " against " + acrossTitle);
        for (BigDecimal tick : up.ticks()) {
            double y = y(tick.doubleValue());
            line("grid", LEFT, y, RIGHT, y);
            text("end", LEFT - 6, y + 4, tick.toPlainString());
        }
        for (BigDecimal tick : across.ticks()) {
            double x = x(tick.doubleValue());
            line("axis", x, bottom, x, bottom + 4);
            text("middle", x, bottom + 17, tick.toPlainString());
        }
        line("axis", LEFT, bottom, RIGHT, bottom);
        text("middle", (LEFT + RIGHT) / 2.0, height() - 6, acrossTitle);
        text("middle", -(TOP + bottom) / 2.0, 12, upTitle).attr("transform", "rotate(-90)");
    }

    void bar(double from, double to, double top) {
        add("rect", "bar")
                .attr("x", number(x(from)))
                .attr("width", number(x(to) - x(from)))
                .attr("y", number(y(top)))
                .attr("height", number(bottom - y(top)));
    }

    public void dot(String style, double x, double y) {
        add("circle", style).attr("cx", number(x(x))).attr("cy", number(y(y))).attr("r", 3.5);
    }

    /** An upright line, if it is in range. Each label stands lower than the last, so that close limits stay legible. */
    void limit(double value, String label) {
        if (value < across.low() || value > across.high()) {
            return;
        }
        double x = x(value);
        boolean roomOnTheRight = across.share(value) < 0.8;
        line("limit", x, TOP, x, bottom);
        text(roomOnTheRight ? "start" : "end", x + (roomOnTheRight ? 4 : -4), TOP + 12 + 13 * (limits++ % 10), label);
    }

    public void segment(String style, double x1, double y1, double x2, double y2) {
        line(style, x(x1), y(y1), x(x2), y(y2));
    }

    public int height() {
        return bottom + FOOT;
    }

    public DomContent svg() {
        return svg;
    }

    private void line(String style, double x1, double y1, double x2, double y2) {
        add("path", style).attr("d", "M" + number(x1) + " " + number(y1) + "L" + number(x2) + " " + number(y2));
    }

    private ContainerTag<?> text(String anchor, double x, double y, String words) {
        ContainerTag<?> text = add("text", anchor);
        text.attr("x", number(x)).attr("y", number(y));
        text.withText(words);
        return text;
    }

    private ContainerTag<?> add(String name, String style) {
        ContainerTag<?> element = tag(name);
        svg.with(element.withClass(style));
        return element;
    }

    private double x(double value) {
        return LEFT + across.share(value) * (RIGHT - LEFT);
    }

    private double y(double value) {
        return bottom - up.share(value) * (bottom - TOP);
    }

    private static String number(double value) {
        return String.format(Locale.ROOT, "%.1f", value);
    }
}
