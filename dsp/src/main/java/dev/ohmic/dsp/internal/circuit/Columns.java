package dev.ohmic.dsp.internal.circuit;

/** Tall, thin matrices held as columns. A fit reduces thousands, so they skip a general library's copies. */
final class Columns {
    private Columns() {}

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }

    /**
     * The R of a QR decomposition, by modified Gram-Schmidt, which uses up the columns. A column that adds nothing to
     * those before it gets a row of zeros.
     */
    static double[][] triangle(double[][] columns) {
        double[][] triangle = new double[columns.length][columns.length];
        for (int row = 0; row < columns.length; row++) {
            double[] pivot = columns[row];
            double square = dot(pivot, pivot);
            double removed = 0;
            for (int above = 0; above < row; above++) {
                removed += triangle[above][row] * triangle[above][row];
            }
            if (square <= 1e-24 * removed) {
                continue;
            }
            triangle[row][row] = Math.sqrt(square);
            for (int later = row + 1; later < columns.length; later++) {
                double[] column = columns[later];
                double share = dot(pivot, column) / square;
                triangle[row][later] = share * triangle[row][row];
                for (int i = 0; i < column.length; i++) {
                    column[i] -= share * pivot[i];
                }
            }
        }
        return triangle;
    }
}
