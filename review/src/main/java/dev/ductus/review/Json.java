package dev.ductus.review;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.ductus.document.Box;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Builds the answers' JSON. */
final class Json {

    private static final Gson GSON = new Gson();

    private Json() {}

    /** An object of keys and values in turn. */
    static JsonObject of(Object... members) {
        JsonObject object = new JsonObject();
        for (int i = 0; i < members.length; i += 2) {
            object.add(members[i].toString(), GSON.toJsonTree(members[i + 1]));
        }
        return object;
    }

    static List<Integer> box(Box box) {
        return List.of(box.x(), box.y(), box.width(), box.height());
    }

    static String text(Box box) {
        return box.x() + "," + box.y() + "," + box.width() + "," + box.height();
    }

    static Box box(String text) {
        if (!text.matches("[0-9]{1,6}(,[0-9]{1,6}){3}")) {
            throw new HttpResponseException(400, "A box is four whole numbers.", Map.of());
        }
        int[] numbers =
                Stream.of(text.split(",", -1)).mapToInt(Integer::parseInt).toArray();
        return new Box(numbers[0], numbers[1], numbers[2], numbers[3]);
    }

    static void answer(Context request, JsonElement json) {
        request.contentType("application/json; charset=utf-8")
                .result(json.toString().getBytes(UTF_8));
    }
}
