package dev.ohmic.cli.promises;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** What the API says of each route. It adds what a few calls cannot show: rare fields, and every value of a word. */
final class OpenApiFacts {
    private final JsonNode document;
    private final Set<String> facts = new TreeSet<>();

    private OpenApiFacts(JsonNode document, JsonNode path, JsonNode operation) {
        this.document = document;
        for (JsonNode holder : new JsonNode[] {path, operation}) {
            for (JsonNode given : holder.path("parameters")) {
                JsonNode parameter = resolved(given);
                if (parameter.path("in").asText().equals("query")) {
                    String name = "?" + parameter.path("name").asText();
                    describe(name, parameter.path("schema"));
                    if (parameter.path("required").asBoolean()) {
                        facts.add(Promised.DUTY + "give " + name);
                    }
                }
            }
        }
        JsonNode body = resolved(resolved(operation.path("requestBody")).at("/content/application~1json/schema"));
        describe("body", body);
        body.path("required").forEach(name -> facts.add(Promised.DUTY + "give body." + name.asText()));
        operation.path("responses").properties().stream()
                .filter(response -> response.getKey().startsWith("2"))
                .forEach(response ->
                        describe("", resolved(response.getValue()).at("/content/application~1json/schema")));
    }

    static Map<String, Set<String>> of(JsonNode document) {
        Map<String, Set<String>> routes = new TreeMap<>();
        for (Map.Entry<String, JsonNode> path : document.path("paths").properties()) {
            path.getValue().properties().stream()
                    .filter(operation -> operation.getValue().has("responses"))
                    .forEach(operation -> routes.put(
                            operation.getKey().toUpperCase(Locale.ROOT) + " "
                                    + path.getKey().replaceAll("\\{\\w+}", "{}"),
                            new OpenApiFacts(document, path.getValue(), operation.getValue()).facts));
        }
        return routes;
    }

    private void describe(String path, JsonNode given) {
        JsonNode schema = resolved(given);
        String type = schema.path("type").asText();
        schema.path("allOf").forEach(part -> describe(path, part));
        schema.path("enum").forEach(value -> facts.add(path + "=" + value.asText()));
        schema.path("properties")
                .properties()
                .forEach(field -> describe(path + "." + field.getKey(), field.getValue()));
        if (schema.has("items")) {
            describe(path + "[]", schema.get("items"));
        } else if (!type.isEmpty() && !schema.has("properties") && !path.isEmpty()) {
            facts.add(path + ":" + type);
        }
    }

    private JsonNode resolved(JsonNode node) {
        return node.has("$ref") ? resolved(document.at(node.get("$ref").asText().substring(1))) : node;
    }
}
