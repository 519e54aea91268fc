package dev.ohmic.cli.common;

import dev.ohmic.station.Names;
import java.util.Iterator;
import java.util.List;

/** An enum as an option's values: {@code NO_CELL} is {@code no-cell}. Iterating gives the names, for the help. */
public abstract class EnumChoices<E extends Enum<E>>
        implements picocli.CommandLine.ITypeConverter<E>, Iterable<String> {
    private final List<E> constants;

    public EnumChoices(Class<E> type) {
        constants = List.of(type.getEnumConstants());
    }

    @Override
    public E convert(String text) {
        return constants.stream()
                .filter(constant -> spell(constant).equalsIgnoreCase(text.replace('_', '-')))
                .findFirst()
                .orElseThrow(() -> new picocli.CommandLine.TypeConversionException(
                        "'" + text + "' is not one of " + String.join(", ", this) + "."));
    }

    @Override
    public Iterator<String> iterator() {
        return constants.stream().map(EnumChoices::spell).iterator();
    }

    private static String spell(Enum<?> constant) {
        return Names.of(constant).replace('_', '-');
    }
}
