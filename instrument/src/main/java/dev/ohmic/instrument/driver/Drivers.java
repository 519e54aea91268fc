package dev.ohmic.instrument.driver;

import dev.ohmic.instrument.Capabilities;
import dev.ohmic.instrument.serial.SerialPorts;
import java.util.List;

/** Every driver, for the command line, the API and the panel. */
public final class Drivers {
    public static final Driver OHMIC = new Driver(
            "ohmic",
            "Ohmic firmware",
            new Capabilities(
                    true,
                    List.of("adaptive", "classic", "sweep", "quick"),
                    true,
                    true,
                    SerialPorts.DEFAULT_BAUD,
                    false),
            OhmicDriver::connect);

    public static final List<Driver> ALL =
            List.of(OHMIC, HiokiBt4560.DRIVER, HiokiBt356x.DRIVER, Rc3563.DRIVER, Yr1035.DRIVER, Ad5941.DRIVER);

    private Drivers() {}

    public static List<String> names() {
        return ALL.stream().map(Driver::name).toList();
    }

    /** The driver with this name, or an {@link IllegalArgumentException} that lists the choices. */
    public static Driver named(String name) {
        return ALL.stream()
                .filter(driver -> driver.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "'" + name + "' is not a driver. Choose one of " + String.join(", ", names()) + "."));
    }
}
