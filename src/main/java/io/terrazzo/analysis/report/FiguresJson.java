package io.terrazzo.analysis.report;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.terrazzo.analysis.measure.Figures;

/** The figures as JSON, which has no NaN. */
public final class FiguresJson {
    /** The version of the layout. Fields may be added without changing it. */
    private static final int FORMAT = 1;

    private static final ObjectMapper MAPPER = new ObjectMapper();

    private FiguresJson() {}

    public static ObjectNode of(Figures figures, TemplateChoice templates) {
        ObjectNode json = MAPPER.createObjectNode().put("format", FORMAT);
        ArrayNode findings = json.putArray("findings");
        for (int position = 0; position < figures.ensembles().size(); position++) {
            findings.addAll(MAPPER.<ArrayNode>valueToTree(Findings.of(figures, position)));
        }
        json.setAll(MAPPER.<ObjectNode>valueToTree(figures));
        json.set("templates", MAPPER.valueToTree(templates));
        finite(json);
        return json;
    }

    private static JsonNode finite(JsonNode node) {
        if (node instanceof ObjectNode object) {
            object.properties().forEach(field -> field.setValue(finite(field.getValue())));
        } else if (node instanceof ArrayNode array) {
            for (int i = 0; i < array.size(); i++) {
                array.set(i, finite(array.get(i)));
            }
        }
        return node.isFloatingPointNumber() && !Double.isFinite(node.doubleValue()) ? NullNode.getInstance() : node;
    }
}
