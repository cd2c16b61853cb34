package dev.ductus.cli.hub;

import dev.ductus.document.UnreadableException;
import dev.ductus.document.common.Sha256;
import dev.ductus.models.pretrained.PublishedModel;
import dev.ductus.repositories.web.Retries;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.function.LongConsumer;

/** Brings one file from the hub, going on from what an earlier run left. */
final class Download {

    private static final int BUFFER_BYTES = 1 << 16;

    /** Only tries that bring no new byte count. */
    private static final Retries RETRIES = Retries.ofFetching(note -> {});

    private final Hub hub;
    private final PublishedModel model;
    private final PublishedModel.File file;
    private final Path partial;
    private final LongConsumer progress;
    private long furthest;

    /** {@code progress} hears how many of the file's bytes are there. */
    Download(Hub hub, PublishedModel model, PublishedModel.File file, Path partial, LongConsumer progress) {
        this.hub = hub;
        this.model = model;
        this.file = file;
        this.partial = partial;
        this.progress = progress;
    }

    static boolean isWhole(Path path, PublishedModel.File file) throws IOException {
        return Files.isRegularFile(path)
                && Files.size(path) == file.bytes()
                && Sha256.of(Files.newInputStream(path)).equals(file.sha256());
    }

    /** Completes the partial file, and checks its digest. */
    void complete() throws IOException {
        boolean resumed = partial.toFile().length() > 0;
        try (RandomAccessFile out = new RandomAccessFile(partial.toFile(), "rw")) {
            for (furthest = out.length(); out.length() < file.bytes(); ) {
                furthest = RETRIES.run(left -> advance(out));
            }
            out.getFD().sync();
        } catch (Retries.BusyException | RefusedException e) {
            throw failure(String.valueOf(e.getMessage()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        } catch (UncheckedIOException e) {
            throw Objects.requireNonNull(e.getCause());
        }
        if (!isWhole(partial, file)) {
            Files.delete(partial);
            if (!resumed) {
                throw failure("what it sent does not have the expected SHA-256");
            }
            complete();
        }
    }

    /** Makes one request, and returns the bytes that are then there. It has failed only if it got no further than those before. */
    private long advance(RandomAccessFile out) throws IOException {
        try {
            Hub.Body body = hub.request(model, file, out.length());
            try (InputStream in = body.content()) {
                out.setLength(body.from());
                out.seek(body.from());
                copy(in, out);
            }
        } catch (RefusedException e) {
            throw e;
        } catch (IOException e) {
            if (out.length() <= furthest) {
                throw new Retries.BusyException(describe(e), Duration.ZERO);
            }
        }
        return out.length();
    }

    /** A failure to write is unchecked, so that it is not tried again. */
    private void copy(InputStream in, RandomAccessFile out) throws IOException {
        byte[] buffer = new byte[BUFFER_BYTES];
        for (long done = out.length(); done < file.bytes(); ) {
            int count = in.read(buffer, 0, (int) Math.min(buffer.length, file.bytes() - done));
            if (count < 0) {
                throw new IOException("the answer ended after " + done + " of " + file.bytes() + " bytes");
            }
            try {
                out.write(buffer, 0, count);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            done += count;
            progress.accept(done);
        }
    }

    private String describe(Throwable cause) {
        return cause instanceof SocketTimeoutException
                ? "nothing came for " + hub.patience().toSeconds() + " s"
                : cause instanceof UnknownHostException
                        ? "the host " + cause.getMessage() + " is unknown"
                        : UnreadableException.describe(cause);
    }

    private NotFetchedException failure(String cause) {
        return new NotFetchedException(file.name() + " was not fetched from " + hub.host() + ": " + cause
                + ". The same command goes on from here; HF_ENDPOINT names a mirror, and https_proxy a proxy");
    }
}
