package dev.ohmic.cli;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.encoder.PatternLayoutEncoder;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.ConsoleAppender;
import ch.qos.logback.core.spi.ContextAwareBase;
import dev.ohmic.cli.common.Terminal;
import java.nio.charset.StandardCharsets;
import org.slf4j.Logger;

/** Warnings on stderr, without stack traces. Logback finds this as a service, which starts faster than XML. */
public final class Logging extends ContextAwareBase implements Configurator {
    public Logging() {}

    @Override
    public ExecutionStatus configure(LoggerContext loggers) {
        boolean debug = System.getenv(Terminal.DEBUG) != null;
        PatternLayoutEncoder encoder = new PatternLayoutEncoder();
        encoder.setContext(loggers);
        encoder.setCharset(StandardCharsets.UTF_8);
        encoder.setPattern("%d{HH:mm:ss} %level " + (debug ? "%logger{0}: %msg%n%ex" : "%msg%n%ex{0}"));
        encoder.start();

        ConsoleAppender<ILoggingEvent> stderr = new ConsoleAppender<>();
        stderr.setContext(loggers);
        stderr.setTarget("System.err");
        stderr.setEncoder(encoder);
        stderr.start();

        var root = loggers.getLogger(Logger.ROOT_LOGGER_NAME);
        root.addAppender(stderr);
        root.setLevel(debug ? Level.INFO : Level.WARN);
        if (debug) {
            loggers.getLogger("dev.ohmic").setLevel(Level.DEBUG);
        } else {
            loggers.getLogger("dev.ohmic.web.stations.DeviceLog").setLevel(Level.INFO);
            // Their failures reach the user as exceptions, in our words.
            loggers.getLogger("org.flywaydb").setLevel(Level.OFF);
            loggers.getLogger("io.javalin.Javalin").setLevel(Level.OFF);
        }
        return ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY;
    }
}
