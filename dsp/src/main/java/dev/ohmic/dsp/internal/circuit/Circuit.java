package dev.ohmic.dsp.internal.circuit;

import dev.ohmic.dsp.internal.circuit.Part.Element;
import dev.ohmic.dsp.internal.circuit.Part.Group;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A circuit in impedance.py's notation, such as {@code L0-R0-p(R1,CPE1)-W1}. */
public final class Circuit {
    private static final int MOST_VALUES = 24;
    private static final int MOST_CHARACTERS = 300;

    /** The parts in series, which may be only one. */
    final Group whole;

    final List<Element> elements;

    private Circuit(Group whole) {
        this.whole = whole;
        elements = whole.elements();
    }

    /** Throws an {@link IllegalArgumentException} that points at the place of any mistake. */
    public static Circuit parse(String text) {
        if (text.length() > MOST_CHARACTERS) {
            throw new IllegalArgumentException(
                    "A circuit may have " + MOST_CHARACTERS + " characters, not " + text.length() + ". Shorten it.");
        }
        Parser parser = new Parser(text);
        List<Part> parts = parser.series();
        if (parser.at < text.length()) {
            throw parser.mistake("Expected - or the end. Join parts with - in series, or with p(A,B) in parallel.");
        }
        return new Circuit(new Group(false, parts));
    }

    /** How many values a fit has to find. */
    int size() {
        return whole.to();
    }

    @Override
    public String toString() {
        return whole.text();
    }

    private static final class Parser {
        private static final Pattern NAME = Pattern.compile("([A-Za-z]+)(_?[0-9]+)?");
        private static final Pattern OPENING = Pattern.compile("p\\s*\\(");

        private final String text;
        private final Set<String> names = new HashSet<>();
        private int at;
        private int values;

        Parser(String text) {
            this.text = text;
        }

        List<Part> series() {
            List<Part> parts = new ArrayList<>();
            do {
                skipSpaces();
                Matcher opening = OPENING.matcher(text).region(at, text.length());
                parts.add(opening.lookingAt() ? parallel(opening.end()) : element());
            } while (take("-"));
            return List.copyOf(parts);
        }

        private Part parallel(int inside) {
            at = inside;
            List<Part> branches = new ArrayList<>();
            do {
                List<Part> parts = series();
                branches.add(parts.size() == 1 ? parts.get(0) : new Group(false, parts));
            } while (take(","));
            if (branches.size() < 2) {
                throw mistake("Expected a comma: p() takes two branches or more, as in p(R1,C1).");
            }
            if (!take(")")) {
                throw mistake("Expected ) to close p(.");
            }
            return new Group(true, List.copyOf(branches));
        }

        private Element element() {
            Matcher name = NAME.matcher(text).region(at, text.length());
            if (!name.lookingAt()) {
                throw mistake("Expected an element such as R0, or p(.");
            }
            Kind kind = Arrays.stream(Kind.values())
                    .filter(each -> each.name().equals(name.group(1)))
                    .findFirst()
                    .orElseThrow(() -> mistake("There is no element " + name.group(1) + ". Use one of "
                            + Arrays.toString(Kind.values()).replaceAll("[\\[\\]]", "") + ", or p(A,B)."));
            if (name.group(2) == null) {
                throw mistake("Give the element a number, as in " + kind + "1.");
            }
            if (!names.add(name.group())) {
                throw mistake(name.group() + " is there twice. Give each element its own number.");
            }
            Element element = new Element(kind, name.group(), values);
            values = element.to();
            if (values > MOST_VALUES) {
                throw mistake("A circuit may have " + MOST_VALUES + " values to fit. Take some elements out.");
            }
            at = name.end();
            return element;
        }

        private boolean take(String sign) {
            skipSpaces();
            boolean there = text.startsWith(sign, at);
            at += there ? 1 : 0;
            return there;
        }

        private void skipSpaces() {
            while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
                at++;
            }
        }

        IllegalArgumentException mistake(String what) {
            return new IllegalArgumentException("At character " + (at + 1) + " of the circuit, '"
                    + text.substring(0, at) + "▶" + text.substring(at) + "': " + what);
        }
    }
}
