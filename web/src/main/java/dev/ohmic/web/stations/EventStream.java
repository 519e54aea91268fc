package dev.ohmic.web.stations;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.TimeUnit;

/** The events waiting for one client. One that falls too far behind is cut off, so that it never sees a silent gap. */
final class EventStream {
    static final int MAX_BACKLOG = 256;
    private static final int HEARTBEAT_S = 5;
    private static final String HEARTBEAT = ":\n\n";

    private final BlockingQueue<String> backlog = new ArrayBlockingQueue<>(MAX_BACKLOG);
    private volatile boolean ended;

    /** Never blocks. */
    void send(String name, JsonNode data) {
        if (!backlog.offer("event: " + name + "\ndata: " + data + "\n\n")) {
            end();
        }
    }

    void end() {
        ended = true;
        // Wakes a waiting writer. With a full backlog, none is waiting.
        boolean unused = backlog.offer(HEARTBEAT);
    }

    /** Returns when the stream is ended or the client has gone. */
    void writeTo(OutputStream out) {
        try {
            while (!ended) {
                String message = backlog.poll(HEARTBEAT_S, TimeUnit.SECONDS);
                out.write((message == null ? HEARTBEAT : message).getBytes(StandardCharsets.UTF_8));
                out.flush();
            }
        } catch (IOException clientLeft) {
            ended = true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
