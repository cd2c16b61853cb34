package dev.ductus.cli.web;

import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/** Writes a response's body to a file, and gives up once it passes a size. */
final class LimitedBody implements HttpResponse.BodySubscriber<Path> {
    private final HttpResponse.BodySubscriber<Path> file;
    private final int megabytes;
    private Flow.@Nullable Subscription subscription;
    private long bytesLeft;

    /** A failure that another try would repeat. */
    static final class TooLargeException extends IOException {
        private static final long serialVersionUID = 1;

        TooLargeException(int megabytes) {
            super("it is larger than " + megabytes + " MB (--max-megabytes)");
        }
    }

    LimitedBody(Path target, int megabytes) {
        file = HttpResponse.BodySubscribers.ofFile(
                target, StandardOpenOption.WRITE, StandardOpenOption.TRUNCATE_EXISTING);
        this.megabytes = megabytes;
        bytesLeft = (long) megabytes << 20;
    }

    @Override
    public CompletionStage<Path> getBody() {
        return file.getBody();
    }

    @Override
    public void onSubscribe(Flow.Subscription given) {
        subscription = given;
        file.onSubscribe(given);
    }

    @Override
    public void onNext(List<ByteBuffer> buffers) {
        bytesLeft -= buffers.stream().mapToLong(ByteBuffer::remaining).sum();
        if (bytesLeft >= 0) {
            file.onNext(buffers);
        } else {
            file.onError(new TooLargeException(megabytes));
            Objects.requireNonNull(subscription).cancel();
        }
    }

    @Override
    public void onError(Throwable failure) {
        file.onError(failure);
    }

    @Override
    public void onComplete() {
        file.onComplete();
    }
}
