package dev.ohmic.cli.common;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.InvocationTargetException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/**
 * Turns Ctrl-C, {@code kill} and a closed terminal into a request that the command obeys on its own thread.
 *
 * <p>A shutdown hook will not do: jSerialComm's own hook would close the port while ours was still switching the
 * excitation off. So this takes the signals through {@code sun.misc.Signal}, which the JDK exports for the purpose,
 * and by reflection, because javac's warning about that class cannot be suppressed.
 */
public final class StopSignal implements AutoCloseable {
    private static final Duration PATIENCE = Duration.ofSeconds(10);
    private static final long REPEAT_MS = 20;

    private final CountDownLatch requested = new CountDownLatch(1);
    private final CountDownLatch finished = new CountDownLatch(1);
    private final Map<Object, Object> formerHandlers = new HashMap<>();
    private final Runnable interrupt;

    /** For a command that only waits to be stopped. */
    StopSignal() {
        this(() -> {});
    }

    /** Runs {@code interrupt} from the request until {@link #close}, repeatedly, to catch work that was just starting. */
    public StopSignal(Runnable interrupt) {
        this.interrupt = interrupt;
        try {
            MethodHandle run = MethodHandles.publicLookup()
                    .findVirtual(Runnable.class, "run", MethodType.methodType(void.class))
                    .bindTo((Runnable) this::stop);
            Class<?> signalType = Class.forName("sun.misc.Signal");
            Object handler = MethodHandleProxies.asInterfaceInstance(
                    Class.forName("sun.misc.SignalHandler"), MethodHandles.dropArguments(run, 0, signalType));
            for (String name : List.of("INT", "TERM", "HUP")) {
                try {
                    Object signal = signalType.getConstructor(String.class).newInstance(name);
                    formerHandlers.put(signal, install(signal, handler));
                } catch (InvocationTargetException absent) {
                    // Windows has no HUP.
                }
            }
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("This Java has no jdk.unsupported module.", e);
        }
    }

    /** Makes reading the terminal from a background job an error. By default it would suspend the whole program. */
    public static void keepRunningInBackground() {
        try {
            install(
                    Class.forName("sun.misc.Signal")
                            .getConstructor(String.class)
                            .newInstance("TTIN"),
                    Class.forName("sun.misc.SignalHandler").getField("SIG_IGN").get(null));
        } catch (ReflectiveOperationException absent) {
            // Windows has no job control.
        }
    }

    /** Waits, unless a stop is requested, and tells whether one is. */
    public boolean pause(Duration duration) throws InterruptedException {
        return requested.await(duration.toMillis(), TimeUnit.MILLISECONDS);
    }

    public boolean requested() {
        return requested.getCount() == 0;
    }

    public void await() throws InterruptedException {
        requested.await();
    }

    /** Runs on a new thread for each signal. */
    private void stop() {
        requested.countDown();
        try {
            for (long waitedMs = 0; waitedMs < PATIENCE.toMillis(); waitedMs += REPEAT_MS) {
                interrupt.run();
                if (finished.await(REPEAT_MS, TimeUnit.MILLISECONDS)) {
                    return;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
        // The command is stuck, perhaps on a full pipe. A device switches itself off when its host goes quiet.
        Runtime.getRuntime().halt(ExitStatus.FAILED);
    }

    private static Object install(Object signal, Object handler) throws ReflectiveOperationException {
        return signal.getClass()
                .getMethod("handle", signal.getClass(), Class.forName("sun.misc.SignalHandler"))
                .invoke(null, signal, handler);
    }

    @Override
    public void close() {
        finished.countDown();
        try {
            for (Map.Entry<Object, Object> former : formerHandlers.entrySet()) {
                install(former.getKey(), former.getValue());
            }
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("Cannot give the signals back.", e);
        }
    }
}
