package dev.ohmic.formats.table;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Numbers as people write them. NaN stands for "not a number" here, and does not leave the package. */
final class NumberParser {
    private static final Pattern GROUPED = Pattern.compile(
            "[+-]?[1-9]\\d{0,2}([.,'’ \\u00A0\\u202F\\u2009])\\d{3}(?:\\1\\d{3}){0,5}(?:(?!\\1)([.,])\\d*)?");
    private static final double[] POWERS_OF_TEN = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    private NumberParser() {}

    static boolean isNumber(String text) {
        return !Double.isNaN(read(text, false));
    }

    /** A lone point or comma is the decimal mark: see {@link #isAmbiguous}. */
    static double parse(String text) {
        return read(text, true);
    }

    /** Whether the one mark may as well separate thousands, as in 1,234 and 12.500. */
    static boolean isAmbiguous(String text) {
        int mark = text.length() - 4;
        if (mark < 1 || mark > 4 || (text.charAt(mark) != '.' && text.charAt(mark) != ',')) {
            return false;
        }
        int start = isDigit(text.charAt(0)) ? 0 : 1;
        for (int at = start; at < text.length(); at++) {
            if (at != mark && !isDigit(text.charAt(at))) {
                return false;
            }
        }
        return mark > start && mark - start <= 3 && text.charAt(start) != '0';
    }

    /** The decimal mark that this text proves, or a space. */
    static char provenMark(String text) {
        int at = Math.max(text.lastIndexOf('.'), text.lastIndexOf(','));
        if (at < 0 || isAmbiguous(text) || !isNumber(text)) {
            return ' ';
        }
        char last = text.charAt(at);
        return text.indexOf(last) == at ? last : last == '.' ? ',' : '.';
    }

    private static double read(String text, boolean wanted) {
        int length = text.length();
        char sign = length == 0 ? ' ' : text.charAt(0);
        boolean negative = sign == '-' || sign == '−' || sign == '–';
        int start = negative || sign == '+' ? 1 : 0;
        long mantissa = 0;
        int digits = 0;
        int mark = -1;
        int at = start;
        for (; at < length; at++) {
            char c = text.charAt(at);
            if (isDigit(c)) {
                mantissa = mantissa * 10 + (c - '0');
                digits++;
            } else if ((c == '.' || c == ',') && mark < 0) {
                mark = at;
            } else {
                break;
            }
        }
        if (digits == 0) {
            return Double.NaN;
        }
        int exponent = mark < 0 ? 0 : mark + 1 - at;
        if (at < length) {
            if (Character.toLowerCase(text.charAt(at)) != 'e') {
                return (negative ? -1 : 1) * grouped(text.substring(start));
            }
            int first = at + 1 < length && "+-".indexOf(text.charAt(at + 1)) >= 0 ? at + 2 : at + 1;
            boolean valid = first < length && length - first <= 3;
            for (int digit = first; valid && digit < length; digit++) {
                valid = isDigit(text.charAt(digit));
            }
            if (!valid) {
                return Double.NaN;
            }
            exponent += Integer.parseInt(text, at + 1, length, 10);
        }
        if (!wanted) {
            return 0;
        }
        // Two exact doubles and one operation round correctly, several times faster than the general parser.
        double value = digits <= 15 && Math.abs(exponent) < POWERS_OF_TEN.length
                ? (exponent < 0 ? mantissa / POWERS_OF_TEN[-exponent] : mantissa * POWERS_OF_TEN[exponent])
                : Double.parseDouble(text.substring(start).replace(',', '.'));
        return negative ? -value : value;
    }

    private static double grouped(String text) {
        Matcher match = GROUPED.matcher(text);
        return match.matches()
                ? Double.parseDouble(text.replace(match.group(1), "").replace(',', '.'))
                : Double.NaN;
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }
}
