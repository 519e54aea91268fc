package dev.ohmic.analysis;

import java.util.Arrays;
import java.util.Objects;

/** A column that grows in blocks, so that ten million rows are never copied. */
final class GrowingColumn {
    private static final int BITS = 12;
    private static final int BLOCK = 1 << BITS;

    private double[][] blocks = new double[1][];
    private int size;

    void add(double value) {
        int block = size >> BITS;
        if (size % BLOCK == 0) {
            blocks = block == blocks.length ? Arrays.copyOf(blocks, 2 * block) : blocks;
            blocks[block] = new double[BLOCK];
        }
        blocks[block][size++ % BLOCK] = value;
    }

    double get(int index) {
        return blocks[Objects.checkIndex(index, size) >> BITS][index & (BLOCK - 1)];
    }

    int size() {
        return size;
    }
}
