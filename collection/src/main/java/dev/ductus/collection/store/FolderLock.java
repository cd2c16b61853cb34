package dev.ductus.collection.store;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;

/** An exclusive lock among processes and threads. The system releases it when its process dies. */
public final class FolderLock implements Closeable {

    /** Closing any channel of a file would release the process's lock on it, so threads take turns before they open one. */
    private static final Map<Path, Semaphore> TURNS = new ConcurrentHashMap<>();

    private final Semaphore turn;
    private final FileChannel channel;

    private FolderLock(Semaphore turn, FileChannel channel) {
        this.turn = turn;
        this.channel = channel;
    }

    public static FolderLock acquire(Path file, Runnable beforeWaiting) throws IOException {
        Optional<FolderLock> free = ifFree(file);
        if (free.isPresent()) {
            return free.get();
        }
        beforeWaiting.run();
        Semaphore turn = turn(file);
        try {
            turn.acquire();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
        return lock(file, turn, true).orElseThrow();
    }

    public static Optional<FolderLock> ifFree(Path file) throws IOException {
        Semaphore turn = turn(file);
        return turn.tryAcquire() ? lock(file, turn, false) : Optional.empty();
    }

    @Override
    public void close() throws IOException {
        if (channel.isOpen()) {
            try {
                channel.close();
            } finally {
                turn.release();
            }
        }
    }

    private static Semaphore turn(Path file) throws IOException {
        Path folder = Objects.requireNonNull(file.toAbsolutePath().getParent());
        Path real = (Files.isDirectory(folder) ? folder : Files.createDirectories(folder)).toRealPath();
        return TURNS.computeIfAbsent(real.resolve(file.getFileName()), unseen -> new Semaphore(1, true));
    }

    private static Optional<FolderLock> lock(Path file, Semaphore turn, boolean wait) throws IOException {
        FileChannel channel = null;
        FileLock lock = null;
        try {
            channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
            lock = wait ? channel.lock() : channel.tryLock();
            return lock == null ? Optional.empty() : Optional.of(new FolderLock(turn, channel));
        } finally {
            if (lock == null) {
                if (channel != null) {
                    channel.close();
                }
                turn.release();
            }
        }
    }
}
