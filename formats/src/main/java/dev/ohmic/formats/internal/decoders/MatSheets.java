package dev.ohmic.formats.internal.decoders;

import dev.ohmic.formats.FormatException;
import dev.ohmic.formats.internal.decoders.MatArrays.Array;
import dev.ohmic.formats.internal.decoders.Sheet.Column;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lays a MATLAB file's arrays out as sheets: the vectors of one struct and one length side by side, or a matrix. */
final class MatSheets {
    private static final int MAX_COLUMNS = 2048;
    private static final int MAX_GUESSED_COLUMNS = 16;
    private static final int MAX_SHEETS = 20_000;
    private static final int MAX_CELLS = 1_000_000;
    static final Pattern FREQUENCY = Pattern.compile("(?i)f|f[_\\d].*|.*freq.*");
    private static final Pattern IMPEDANCE = Pattern.compile("(?i)z.*|.*_z|.*(imp|eis|spectr).*");
    private static final Pattern PART = Pattern.compile("(?i)z.*|(re|im|real|imag|mag|mod|phase)(_.*|z.*)?");
    private static final Pattern OHMS = Pattern.compile("(?i)_((?:[mku]_|[a-z]{0,5})ohms?)(?=_|$)");
    private static final Pattern HERTZ = Pattern.compile("(?i)_[km]?hz(?=_|$)");
    private static final Pattern ANGULAR = Pattern.compile("(?i)w|omega");
    /** The word for the quantity in names such as Z_old, cell1_freq and w2. */
    private static final Pattern IMPEDANCE_WORD = Pattern.compile("(?i)impedance|imp|eis|^z|(?<=_)z");

    private static final Pattern FREQUENCY_WORD = Pattern.compile("(?i)frequenc(y|ies)|freqs?|omega|^[fw]|(?<=_)[fw]");
    private static final String FILLER = "(?:data|vec|vector|arr|array|raw|all|exp|meas|values|vals|list)";
    private static final Pattern FILLERS =
            Pattern.compile("(?i:^" + FILLER + "_(?=.)|(?<=.)_?" + FILLER + "(?=$)|(?<=.)_" + FILLER + "(?=_))");

    private final Map<String, List<Array>> groups;
    private final Map<String, List<Array>> frequencies = new HashMap<>();
    private final List<Sheet> sheets = new ArrayList<>();
    private long cells;

    private MatSheets(List<Array> arrays) {
        groups = arrays.stream().collect(Collectors.groupingBy(Array::group, LinkedHashMap::new, Collectors.toList()));
    }

    static List<Sheet> of(List<Array> arrays) {
        MatSheets layout = new MatSheets(arrays);
        layout.groups.forEach(layout::group);
        if (layout.sheets.isEmpty()) {
            throw new FormatException(
                    "The MATLAB file holds no vectors, matrices or tables of numbers. Objects such as a timeseries are not read. Save the measurements as vectors, or as CSV.");
        }
        // Plain variables and structs come before the elements of arrays.
        layout.sheets.sort(Comparator.comparing(sheet -> sheet.name().matches(".*[({].*")));
        return MatRuns.joined(layout.sheets, layout.groups);
    }

    private void group(String group, List<Array> arrays) {
        List<Array> vectors = arrays.stream().filter(Array::isVector).toList();
        List<Array> matrices = new ArrayList<>(
                arrays.stream().filter(array -> !array.isVector()).toList());
        if (arrays.size() > MAX_COLUMNS) {
            throw tooMany();
        }
        Array frequency = frequency(group);
        List<Array> stacked = frequency == null
                ? List.of()
                : matrices.stream()
                        .filter(matrix -> isStacked(matrix, frequency))
                        .toList();
        boolean hasSpectra = frequency != null && !stacked.isEmpty();
        if (frequency != null && hasSpectra) {
            slices(frequency, stacked);
            matrices.removeIf(matrix -> matrix.name().equals(frequency.name()) || isStacked(matrix, frequency));
        }
        int[] lengths = vectors.stream()
                .mapToInt(vector -> vector.re().length)
                .distinct()
                .toArray();
        cells += (long) lengths.length * vectors.size();
        if (cells > MAX_CELLS) {
            throw tooMany();
        }
        List<String> names = plain(vectors.stream()
                .filter(vector -> vector.im() == null)
                .map(Array::name)
                .toList());
        for (int length : lengths) {
            if (!hasSpectra
                    || vectors.stream()
                                    .filter(vector -> vector.re().length == length)
                                    .count()
                            > 1) {
                vectors(group, vectors, names, length);
            }
        }
        matrices.forEach(this::matrix);
    }

    /** The group's own frequencies, or else those of the nearest struct around it. Null if there are several. */
    private @Nullable Array frequency(String group) {
        List<Array> own = frequencies.computeIfAbsent(
                group,
                key -> groups.getOrDefault(key, List.of()).stream()
                        .filter(array -> array.im() == null
                                && FREQUENCY.matcher(array.name()).matches())
                        .toList());
        if (!own.isEmpty()) {
            return own.size() == 1 ? own.get(0) : null;
        }
        String outer = group.substring(0, Math.max(0, Math.max(group.lastIndexOf('.'), group.lastIndexOf('{'))));
        return group.isEmpty() ? null : frequency(outer);
    }

    private void vectors(String group, List<Array> vectors, List<String> names, int length) {
        List<Array> real =
                vectors.stream().filter(vector -> vector.im() == null).toList();
        List<Array> impedances = vectors.stream()
                .filter(vector -> vector.re().length == length && isImpedance(vector))
                .toList();
        // A vector of another length keeps its place, empty, so that --columns counts the variables as they are stored.
        List<Column> columns = new ArrayList<>();
        int used = 0;
        boolean parts = !impedances.isEmpty();
        for (int index = 0; index < real.size(); index++) {
            double[] values = real.get(index).re();
            boolean fits = values.length == length;
            columns.add(
                    fits
                            ? new Column(heading(names.get(index), real.get(index)), row -> values[row])
                            : new Column("", row -> Double.NaN));
            used = fits ? columns.size() : used;
            parts |= fits && PART.matcher(names.get(index)).matches();
        }
        columns.subList(used, columns.size()).clear();
        Array frequency = frequency(group);
        if (parts && frequency != null && !frequency.group().equals(group) && frequency.re().length == length) {
            columns.addAll(0, columns(frequency, 0, 1));
        }
        if (impedances.isEmpty()) {
            // It may be an admittance or a voltage, so it gets no heading that would make it an impedance.
            for (Array vector : vectors) {
                double[] im = vector.im();
                if (im != null && im.length == length) {
                    columns.add(new Column("complex" + vector.name() + "1", values(vector.re(), 0, 1)));
                    columns.add(new Column("complex" + vector.name() + "2", values(im, 0, 1)));
                }
            }
            add(group, length, columns, List.of());
            return;
        }
        // Each has a sheet of its own, and a modulus beside several impedances may belong to any of them.
        columns.removeIf(column -> PART.matcher(column.heading()).matches());
        boolean named = group.endsWith("}")
                || vectors.stream().filter(MatSheets::isImpedance).count() > 1;
        Map<String, Array> axes = new HashMap<>();
        real.stream()
                .filter(vector -> vector.re().length == length
                        && FREQUENCY_WORD.matcher(vector.name()).find())
                .sorted(Comparator.comparing(MatSheets::isAngular))
                .forEach(vector -> axes.putIfAbsent(without(FREQUENCY_WORD, vector.name()), vector));
        for (Array impedance : impedances) {
            List<Column> own = new ArrayList<>(columns);
            List<String> warnings = new ArrayList<>();
            String label = without(IMPEDANCE_WORD, impedance.name());
            Array axis = axes.get(label);
            if (axis != null && (!label.isEmpty() || (frequency == null && isAngular(axis)))) {
                Matcher hertz = HERTZ.matcher(axis.name());
                boolean guessed = isAngular(axis) && axis.unit().isEmpty();
                if (guessed && isInMatrix(impedance)) {
                    continue;
                }
                own = new ArrayList<>(List.of(new Column(
                        heading(guessed ? "f / rad/s" : hertz.find() ? "f" + hertz.group() : "f", axis),
                        values(axis.re(), 0, 1))));
                if (guessed) {
                    warnings.add("The frequencies in " + axis.name()
                            + " were taken as rad/s. If they are in Hz, give --columns frequency:Hz,re,im.");
                }
            }
            own.addAll(columns(impedance, 0, 1));
            add(named ? path(impedance) : group, length, own, warnings);
        }
    }

    private static String without(Pattern word, String name) {
        return word.matcher(HERTZ.matcher(OHMS.matcher(name).replaceFirst("")).replaceFirst(""))
                .replaceFirst("")
                .replace("_", "");
    }

    private static boolean isAngular(Array frequency) {
        Matcher word = FREQUENCY_WORD.matcher(frequency.name());
        return word.find()
                && ANGULAR.matcher(word.group()).matches()
                && !HERTZ.matcher(frequency.name()).find();
    }

    /** Whether it was copied out of a matrix of frequency, Re and Im, which is read in its place. */
    private boolean isInMatrix(Array impedance) {
        int rows = impedance.re().length;
        return groups.getOrDefault(impedance.group(), List.of()).stream()
                .anyMatch(matrix -> matrix.rows() == rows
                        && matrix.columns() > 2
                        && Arrays.equals(matrix.re(), rows, 2 * rows, impedance.re(), 0, rows));
    }

    private static String heading(String name, Array array) {
        return array.unit().isEmpty() || name.matches(".*[ _/(\\[]" + Pattern.quote(array.unit()) + "[)\\]]?")
                ? name
                : name + " / " + array.unit();
    }

    private static boolean isImpedance(Array array) {
        return array.im() != null && IMPEDANCE.matcher(array.name()).matches();
    }

    /** Whether a matrix holds one quantity of many spectra. */
    private static boolean isStacked(Array matrix, Array frequency) {
        return (isImpedance(matrix)
                        || (matrix.im() == null && PART.matcher(matrix.name()).matches()))
                && (frequency.isVector()
                        ? frequency.re().length == matrix.rows() || frequency.re().length == matrix.columns()
                        : frequency.rows() == matrix.rows() && frequency.columns() == matrix.columns());
    }

    private void slices(Array frequency, List<Array> matrices) {
        List<Array> complex = matrices.stream().filter(MatSheets::isImpedance).toList();
        for (Array first : complex.isEmpty() ? matrices.subList(0, 1) : complex) {
            // A matrix of frequencies changes along each spectrum, and hardly from one to the next.
            boolean down = frequency.isVector()
                    ? frequency.re().length == first.rows()
                    : Math.abs(frequency.re()[1] - frequency.re()[0])
                            > Math.abs(frequency.re()[first.rows()] - frequency.re()[0]);
            int stride = down ? 1 : first.rows();
            for (int slice = 0; slice < (down ? first.columns() : first.rows()); slice++) {
                int start = down ? slice * first.rows() : slice;
                List<Column> columns = new ArrayList<>(
                        frequency.isVector() ? columns(frequency, 0, 1) : columns(frequency, start, stride));
                for (Array matrix : complex.isEmpty() ? matrices : List.of(first)) {
                    if (matrix.rows() == first.rows() && matrix.columns() == first.columns()) {
                        columns.addAll(columns(matrix, start, stride));
                    }
                }
                add(
                        path(first) + (down ? "(:," + (slice + 1) + ")" : "(" + (slice + 1) + ",:)"),
                        down ? first.rows() : first.columns(),
                        columns,
                        List.of());
            }
        }
    }

    /** Its columns have no names. A wide matrix has a quantity in each row, and a complex quantity gives two columns. */
    private void matrix(Array matrix) {
        boolean wide = matrix.columns() > 2 * matrix.rows();
        int length = wide ? matrix.columns() : matrix.rows();
        int width = matrix.re().length / length;
        if (width > MAX_COLUMNS / 2) {
            return;
        }
        List<Column> columns = new ArrayList<>();
        double[] im = matrix.im();
        for (int index = 0; index < width; index++) {
            int start = wide ? index : index * length;
            int stride = wide ? width : 1;
            // Among many columns some may pass for a log by chance, and headings keep its reader from guessing.
            String heading = width > MAX_GUESSED_COLUMNS ? "column" + (index + 1) : "";
            columns.add(new Column(heading, values(matrix.re(), start, stride)));
            if (im != null
                    && IntStream.range(0, length)
                            .mapToDouble(values(im, start, stride))
                            .anyMatch(value -> value != 0)) {
                columns.add(new Column(heading, values(im, start, stride)));
            }
        }
        add(path(matrix), length, columns, List.of());
    }

    private static List<Column> columns(Array array, int start, int stride) {
        double[] im = array.im();
        if (im == null) {
            return List.of(new Column(heading(plain(array.name()), array), values(array.re(), start, stride)));
        }
        Matcher ohms = OHMS.matcher(array.name());
        // ZmOhm has a unit too, and Z_milli one that is refused.
        String rest = without(IMPEDANCE_WORD, array.name());
        String named = ohms.find() ? ohms.group(1) : rest.matches("(?i).*(ohm|milli|micro|kilo).*") ? rest : "";
        String unit = array.unit().isEmpty() && !named.isEmpty() ? " / " + named : "";
        return List.of(
                new Column(heading("Re(Z)" + unit, array), values(array.re(), start, stride)),
                new Column(heading("Im(Z)" + unit, array), values(im, start, stride)));
    }

    private static IntToDoubleFunction values(double[] values, int start, int stride) {
        return row -> values[start + row * stride];
    }

    /** Without a word that all the names share, as in t_cell1, I_cell1 and V_cell1, and without words that say nothing. */
    private static List<String> plain(List<String> names) {
        List<String> bare = names;
        for (String word : List.of("^[^_]+_(?=\\p{L})", "_[^_]+$")) {
            List<String> shared = bare.stream()
                    .map(name -> Pattern.compile(word).matcher(name))
                    .map(match -> match.find() ? match.group() : "")
                    .distinct()
                    .toList();
            if (names.size() > 2
                    && shared.size() == 1
                    && !OHMS.matcher(shared.get(0)).find()) {
                bare = bare.stream().map(name -> name.replaceFirst(word, "")).toList();
            }
        }
        List<String> taken = bare;
        return bare.stream()
                .map(name -> taken.contains(plain(name)) ? name : plain(name))
                .toList();
    }

    private static String plain(String name) {
        return FILLERS.matcher(name).replaceFirst("");
    }

    private static String path(Array array) {
        return array.group().isEmpty() ? array.name() : array.group() + "." + array.name();
    }

    private void add(String name, int rows, List<Column> columns, List<String> warnings) {
        cells += columns.size();
        if (sheets.size() == MAX_SHEETS || cells > MAX_CELLS) {
            throw tooMany();
        }
        if (!columns.isEmpty()) {
            // An element of a cell array is grouped with the same element of its neighbours, but named as MATLAB would.
            sheets.add(new Sheet(
                    name.replaceAll("(\\{\\d+})\\.(\\w+)", ".$2$1").replaceFirst("^\\.", ""), rows, columns, warnings));
        }
    }

    private static FormatException tooMany() {
        return new FormatException(
                "The MATLAB file is beyond the limits (2,048 arrays in a struct, 20,000 tables). Save the measurements on their own.");
    }
}
