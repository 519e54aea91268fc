package dev.ohmic.formats.table;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.RandomAccess;
import java.util.stream.IntStream;

/** A row's cells, of which those such as {@code 20.5 mΩ} and {@code 10k} count as numbers. The text stays as written. */
final class UnitCells extends AbstractList<String> implements RandomAccess {
    private static final int LONGEST_CELL = 40;

    private final List<String> cells;

    private UnitCells(List<String> cells) {
        this.cells = List.copyOf(cells);
    }

    /** The same cells, unless they are a point of a spectrum with units in it. */
    static List<String> of(List<String> written, boolean closeUp) {
        if (written instanceof NumberCells || allEndInDigits(written)) {
            return written;
        }
        // A single unit at a row's end may be that of both parts.
        long apart = IntStream.range(1, written.size())
                .filter(n -> NumberParser.isNumber(written.get(n - 1)) && isOfImpedance(written.get(n)))
                .count();
        List<String> cells = new ArrayList<>();
        for (String cell : written) {
            int last = cells.size() - 1;
            boolean joins = apart > 1 && last >= 0 && NumberParser.isNumber(cells.get(last)) && Quantity.isUnit(cell);
            if (joins) {
                cells.set(last, cells.get(last) + " " + cell);
            }
            if (!joins || !closeUp) {
                cells.add(cell);
            }
        }
        List<String> units = cells.stream()
                .filter(cell -> NumberParser.isNumber(bare(cell)))
                .map(UnitCells::unit)
                .toList();
        // With fewer it is a setting, though a meter's word may follow a frequency. "298K,308K" names spectra.
        boolean point = units.size() >= (NumberParser.isNumber(bare(cells.get(0))) ? 2 : 3)
                && !units.stream().allMatch("K"::equals)
                && units.stream()
                        .anyMatch(unit -> isOfImpedance(unit)
                                || Quantity.FREQUENCY.inCell(unit).isPresent());
        return point ? new UnitCells(cells) : written;
    }

    private static boolean allEndInDigits(List<String> cells) {
        for (String cell : cells) {
            if (!cell.isEmpty() && !Character.isDigit(cell.charAt(cell.length() - 1))) {
                return false;
            }
        }
        return true;
    }

    /** Empty unless the cell is a number and then a known unit, or a prefix alone. */
    static String unit(String cell) {
        int end = numberEnd(cell);
        if (end == cell.length() || cell.length() > LONGEST_CELL || !NumberParser.isNumber(cell.substring(0, end))) {
            return "";
        }
        String unit = cell.substring(end).replaceFirst("^\\h+", "");
        return isPrefix(unit) || Quantity.isUnit(unit) ? unit : "";
    }

    static String bare(String cell) {
        return unit(cell).isEmpty() ? cell : cell.substring(0, numberEnd(cell));
    }

    static boolean isPrefix(String unit) {
        return unit.length() == 1 && "MkKmuµμ".contains(unit);
    }

    private static boolean isOfImpedance(String unit) {
        return Quantity.RESISTANCE.factor(unit).isPresent()
                || Quantity.ANGLE.factor(unit).isPresent();
    }

    private static int numberEnd(String cell) {
        int end = cell.length();
        while (end > 0 && !Character.isDigit(cell.charAt(end - 1))) {
            end--;
        }
        return end;
    }

    @Override
    public String get(int column) {
        return cells.get(column);
    }

    @Override
    public int size() {
        return cells.size();
    }
}
