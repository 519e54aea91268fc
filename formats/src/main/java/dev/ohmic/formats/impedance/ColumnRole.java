package dev.ohmic.formats.impedance;

import dev.ohmic.formats.internal.ColumnSpellings;
import dev.ohmic.formats.table.Quantity;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a column is for, with the headings that say so, as {@link Heading#key keys}. */
enum ColumnRole {
    FREQUENCY(Quantity.FREQUENCY, "f freq frequency actfreq frequenz"),
    RE(Quantity.RESISTANCE, "re real rez realz zre zreal zr z' z'a zreal1 realpart realimpedance impedancereal zprime"),
    IM(
            Quantity.RESISTANCE,
            "im imag img imaginary imz imagz imgz zim zimag zimg zi zimaginary z'' z''b zimg1 imaginarypart imaginaryimpedance impedanceimaginary impedanceimag reactance zdoubleprime"),
    MODULUS(
            Quantity.RESISTANCE,
            "z |z| mod modulus zmod modz mag zmag magnitude absz zabs impedance absoluteimpedance impedancemagnitude betrag"),
    PHASE(Quantity.ANGLE, "phase phasez zphase zphz phz phi theta angle phaseangle argz φ θ"),
    TIME(Quantity.TIME, ColumnSpellings.TIME.inImpedanceFiles()),
    CURRENT(Quantity.CURRENT, ColumnSpellings.CURRENT.inImpedanceFiles()),
    VOLTAGE(Quantity.VOLTAGE, ColumnSpellings.VOLTAGE.inImpedanceFiles()),
    NOISE(Quantity.RESISTANCE, "noise"),
    /** Rows that differ here belong to different sweeps. */
    SWEEP(null, "cycle cyclenumber cyclecount sweep sweepnumber"),
    CELL(null, "cell cellid"),
    /** Rows that differ here belong to different captures. */
    BURST(null, "burst stepcount"),
    SIMULATED(null, "simulated");

    private final @Nullable Quantity quantity;

    @SuppressWarnings("ImmutableEnumChecker") // Set.copyOf is immutable.
    private final Set<String> keys;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Set<String> negatedKeys;

    ColumnRole(@Nullable Quantity quantity, String keys) {
        this(quantity, List.of(keys.split(" ", -1)));
    }

    ColumnRole(@Nullable Quantity quantity, List<String> keys) {
        this.quantity = quantity;
        this.keys = Set.copyOf(keys);
        Set<String> negated = new HashSet<>();
        for (String key : this.keys) {
            negated.addAll(List.of("-".concat(key), "minus".concat(key), "neg".concat(key)));
        }
        negatedKeys = Set.copyOf(negated);
    }

    Set<String> keys(boolean negated) {
        return negated ? negatedKeys : keys;
    }

    /** Nothing if the unit is not one of this role's. */
    OptionalDouble factor(String unit) {
        return unit.isEmpty() || quantity == null ? OptionalDouble.of(1) : quantity.factor(unit);
    }

    /** As {@code --columns} spells it. */
    String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
