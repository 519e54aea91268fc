package dev.ohmic.web.logs;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.web.http.Json;
import dev.ohmic.web.http.Routes;
import io.javalin.config.RoutesConfig;
import io.javalin.http.BadRequestResponse;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;

/** Lets a client follow and cancel its own long request, by a name that it chose and sent as {@code job}. */
final class LogJobs implements Routes {
    private final Map<String, Job> running = new ConcurrentHashMap<>();

    final class Job implements AutoCloseable {
        private final String name;
        private volatile double share;
        private volatile boolean cancelled;

        private Job(String name) {
            this.name = name;
        }

        /** Throws, to unwind the work, once the job is cancelled. */
        void advance(double shareDone) {
            share = Math.min(1, shareDone);
            if (cancelled) {
                throw new HttpResponseException(409, "Cancelled.");
            }
        }

        @Override
        public void close() {
            running.remove(name);
        }
    }

    Job start(Context context) {
        Job job = new Job(Objects.requireNonNullElseGet(
                context.queryParam("job"), () -> UUID.randomUUID().toString()));
        if (!job.name.matches("[\\w-]{1,64}") || running.putIfAbsent(job.name, job) != null) {
            throw new BadRequestResponse("Give 'job' as up to 64 letters, digits and hyphens that no running job has.");
        }
        return job;
    }

    @Override
    public void addTo(RoutesConfig routes) {
        routes.get(API + "/log-jobs/{job}", this::describe);
        routes.delete(API + "/log-jobs/{job}", context -> {
            Job job = running.get(context.pathParam("job"));
            if (job != null) {
                job.cancelled = true;
            }
            describe(context);
        });
    }

    private void describe(Context context) {
        Job job = running.get(context.pathParam("job"));
        ObjectNode json = Json.object().put("running", job != null);
        Json.send(context, job == null ? json : json.put("share", job.share));
    }
}
