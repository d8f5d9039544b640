package org.pathline.io.result;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonDeserializer;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import com.google.gson.ToNumberPolicy;
import java.io.EOFException;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.CRC32;
import org.pathline.io.text.TextFile;
import org.pathline.pipeline.FieldTiming;
import org.pathline.tracks.InputException;

/** Reads and writes JSON with keys in snake case. */
public final class Json {
    // A model's header has its timing as a flag.
    private static final Gson GSON = new GsonBuilder()
            .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
            .setObjectToNumberStrategy(ToNumberPolicy.LONG_OR_DOUBLE)
            .registerTypeAdapter(FieldTiming.class, (JsonSerializer<FieldTiming>)
                    (timing, type, context) -> new JsonPrimitive(timing == FieldTiming.ALL_FRAMES_POOLED))
            .registerTypeAdapter(FieldTiming.class, (JsonDeserializer<FieldTiming>)
                    (json, type, context) -> context.<Boolean>deserialize(json, Boolean.class)
                            ? FieldTiming.ALL_FRAMES_POOLED
                            : FieldTiming.EACH_FRAME)
            .disableHtmlEscaping()
            .setPrettyPrinting()
            .create();

    private static final String SEAL = "checksum";

    private Json() {}

    /** ASCII only, which no console's encoding can spoil. */
    public static String text(Object value) {
        return Pattern.compile("[^\\x00-\\x7F]")
                        .matcher(GSON.toJson(value))
                        .replaceAll(match -> match.group()
                                .chars()
                                .mapToObj(c -> String.format("\\\\u%04x", c))
                                .collect(Collectors.joining()))
                + "\n";
    }

    /** Writes a whole file or none, in place of any that is there. */
    public static void write(Object value, Path file) {
        Staging.replace(file, out -> out.write(text(value).getBytes(StandardCharsets.US_ASCII)));
    }

    public static JsonObject tree(Object value) {
        return GSON.toJsonTree(value).getAsJsonObject();
    }

    /** Adds a checksum of the content, which does not depend on the file's layout. */
    public static void writeSealed(Object value, Path file) {
        JsonObject sealed = tree(value);
        sealed.addProperty(SEAL, checksum(sealed));
        write(sealed, file);
    }

    public static <T> T readSealed(Path file, Class<T> type) {
        JsonObject content = read(file, JsonObject.class);
        JsonElement seal = content.remove(SEAL);
        if (!new JsonPrimitive(checksum(content)).equals(seal)) {
            throw new InputException(file + ": it is damaged, or was edited.");
        }
        return GSON.fromJson(content, type);
    }

    public static <T> T read(Path file, Class<T> type) {
        try {
            return Optional.ofNullable(GSON.fromJson(Files.readString(file), type))
                    .orElseThrow(EOFException::new);
        } catch (IOException | JsonParseException | NumberFormatException e) {
            throw TextFile.unreadable(file, e);
        }
    }

    private static String checksum(JsonObject content) {
        CRC32 checksum = new CRC32();
        checksum.update(content.toString().getBytes(StandardCharsets.UTF_8));
        return Long.toHexString(checksum.getValue());
    }
}
