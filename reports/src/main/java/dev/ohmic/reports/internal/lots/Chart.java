package dev.ohmic.reports.internal.lots;

import static j2html.TagCreator.tag;

import j2html.tags.ContainerTag;
import j2html.tags.DomContent;
import java.math.BigDecimal;
import java.util.Locale;

/** Draws on a pair of axes, in SVG. Colours come from the stylesheet's classes. */
public final class Chart {
    private static final int WIDTH = 680;
    private static final int HEIGHT = 240;
    private static final int LEFT = 56;
    private static final int RIGHT = WIDTH - 20;
    private static final int TOP = 12;
    private static final int BOTTOM = HEIGHT - 42;

    private final Axis across;
    private final Axis up;
    private final ContainerTag<?> svg = tag("svg");
    private int limits;

    public Chart(Axis across, String acrossTitle, Axis up, String upTitle) {
        this.across = across;
        this.up = up;
        svg.attr("viewBox", "0 0 " + WIDTH + " " + HEIGHT)
                .attr("role", "img")
                .attr("aria-label", upTitle + " against " + acrossTitle);
        for (BigDecimal tick : up.ticks()) {
            double y = y(tick.doubleValue());
            line("grid", LEFT, y, RIGHT, y);
            text("end", LEFT - 6, y + 4, tick.toPlainString());
        }
        for (BigDecimal tick : across.ticks()) {
            double x = x(tick.doubleValue());
            line("axis", x, BOTTOM, x, BOTTOM + 4);
            text("middle", x, BOTTOM + 17, tick.toPlainString());
        }
        line("axis", LEFT, BOTTOM, RIGHT, BOTTOM);
        text("middle", (LEFT + RIGHT) / 2.0, HEIGHT - 6, acrossTitle);
        text("middle", -(TOP + BOTTOM) / 2.0, 12, upTitle).attr("transform", "rotate(-90)");
    }

    void bar(double from, double to, double top) {
        add("rect", "bar")
                .attr("x", number(x(from)))
                .attr("width", number(x(to) - x(from)))
                .attr("y", number(y(top)))
                .attr("height", number(BOTTOM - y(top)));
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
        line("limit", x, TOP, x, BOTTOM);
        text(roomOnTheRight ? "start" : "end", x + (roomOnTheRight ? 4 : -4), TOP + 12 + 13 * (limits++ % 10), label);
    }

    public void segment(String style, double x1, double y1, double x2, double y2) {
        line(style, x(x1), y(y1), x(x2), y(y2));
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
        return BOTTOM - up.share(value) * (BOTTOM - TOP);
    }

    private static String number(double value) {
        return String.format(Locale.ROOT, "%.1f", value);
    }
}
