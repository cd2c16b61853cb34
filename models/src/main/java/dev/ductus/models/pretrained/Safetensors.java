package dev.ductus.models.pretrained;

import static dev.ductus.models.pretrained.JsonFile.required;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import dev.ductus.document.UnreadableException;
import java.io.EOFException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The tensors of a model's safetensors files. A tensor is read when it is asked for. */
final class Safetensors {
    /** The format's own limit. */
    private static final long MAX_HEADER_BYTES = 100_000_000;

    private final Path folder;
    private final Map<String, Entry> entries = new HashMap<>();

    private record Entry(Path file, StoredMatrix.Precision precision, List<Integer> shape, long offset) {}

    Safetensors(Path folder, List<Path> files) throws UnreadableException {
        this.folder = folder;
        for (Path file : files) {
            try {
                readHeader(file);
            } catch (IOException e) {
                throw new UnreadableException(file, e);
            } catch (RuntimeException e) {
                throw new UnreadableException(file, "the file is damaged (" + UnreadableException.describe(e) + ")");
            }
        }
    }

    boolean has(String name) {
        return entries.containsKey(name);
    }

    float[] vector(String name, int length) throws UnreadableException {
        return read(name, List.of(length), 1, length).row(0);
    }

    StoredMatrix matrix(String name, int rows, int columns) throws UnreadableException {
        return read(name, List.of(rows, columns), rows, columns);
    }

    private StoredMatrix read(String name, List<Integer> shape, int rows, int columns) throws UnreadableException {
        Entry entry = entries.get(name);
        if (entry == null) {
            throw new UnreadableException(folder, "the weights lack " + name + "; is a .safetensors file missing?");
        } else if (!entry.shape().equals(shape)) {
            throw new UnreadableException(
                    entry.file(), name + " has the shape " + entry.shape() + ", and config.json asks for " + shape);
        }
        try (RandomAccessFile in = new RandomAccessFile(entry.file().toFile(), "r")) {
            in.seek(entry.offset());
            return StoredMatrix.read(in, entry.precision(), rows, columns);
        } catch (IOException e) {
            throw new UnreadableException(entry.file(), e);
        }
    }

    private void readHeader(Path file) throws IOException {
        long size = Files.size(file);
        try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
            long length = Long.reverseBytes(in.readLong());
            if (length < 0 || length > MAX_HEADER_BYTES) {
                throw new IOException("the file is not in the safetensors format");
            }
            byte[] header = new byte[(int) length];
            in.readFully(header);
            for (Map.Entry<String, JsonElement> tensor : JsonParser.parseString(new String(header, UTF_8))
                    .getAsJsonObject()
                    .entrySet()) {
                if (!tensor.getKey().equals("__metadata__")) {
                    entries.put(tensor.getKey(), entry(file, tensor.getValue(), in.getFilePointer(), size));
                }
            }
        }
    }

    private static Entry entry(Path file, JsonElement tensor, long dataStart, long fileSize) throws IOException {
        String type = required(tensor, "dtype").getAsString();
        List<JsonElement> offsets =
                required(tensor, "data_offsets").getAsJsonArray().asList();
        if (dataStart + offsets.get(1).getAsLong() > fileSize) {
            throw new EOFException();
        }
        return new Entry(
                file,
                Arrays.stream(StoredMatrix.Precision.values())
                        .filter(precision -> precision.name().equals(type))
                        .findFirst()
                        .orElseThrow(() -> new IOException(
                                "the weights are of the type " + type + ", and Ductus reads BF16, F16 and F32")),
                required(tensor, "shape").getAsJsonArray().asList().stream()
                        .map(JsonElement::getAsInt)
                        .toList(),
                dataStart + offsets.get(0).getAsLong());
    }
}
