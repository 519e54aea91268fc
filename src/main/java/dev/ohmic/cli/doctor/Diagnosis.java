package dev.ohmic.cli.doctor;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.ohmic.cli.common.TerminalText;
import dev.ohmic.station.Names;
import java.util.Optional;

/** One thing that {@code ohmic doctor} looked at. */
record Diagnosis(String check, Result result, String detail, Optional<String> advice) {
    enum Result {
        PASSED,
        WARNING,
        FAILED,
        SKIPPED
    }

    static Diagnosis passed(String check, String detail) {
        return new Diagnosis(check, Result.PASSED, detail, Optional.empty());
    }

    static Diagnosis warning(String check, String detail, String advice) {
        return new Diagnosis(check, Result.WARNING, detail, Optional.of(advice));
    }

    static Diagnosis failed(String check, String detail, String advice) {
        return new Diagnosis(check, Result.FAILED, detail, Optional.of(advice));
    }

    static Diagnosis skipped(String check, String detail) {
        return new Diagnosis(check, Result.SKIPPED, detail, Optional.empty());
    }

    ObjectNode json() {
        ObjectNode object = JsonNodeFactory.instance
                .objectNode()
                .put("check", check)
                .put("result", Names.of(result))
                .put("detail", detail);
        advice.ifPresent(text -> object.put("advice", text));
        return object;
    }

    String text() {
        return String.format("%-8s %-12s %s", Names.of(result), check, TerminalText.printable(detail))
                + advice.map(text -> "\n" + " ".repeat(22) + TerminalText.printable(text))
                        .orElse("");
    }
}
