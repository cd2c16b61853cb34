package dev.ductus.models.pretrained;

import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.Deadline;
import dev.ductus.models.runtime.Cuda;
import dev.ductus.models.runtime.Device;
import java.io.IOException;
import java.nio.file.Path;

/** A pretrained language model that is ready to score text. Any number of threads may share one. */
public final class PretrainedModel implements AutoCloseable {
    private final String identity;
    private final Tokenizer tokenizer;
    private final Llama llama;

    private PretrainedModel(Path path, Device device) throws IOException {
        ModelFolder folder = ModelFolder.check(path);
        LlamaConfig config = LlamaConfig.read(path);
        identity = folder.identity();
        tokenizer = Tokenizer.read(path);
        if (tokenizer.size() > config.vocabulary()) {
            throw new UnreadableException(path.resolve(Tokenizer.FILE), "the tokenizer has more tokens than the model");
        }
        llama = new Llama(config, new Safetensors(path, folder.weights()), device);
    }

    /** Loads a folder as the Hugging Face hub has it: {@code config.json}, {@code tokenizer.json} and safetensors. */
    public static PretrainedModel load(Path folder, Device device) throws UnreadableException {
        try {
            return new PretrainedModel(folder, device);
        } catch (UnreadableException e) {
            throw e;
        } catch (IOException e) {
            throw Cuda.isOutOfMemory(String.valueOf(e.getMessage()))
                    ? tooLarge(folder)
                    : new UnreadableException(folder, e);
        } catch (OutOfMemoryError e) {
            throw tooLarge(folder);
        }
    }

    /** Refuses a folder that is not of a Llama network, without loading its weights. */
    public static void checkArchitecture(Path folder) throws UnreadableException {
        LlamaConfig.read(folder);
    }

    /** The model's name and version, as a result records them. */
    public String identity() {
        return identity;
    }

    public Tokenizer tokenizer() {
        return tokenizer;
    }

    /** Begins a text. The tree checks the deadline before each step of the network. */
    public ContextTree begin(Deadline deadline) {
        return new ContextTree(llama, deadline);
    }

    @Override
    public void close() {
        llama.close();
    }

    private static UnreadableException tooLarge(Path folder) {
        return new UnreadableException(
                folder,
                "there is too little memory for this language model; give Java a larger heap (-Xmx), or read with"
                        + " quality standard");
    }
}
